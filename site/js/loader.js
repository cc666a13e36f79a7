// Starts the simulator on index.html, and says so plainly when it cannot.
import { keepOffline } from "./offline.js";
import { download, unpack } from "./wasm.js";

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const app = element("app");
const welcome = element("welcome");
const status = element("loading-status");
const problem = element("loading-problem");
const retry = element("loading-retry");
const progress = /** @type {HTMLProgressElement} */ (element("loading-progress"));

globalThis.edemAssets = new URL(".", import.meta.url).href;
const program = "app.wasm.gz";

/** Names the first thing this browser lacks, or returns "". */
function missingFeature() {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (typeof DecompressionStream !== "function") return "DecompressionStream";
  const probe = document.createElement("canvas").getContext("webgl2");
  probe?.getExtension("WEBGL_lose_context")?.loseContext();
  return probe ? "" : "WebGL2";
}

/**
 * Shows a problem in place of the progress bar or the app.
 * @param {string} message
 * @param {() => void} [action] what "Try again" does; without one there is no button
 */
function fail(message, action) {
  app.replaceChildren(welcome);
  delete app.dataset.ready;
  problem.textContent = message;
  retry.hidden = !action;
  retry.onclick = action ?? null;
}

/** @param {unknown} error */
const reason = (error) => (error instanceof Error ? error.message : String(error));

/** @returns {Promise<unknown>} settles once the app has drawn itself */
const appReady = () => new Promise((resolve) => new MutationObserver(resolve).observe(app, { attributeFilter: ["data-ready"] }));

/** @param {RequestCache} [cache] */
async function start(cache) {
  problem.textContent = "";
  retry.hidden = true;
  progress.value = 0;
  status.textContent = "Loading the simulator…";

  let file, bytes;
  try {
    file = await download(globalThis.edemAssets + program, (loaded) => (progress.value = loaded), cache);
    bytes = await unpack(file);
  } catch (error) {
    // A damaged copy may have been cached, so the next attempt goes to the server.
    fail(`The simulator could not be downloaded (${reason(error)}). Check your connection.`, () => start("reload"));
    return;
  }

  status.textContent = "Starting…";
  appReady().then(() => keepOffline({ [program]: file }));
  let cause = "";
  try {
    const go = new Go();
    const { instance } = await WebAssembly.instantiate(bytes, go.importObject);
    await go.run(instance);
  } catch (error) {
    cause = ` (${reason(error)})`;
  }
  fail(`The simulator has stopped${cause}. The address bar still holds your run.`, () => location.reload());
}

const missing = missingFeature();
if (missing) {
  fail(
    `The simulator needs ${missing}, which this browser lacks or has switched off. ` +
      "Use a current Chrome, Edge, Firefox or Safari, or the desktop app.",
  );
} else {
  start();
}
