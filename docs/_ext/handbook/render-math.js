// Answers each line of JSON, [TeX, KaTeX's options], with a line of JSON, [HTML, error].
const katex = require("katex");

require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const [tex, options] = JSON.parse(line);
    try {
      const html = katex.renderToString(tex, { ...options, strict: "ignore" });
      console.log(JSON.stringify([html, null]));
    } catch (error) {
      console.log(JSON.stringify(["", error.message]));
    }
  });
