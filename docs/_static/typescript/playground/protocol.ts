// What the editor and its worker say to each other.

export interface Job {
  code: string;
  language: string;
  /** After a failure, for the cache may hold a damaged file. */
  bypassCache: boolean;
}

export type State = "loading" | "importing" | "running" | "done" | "failed" | "stopped";

/** Why Python is not running. The page holds a sentence for each. */
export type Fault = "disk" | "mime" | "missing" | "download" | "crash";

/** runner.py sends the kinds from "html" to "file". */
export type Report =
  | [kind: "state", state: State]
  | [kind: "progress"]
  | [kind: "html", html: string]
  | [kind: "text", text: string]
  | [kind: "error", message: string, line: number]
  | [kind: "as-svg", name: string]
  | [kind: "file", name: string, text: string]
  | [kind: "broken", fault: Fault, detail: string];
