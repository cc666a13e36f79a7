// Runs cmd/worker in a Web Worker, for ui/internal/jobs. The page first sends {engine}: the compiled module, or
// null for this worker to fetch it and send it back. Once it has heard {ready} it sends {plan, runs}. It hears
// {progress} while the worker lives, then {results}, {refused} if the experiment is at fault, or {lost} if the worker is.
import { fetchWasm, startGo } from "./wasm.js";

/** @typedef {(plan: string, runs: string[], onProgress: (runs: number) => void) => Uint8Array[] | string} Work */

const heartbeat = 100; // milliseconds

let unreported = 0;
let reportedAt = 0;

/** @param {number} runs */
function progress(runs) {
  unreported += runs;
  if (performance.now() - reportedAt < heartbeat) return;
  postMessage({ progress: unreported });
  unreported = 0;
  reportedAt = performance.now();
}

/** @returns {Promise<WebAssembly.Module>} */
async function engine() {
  const { data } = await new Promise((resolve) => addEventListener("message", resolve, { once: true }));
  if (data.engine) return data.engine;
  const module = await WebAssembly.compile(await fetchWasm(new URL("worker.wasm.gz", import.meta.url), () => progress(0)));
  postMessage({ engine: module });
  return module;
}

/** @returns {Promise<Work>} */
async function start() {
  await startGo(engine(), () => postMessage({ lost: "the engine stopped, perhaps for lack of memory" }));
  return Reflect.get(globalThis, "edemWork");
}

start().then(
  (work) => {
    addEventListener("message", ({ data }) => {
      const results = work(data.plan, data.runs, progress);
      unreported = 0;
      if (results) postMessage(typeof results === "string" ? { refused: results } : { results });
    });
    postMessage({ ready: true });
  },
  (error) => postMessage({ lost: `the engine could not be loaded (${error.message})` }),
);
