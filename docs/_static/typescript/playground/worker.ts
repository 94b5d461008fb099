// Loads Pyodide, SymPy and the library's wheel from this site, once, and runs the reader's code.

import type * as Pyodide from "pyodide";
import { diagnose, download, Failure } from "./download";
import type { Job, Report } from "./protocol";

interface Runner {
  run(code: string, language: string, send: (...report: Report) => void): boolean;
}

const files = new URL("../../../python/", location.href);
let runner: Runner | undefined;

const send = (...report: Report) => postMessage(report);

function reportFailure(error: unknown): void {
  const { fault, message } = Failure.from(error, runner ? "crash" : "download");
  send("broken", fault, message);
}

/**
 * When one of its downloads fails, loadPyodide waits for ever and tells nobody.
 * So it gets a fetch that reports the failure, and hands over only whole files.
 */
function guardFetch(get: (url: string) => Promise<Blob>): void {
  globalThis.fetch = async (input) => {
    const url = input instanceof Request ? input.url : String(input);
    try {
      const file = await get(url);
      if (!url.endsWith(".wasm")) return new Response(file);
      if (!WebAssembly.validate(await file.arrayBuffer())) throw new Failure("download", url);
      return new Response(file, { headers: { "Content-Type": "application/wasm" } });
    } catch (error) {
      reportFailure(error);
      throw error;
    }
  };
}

async function startPython(): Promise<Pyodide.PyodideAPI> {
  const module = new URL("pyodide.mjs", files);
  try {
    const { loadPyodide }: typeof Pyodide = await import(module.href);
    return await loadPyodide({ indexURL: files.href });
  } catch (error) {
    throw await diagnose(module, String(error));
  }
}

async function load(bypassCache: boolean): Promise<Runner> {
  const get = (url: URL | string) =>
    download(url, bypassCache ? "reload" : "default", () => send("progress"));
  guardFetch(get);
  const [python, script, ...archives] = await Promise.all([
    startPython(),
    get(new URL("runner.py", location.href)),
    get(new URL("sympy.zip", files)),
    get(new URL("statika.zip", files)),
  ]);
  send("state", "importing");
  const extractDir: string = python.runPython("import site; site.getsitepackages()[0]");
  for (const archive of archives) {
    python.unpackArchive(await archive.arrayBuffer(), "zip", { extractDir });
  }
  python.FS.writeFile(`${extractDir}/runner.py`, await script.text());
  try {
    return python.pyimport("runner");
  } catch (error) {
    throw Failure.from(error, "crash");
  }
}

addEventListener("unhandledrejection", ({ reason }) => reportFailure(reason));
addEventListener("message", async ({ data: job }: MessageEvent<Job>) => {
  try {
    runner ??= await load(job.bypassCache);
    send("state", "running");
    send("state", runner.run(job.code, job.language, send) ? "done" : "failed");
  } catch (error) {
    reportFailure(error);
  }
});
