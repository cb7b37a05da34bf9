/** Emscripten's loader, and the functions of `src/exports.rs`. */
export interface Engine {
  HEAPU8: Uint8Array;
  _room_for_request(length: number): number;
  _reply_to_request(): number;
}

export default function load(settings: {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
}): Promise<Engine>;
