// The editor: its buttons, and the output of a run.

import { Failure } from "./download";
import { open, save, selectFirst } from "./examples";
import { code, example, output, phrase, progress, reset, run, status, stop } from "./page";
import type { Fault, Report, State } from "./protocol";
import { Python } from "./python";

function append<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  parent: HTMLElement = output,
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function setState(state: State): void {
  const isBusy = ["loading", "importing", "running"].includes(state);
  status.textContent = phrase(state);
  run.disabled = isBusy;
  stop.disabled = progress.hidden = !isBusy;
}

function showFault(fault: Fault, detail: string, retry: () => void): void {
  const box = append("div", { className: "fault", role: "alert" });
  append("p", { textContent: phrase(fault) }, box);
  if (detail) append("pre", { textContent: detail }, box);
  append("button", { type: "button", textContent: phrase("retry"), onclick: retry }, box);
}

function show(report: Report): void {
  switch (report[0]) {
    case "state":
      setState(report[1]);
      break;
    case "html":
      append("div", { innerHTML: report[1] });
      break;
    case "text":
      append("pre", { textContent: report[1] });
      break;
    case "error": {
      const [, message, line] = report;
      const place = line ? `${phrase("line")} ${line}: ` : "";
      append("pre", { className: "error", textContent: place + message });
      break;
    }
    case "as-svg":
      append("p", { textContent: `${report[1]}: ${phrase("svg")}` });
      break;
    case "file": {
      const [, download, text] = report;
      const href = URL.createObjectURL(new Blob([text]));
      append("a", { download, href, textContent: `⤓ ${download}` }, append("p", {}));
      break;
    }
    case "broken":
      showFault(report[1], report[2], start);
      setState("failed");
      break;
  }
}

const python = new Python(new URL("_static/playground/worker.js", location.href), show);

function start(): void {
  if (run.disabled) return;
  output.replaceChildren();
  python.run(code.value, document.documentElement.lang);
}

function load(pristine = false): void {
  output.querySelector(".fault")?.remove();
  open(pristine).catch((error: unknown) => {
    const { fault, message } = Failure.from(error, "download");
    showFault(fault, message, () => load(pristine));
  });
}

run.onclick = start;
stop.onclick = () => {
  python.stop();
  setState("stopped");
};
reset.onclick = () => load(true);
example.onchange = () => load();
code.oninput = save;
code.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) start();
};

selectFirst();
load();
