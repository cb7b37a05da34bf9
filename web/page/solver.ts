/** A worker that can be stopped at any time, and is then replaced. */

import type { Message, Reply, Request } from "./messages.js";

/** The library ends by itself well within this time after its deadline, unless one operation takes longer. */
const GRACE_SECONDS = 3;

/** Why there is no reply. One that a later request has `replaced` needs no message. */
export class NoReply extends Error {
  constructor(readonly reason: "replaced" | "stopped" | "timeout" | "crash" | "missing") {
    super(reason);
  }
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** From its bytes, since a host may not know the file's type. A failed download is tried again next time. */
function solverModule(): Promise<WebAssembly.Module> {
  compiled ??= fetch(new URL("engine.wasm", import.meta.url))
    .then(async (response) => WebAssembly.compile(await response.arrayBuffer()))
    .catch(() => {
      compiled = undefined;
      throw new NoReply("missing");
    });
  return compiled;
}

export class Solver {
  #worker: Worker | undefined;
  #abandon: ((reason: NoReply["reason"]) => void) | undefined;

  constructor(private readonly seconds: number) {}

  /** Ends whatever was asked before. */
  ask(request: Request): Promise<Reply> {
    this.stop("replaced");
    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
    return new Promise((resolve, reject) => {
      let timer: number | undefined;
      const end = (): void => {
        clearTimeout(timer);
        this.#abandon = undefined;
      };
      const abandon = (reason: NoReply["reason"]): void => {
        if (this.#abandon !== abandon) return;
        end();
        worker.terminate();
        this.#worker = undefined;
        reject(new NoReply(reason));
      };
      this.#abandon = abandon;
      worker.onerror = () => abandon("crash");
      worker.onmessage = ({ data }: MessageEvent<Reply | null>) => {
        if (data === null || this.#abandon !== abandon) return abandon("crash");
        end();
        resolve(data);
      };
      const send = (module: WebAssembly.Module): void => {
        if (this.#abandon !== abandon) return;
        timer = setTimeout(abandon, 1000 * (this.seconds + GRACE_SECONDS), "timeout");
        worker.postMessage({ module, request: { ...request, timeout: this.seconds } } satisfies Message);
      };
      solverModule().then(send, () => abandon("missing"));
    });
  }

  stop(reason: "replaced" | "stopped"): void {
    this.#abandon?.(reason);
  }
}
