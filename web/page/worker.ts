/** The solver's thread. It answers each message with a reply, or with `null` if it has crashed. */

import load, { type Engine } from "./engine.js";
import type { Message } from "./messages.js";

let loaded: Promise<Engine> | undefined;

async function answer({ module, request }: Message): Promise<unknown> {
  loaded ??= new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(module, imports).then(done, reject);
    };
    load({ instantiateWasm }).then(resolve, reject);
  });
  const engine = await loaded;
  const bytes = new TextEncoder().encode(JSON.stringify(request));
  // The memory may grow in each call, so it is looked up after it.
  const room = engine._room_for_request(bytes.length) >>> 0;
  engine.HEAPU8.set(bytes, room);
  const start = engine._reply_to_request() >>> 0;
  return JSON.parse(new TextDecoder().decode(engine.HEAPU8.subarray(start, engine.HEAPU8.indexOf(0, start))));
}

addEventListener("message", (event: MessageEvent<Message>) => {
  answer(event.data).then(postMessage, () => postMessage(null));
});
postMessage("ready");
