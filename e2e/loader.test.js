// What a visitor sees before the simulator runs, and when it cannot.
import assert from "node:assert/strict";
import test from "node:test";
import { assertAccessible, needs, newPage, ready, serve, siteURL } from "./harness.js";

const chromium = needs("chromium");
const isApp = (path) => path.endsWith("app.wasm.gz");
const problem = (page) => page.locator("#loading-problem:not(:empty)").textContent();

async function open(t, intercept, options) {
  const page = await newPage(t, options);
  const site = await serve({ intercept });
  t.after(site.close);
  await page.goto(`${site.url}#preset=run6&tick=1`);
  return { site, page };
}

test("the page explains itself and shows progress while the app is on its way", chromium, async (t) => {
  const { page } = await open(t, (path, response, file) => {
    if (!isApp(path)) return false;
    response.writeHead(200, { "Content-Length": file.length }).write(file.subarray(0, file.length >> 1));
    return true;
  });
  await page.waitForFunction(() => Math.abs(document.querySelector("progress").position - 0.5) < 0.01);
  assert.match(await page.getByRole("heading", { level: 1 }).innerText(), /bubble/);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await assertAccessible(page);
  }
});

test("each kind of failed download offers a retry, which works", chromium, async (t) => {
  const faults = [
    [/answered 503/, (response) => response.writeHead(503).end()],
    [/could not be downloaded/, (response, file) => response.writeHead(200).write(file.subarray(0, 9999), () => response.destroy())],
    [/damaged/, (response) => response.end("<html>Sign in to this network</html>")],
    // The browser may keep this one, so the retry has to go past its cache.
    [/damaged/, (response, file) => response.writeHead(200, { "Cache-Control": "max-age=3600" }).end(file.subarray(0, 9999))],
  ];
  let served = 0;
  const intercept = (path, response, file) => isApp(path) && served < faults.length && (faults[served++][1](response, file), true);
  const { page } = await open(t, intercept, { allow: /app\.wasm\.gz/ });
  for (const [message] of faults) {
    assert.match(await problem(page), message);
    await page.getByRole("button", { name: "Try again" }).click();
  }
  await ready(page);
});

test("a script that fails to arrive offers a retry too", chromium, async (t) => {
  const { site, page } = await open(t, (path, response) => path.endsWith("wasm.js") && response.writeHead(503).end(), { allow: /wasm\.js/ });
  assert.match(await problem(page), /could not be downloaded/);
  site.intercept = undefined;
  await page.getByRole("button", { name: "Try again" }).click();
  await page.waitForSelector("#app[data-ready]");
});

test("a program that exits is reported", chromium, async (t) => {
  const runtime = "globalThis.Go = class { importObject = {}; async run() {} };";
  const { page } = await open(t, (path, response) => {
    if (path.endsWith("wasm_exec.js")) return response.writeHead(200, { "Content-Type": "text/javascript" }).end(runtime);
    return isApp(path) && response.end("\0asm\x01\0\0\0");
  });
  assert.match(await problem(page), /has stopped\./);
  await assertAccessible(page);
});

for (const [feature, remove] of Object.entries({
  WebGL2: () => (HTMLCanvasElement.prototype.getContext = () => null),
  WebAssembly: () => delete globalThis.WebAssembly,
})) {
  test(`a browser without ${feature} is told so`, chromium, async (t) => {
    const page = await newPage(t);
    await page.addInitScript(remove);
    await page.goto(await siteURL());
    assert.match(await problem(page), new RegExp(`needs ${feature}`));
    assert.equal(await page.getByRole("button").count(), 0);
  });
}
