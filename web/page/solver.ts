/** A worker that can be stopped at any time, and is then replaced. */

import { SILENT_SECONDS, solverModule } from "./download.js";
import type { Message, Reply, Request, Response } from "./messages.js";

/** The library ends by itself well within this time after its deadline, unless one operation takes longer. */
const GRACE_SECONDS = 3;

/** Why there is no reply. One that a later request has `replaced` needs no message. */
export class NoReply extends Error {
  constructor(readonly reason: "replaced" | "stopped" | "timeout" | "crash" | "missing") {
    super(reason);
  }
}

export class Solver {
  /** A worker whose scripts have arrived, and that has nothing to do. */
  #idle: Worker | undefined;
  #abandon: ((reason: NoReply["reason"]) => void) | undefined;

  constructor(private readonly seconds: number) {}

  /** Ends whatever was asked before. */
  ask(request: Request): Promise<Reply> {
    this.stop("replaced");
    return new Promise((resolve, reject) => {
      let worker: Worker | undefined;
      let timer: number | undefined;
      const end = (): void => {
        clearTimeout(timer);
        this.#abandon = undefined;
      };
      const abandon = (reason: NoReply["reason"]): void => {
        if (this.#abandon !== abandon) return;
        end();
        worker?.terminate();
        reject(new NoReply(reason));
      };
      const failAfter = (seconds: number, reason: NoReply["reason"]): void => {
        clearTimeout(timer);
        timer = setTimeout(abandon, 1000 * seconds, reason);
      };
      const start = (module: WebAssembly.Module): void => {
        if (this.#abandon !== abandon) return;
        const idle = this.#idle;
        const current = (worker = idle ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
        this.#idle = undefined;
        const send = (): void => {
          current.onerror = () => abandon("crash");
          failAfter(this.seconds + GRACE_SECONDS, "timeout");
          current.postMessage({ module, request: { ...request, timeout: this.seconds } } satisfies Message);
        };
        current.onmessage = ({ data }: MessageEvent<Response>) => {
          if (data === null || this.#abandon !== abandon) return abandon("crash");
          if (data === "ready") return send();
          end();
          this.#idle = current;
          resolve(data);
        };
        if (idle) return send();
        current.onerror = () => abandon("missing");
        failAfter(SILENT_SECONDS, "missing");
      };
      this.#abandon = abandon;
      solverModule().then(start).catch(() => abandon("missing"));
    });
  }

  stop(reason: "replaced" | "stopped"): void {
    this.#abandon?.(reason);
  }
}
