// The editor. Python runs in a worker, so that Stop can end any program.

const root = document.getElementById("playground");
const [example, code, run, stop, reset, progress, status, output] =
  ["example", "code", "run", "stop", "reset", "progress", "status", "output"].map((id) => document.getElementById(id));
const language = document.documentElement.lang;
let worker = null;

// The reader's text is kept for each example by itself, so that opening another loses nothing.
const storage = {
  key: (name) => `statika:${location.pathname}:${name}`,
  get(name) {
    try { return localStorage.getItem(this.key(name)); } catch { return null; }
  },
  set(name, text) {
    try { localStorage.setItem(this.key(name), text); } catch { /* Private mode: it lasts until a reload. */ }
  },
};

function append(tag, properties) {
  output.append(Object.assign(document.createElement(tag), properties));
}

function setState(state, busy) {
  status.textContent = root.dataset[state];
  run.disabled = busy;
  stop.disabled = progress.hidden = !busy;
}

function discardWorker(state) {
  worker?.terminate();
  worker = null;
  setState(state, false);
}

function fail(detail) {
  append("pre", { className: "error", textContent: `${root.dataset.unreachable}\n${detail ?? ""}` });
  discardWorker("failed");
}

async function open(fresh = false) {
  const name = example.value;
  storage.set("last", name);
  let text = fresh ? null : storage.get(`text:${name}`);
  if (text === null) {
    const response = await fetch(name.startsWith("page:") ? `./${name.slice(5)}.py` : `_static/playground/examples/${name}.py`);
    if (!response.ok) throw new Error(response.url);
    text = await response.text();
  }
  if (name === example.value) code.value = text;
  if (fresh) storage.set(`text:${name}`, text);
}

const handlers = {
  state: (state) => setState(state, !["done", "failed"].includes(state)),
  html: (innerHTML) => append("div", { innerHTML }),
  text: (textContent) => append("pre", { textContent }),
  error: (message, line) =>
    append("pre", { className: "error", textContent: line ? `${root.dataset.line} ${line}: ${message}` : message }),
  file: (name, text) => {
    const link = Object.assign(document.createElement("a"), { download: name, textContent: `⤓ ${name}` });
    link.href = URL.createObjectURL(new Blob([text]));
    output.appendChild(document.createElement("p")).append(link);
  },
  broken: fail,
};

function start() {
  output.replaceChildren();
  setState(worker ? "running" : "loading", true);
  if (!worker) {
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data: [kind, ...details] }) => handlers[kind](...details);
    worker.onerror = (event) => fail(event.message);
  }
  worker.postMessage({ code: code.value, language });
}

const report = (error) => fail(error.message);
run.onclick = start;
stop.onclick = () => discardWorker("stopped");
reset.onclick = () => open(true).catch(report);
code.oninput = () => storage.set(`text:${example.value}`, code.value);
code.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !run.disabled) start();
};
example.onchange = () => {
  history.replaceState(null, "", location.pathname);
  open().catch(report);
};

const page = new URLSearchParams(location.search).get("page");
const wanted = page ? `page:${page}` : storage.get("last");
if (/^page:[\w-]+(\/[\w-]+)*$/.test(wanted)) example.add(new Option(wanted.slice(5), wanted));
if ([...example.options].some((option) => option.value === wanted)) example.value = wanted;
open().catch(report);
