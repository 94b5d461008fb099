import { diagnose, Failure } from "./download";
import type { Job, Report } from "./protocol";

/** A download that brings nothing for this long, in milliseconds, is taken to be cut. */
const PATIENCE = 60_000;

/** Python in a worker, so that any program can be stopped. It starts anew after any failure. */
export class Python {
  private worker: Worker | undefined;
  private watchdog: number | undefined;
  private hasFailed = false;

  constructor(
    private readonly script: URL,
    private readonly onReport: (report: Report) => void,
  ) {}

  run(code: string, language: string): void {
    this.onReport(["state", this.worker ? "running" : "loading"]);
    const job: Job = { code, language, bypassCache: this.hasFailed };
    try {
      this.worker ??= this.start();
      this.worker.postMessage(job);
    } catch (error) {
      this.fail(Failure.from(error, "crash"));
    }
  }

  stop(): void {
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    if (location.protocol === "file:") throw new Failure("disk", "");
    const worker = new Worker(this.script, { type: "module" });
    let isLoading = true;
    worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
      if (worker !== this.worker) return;
      isLoading &&= report[0] !== "state";
      if (isLoading) this.watch();
      else clearTimeout(this.watchdog);
      if (report[0] === "broken") this.fail(new Failure(report[1], report[2]));
      else this.onReport(report);
    };
    worker.onerror = async ({ message = "" }) => {
      const failure = isLoading
        ? await diagnose(this.script, message)
        : new Failure("crash", message);
      if (worker === this.worker) this.fail(failure);
    };
    this.watch();
    return worker;
  }

  private watch(): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.fail(new Failure("download", "")), PATIENCE);
  }

  private fail({ fault, message }: Failure): void {
    this.stop();
    this.hasFailed = true;
    this.onReport(["broken", fault, message]);
  }
}
