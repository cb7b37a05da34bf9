/** Fetches and compiles the solver, once for all workers. */

/** A download that brings nothing for so long has failed. A slow one may take any time. */
export const SILENT_SECONDS = 20;

let compiled: Promise<WebAssembly.Module> | undefined;
let isCompiled = false;

async function download(): Promise<ArrayBuffer> {
  const silence = new AbortController();
  let timer: number | undefined;
  const waitAgain = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => silence.abort(), 1000 * SILENT_SECONDS);
  };
  try {
    waitAgain();
    const { ok, body } = await fetch(new URL("engine.wasm", import.meta.url), { signal: silence.signal });
    if (!ok || !body) throw new Error("the host has no solver");
    const [reader, parts] = [body.getReader(), [] as BlobPart[]];
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      parts.push(part.value);
      waitAgain();
    }
    return await new Blob(parts).arrayBuffer();
  } finally {
    clearTimeout(timer);
  }
}

/** From its bytes, since a host may not know the file's type. A failed download is tried again next time. */
export function solverModule(): Promise<WebAssembly.Module> {
  compiled ??= download()
    .then((bytes) => WebAssembly.compile(bytes))
    .then(
      (module) => {
        isCompiled = true;
        return module;
      },
      (error: unknown) => {
        compiled = undefined;
        throw error;
      },
    );
  return compiled;
}

export const isLoaded = (): boolean => isCompiled;
