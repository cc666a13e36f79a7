// Browser tests in real Chromium, for node --test. They run against dist/site, or $EDEM_SITE.
//
//   test("opens paused", needs("chromium"), async (t) => {
//     const page = await openApp(t, "#preset=run6&tick=3000", { colorScheme: "dark" });
//     await assertAccessible(page);
//   });
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after } from "node:test";
import axe from "axe-core";
import { launch } from "./browser.js";
import { serve, siteDir } from "./server.js";

export { serve, siteDir } from "./server.js";
export { edem, lastRow, needs, program, root, run, tempDir, which } from "./tools.js";

let sharedBrowser, sharedSite;

// A test's page is too short-lived to repay the optimising of any but its hottest code.
const optimiseLate = "--js-flags=--wasm-tiering-budget=2000000000";

after(async () => {
  (await sharedSite)?.close();
  await (await sharedBrowser)?.close();
});

/** The address of the built site, ending in a slash. One server serves a whole test file. */
export async function siteURL() {
  assert.ok(fs.existsSync(path.join(siteDir, "index.html")), `no site in ${siteDir}; run ./build.sh site`);
  return (await (sharedSite ??= serve())).url;
}

/** A server that closes with the test. Options are serve's, plus `headers` for every answer. */
export async function host(t, { headers = {}, intercept, ...options } = {}) {
  const withHeaders = (name, response, file) => {
    for (const [header, value] of Object.entries(headers)) response.setHeader(header, value);
    return intercept?.(name, response, file);
  };
  const site = await serve({ ...options, intercept: withHeaders });
  t.after(async () => {
    // Pages go first, as one may still be fetching its icon.
    await Promise.all((contexts.get(t) ?? []).map((context) => context.close()));
    await site.close();
  });
  return site;
}

/** The browser profiles of each test. */
const contexts = new WeakMap();

/**
 * A blank page in a profile of its own, closed with the test. The test fails on an uncaught error, a console
 * error, a Go panic or a request to any host but loopback, in any tab of that profile.
 * Options are those of Playwright's newContext, plus `allow`, a RegExp of errors that the test expects.
 * Service workers are blocked unless `serviceWorkers: "allow"`.
 */
export async function newPage(t, { allow, ...options } = {}) {
  const browser = await (sharedBrowser ??= launch(optimiseLate));
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block", ...options });
  context.setDefaultTimeout(60_000);
  contexts.set(t, [...(contexts.get(t) ?? []), context]);

  const problems = [];
  const note = (text) => allow?.test(text) || problems.push(text);
  context.on("weberror", (event) => note(`uncaught: ${event.error().stack ?? event.error()}`));
  context.on("console", (message) => {
    if (message.type() === "error" || /^(panic|fatal error):/.test(message.text())) {
      note(`console: ${message.text()} (${message.location().url})`);
    }
  });
  context.on("request", (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith("http") && hostname !== "127.0.0.1") problems.push(`request to another host: ${request.url()}`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(problems, []);
  });
  return context.newPage();
}

/** Waits until the simulator runs in a page or frame, and fails at once if the loader reports a problem. */
export async function ready(page) {
  const outcome = await page.waitForSelector("#app[data-ready], #loading-problem:not(:empty)", { state: "attached" });
  if ((await outcome.getAttribute("id")) !== "app") assert.fail(await outcome.textContent());
}

/** Waits for the loader to report a problem, and returns it. */
export const problem = (page) => page.locator("#loading-problem:not(:empty)").textContent();

/**
 * Opens a long course page of another origin that frames `url` 300 pixels down, and returns the page and the
 * frame. Options are newPage's, plus the frame's `attributes` and the course page's `headers`.
 */
export async function openFramed(t, url, { attributes = "", headers, ...options } = {}) {
  const html = `<!doctype html><title>Week 3</title><link rel="icon" href="data:,"><body style="margin:0;height:4000px">
    <input aria-label="Notes" style="position:fixed;right:0">
    <iframe title="EDEM" style="margin-top:300px;border:0" width="600" height="680" src="${url}" ${attributes}></iframe>`;
  const course = await host(t, { headers: { "Content-Type": "text/html", ...headers }, intercept: (_, response) => response.end(html) });
  const page = await newPage(t, { serviceWorkers: "allow", ...options }); // Playwright's blocking throws in a sandbox
  await page.goto(course.url);
  return { page, frame: page.frames()[1] };
}

/** Opens the simulator at an address relative to the site, such as "?embed=1#preset=run1". Options are newPage's. */
export async function openApp(t, address = "", options = {}) {
  const page = await newPage(t, options);
  await page.goto(new URL(address, await siteURL()).href);
  await ready(page);
  return page;
}

/** Fails if axe-core finds any violation in the page as it is now. */
export async function assertAccessible(page, what = page.url()) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
  const found = violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id} at ${node.target}: ${node.failureSummary}`));
  assert.deepEqual(found, [], `axe-core on ${what}:\n${found.join("\n")}`);
}
