// Runs cmd/reader in a Web Worker, for ui/internal/dom. The page sends {engine, file, choice} once: engine is the compiled
// module, or null for this worker to fetch it and send it back. The page hears {progress}, then {reading}.
// The file is read a slice at a time, and goes nowhere.
import { fetchWasm, startGo } from "./wasm.js";

/** @typedef {(from: number, to: number, give: (piece: Uint8Array | null) => void) => void} Slice */
/** @typedef {(size: number, slice: Slice, choice: string, done: (reading: string) => void) => void} Read */

/**
 * Not FileReaderSync, as Chromium frees little of what that has read until the worker is idle.
 * @param {File} file
 * @returns {Slice}
 */
function slicer(file) {
  let reported = 0;
  return (from, to, give) => {
    if (Math.abs(from - reported) > file.size / 100) postMessage({ progress: (reported = from) / file.size });
    file.slice(from, to).arrayBuffer().then((buffer) => give(new Uint8Array(buffer)), () => give(null));
  };
}

/** @param {{engine: WebAssembly.Module | null, file: File, choice: string}} request */
async function read({ engine, file, choice }) {
  if (!engine) {
    engine = await WebAssembly.compile(await fetchWasm(new URL("reader.wasm.gz", import.meta.url)));
    postMessage({ engine });
  }
  await startGo(engine, () => postMessage({ refused: "the reader stopped, perhaps for lack of memory; edem data may read this file" }));
  /** @type {Read} */ (Reflect.get(globalThis, "edemRead"))(file.size, slicer(file), choice, (reading) => postMessage({ reading }));
}

addEventListener("message", ({ data }) => read(data).catch((error) => postMessage({ unloaded: error.message })), { once: true });
