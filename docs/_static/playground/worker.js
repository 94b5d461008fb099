// Loads Pyodide, SymPy and the library's wheel from this site, once, and runs the reader's code.

const files = new URL("../../../python/", import.meta.url);
let runner = null;

async function download(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${response.status} ${url}`);
  return response;
}

async function load() {
  const archives = ["sympy.zip", "statika.zip"].map(async (name) => (await download(new URL(name, files))).arrayBuffer());
  const { loadPyodide } = await import(new URL("pyodide.mjs", files));
  const python = await loadPyodide({ indexURL: files.href });
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const archive of await Promise.all(archives)) python.unpackArchive(archive, "zip", { extractDir });
  postMessage(["state", "importing"]);
  python.FS.writeFile(`${extractDir}/runner.py`, await (await download(new URL("runner.py", import.meta.url))).text());
  return python.pyimport("runner");
}

onmessage = async ({ data: { code, language } }) => {
  try {
    runner ??= await load();
    postMessage(["state", "running"]);
    const succeeded = runner.run(code, language, (...message) => postMessage(message));
    postMessage(["state", succeeded ? "done" : "failed"]);
  } catch (error) {
    postMessage(["broken", String(error)]);
  }
};
