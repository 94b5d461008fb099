// Answers each line of JSON, [TeX, is it displayed], with a line of JSON, [HTML, error].
const katex = require("katex");

require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const [tex, displayMode] = JSON.parse(line);
  try {
    console.log(JSON.stringify([katex.renderToString(tex, { displayMode, strict: "ignore" }), null]));
  } catch (error) {
    console.log(JSON.stringify(["", error.message]));
  }
});
