import type { Fault } from "./protocol";

// The worker replaces the global one.
const browserFetch = fetch;

export class Failure extends Error {
  constructor(
    readonly fault: Fault,
    detail: string,
  ) {
    super(detail);
  }

  /** Any error as a failure, of this kind unless it already has one. */
  static from(error: unknown, fault: Fault): Failure {
    return error instanceof Failure ? error : new Failure(fault, String(error));
  }
}

/** The whole of a file, with the type that the server gave it, or else a `Failure`. */
export async function download(
  url: URL | string,
  cache: RequestCache = "default",
  onProgress = () => {},
): Promise<Blob> {
  if (location.protocol === "file:") throw new Failure("disk", "");
  try {
    const response = await browserFetch(url, { cache });
    if (!response.ok || !response.body) throw new Failure("missing", `${response.status} ${url}`);
    const reader = response.body.getReader();
    const chunks = [];
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      chunks.push(part.value);
      onProgress();
    }
    return new Blob(chunks, { type: response.headers.get("Content-Type") ?? "" });
  } catch (error) {
    throw error instanceof Failure ? error : new Failure("download", String(url));
  }
}

/** A browser does not say why it refused a module. Fetching the module as a file shows it. */
export async function diagnose(module: URL, detail: string): Promise<Failure> {
  try {
    const { type } = await download(module, "reload");
    if (!/(java|ecma)script/.test(type)) return new Failure("mime", `${module}: ${type}`);
    return new Failure("download", detail);
  } catch (error) {
    return Failure.from(error, "download");
  }
}
