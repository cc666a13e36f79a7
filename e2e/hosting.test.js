// The built site on plain and awkward servers, offline, embedded, and from one release to the next.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import zlib from "node:zlib";
import { host, needs, newPage, program, ready, root, run, siteDir, tempDir } from "./harness.js";
import { ask, button, eventually, findOut, shows, tick } from "./workbench.js";

const chromium = needs("chromium");
const paused = "#preset=run6&tick=1";
const folderOf = (dir) => `assets/${fs.readdirSync(path.join(dir, "assets"))[0]}/`;
const megabytes = (log) => log.reduce((sum, answer) => sum + answer.bytes, 0) / 1e6;

/** Waits until a service worker has stored the release in dir and taken the page over. */
const stored = (page, dir) =>
  eventually(page, () => page.evaluate(async (folder) => {
    const registration = await navigator.serviceWorker.getRegistration();
    if (!registration) return false;
    const cached = await caches.match(`${registration.scope}cite.html`, { cacheName: registration.scope + folder });
    return Boolean(cached && navigator.serviceWorker.controller?.state === "activated" && !registration.installing && !registration.waiting);
  }, folderOf(dir)), "the service worker stores the site");

/** The folders of assets that a page has loaded anything from. */
const foldersUsed = (page) =>
  page.evaluate(() => [...new Set(performance.getEntriesByType("resource").flatMap((entry) => entry.name.match(/assets\/\w+\//) ?? []))]);

test("under a sub-path the first load is at most 4.6 MB, and the whole site then works offline", chromium, async (t) => {
  let firstLoad;
  const site = await host(t, { base: "/courses/econ-101/" });
  site.intercept = (path) => void (path.endsWith("/sw.js") && (firstLoad ??= megabytes(site.log)));
  const page = await newPage(t, { serviceWorkers: "allow" });
  await page.goto(site.url);
  await ready(page);
  await page.getByRole("button", { name: "Pause" }).click();
  await stored(page, siteDir);

  t.diagnostic(`first load ${firstLoad.toFixed(3)} MB; with the offline copy ${megabytes(site.log).toFixed(3)} MB`);
  assert.ok(firstLoad > 1 && firstLoad <= 4.6, `${firstLoad} MB`);
  assert.equal(site.log.filter((answer) => answer.path.endsWith("app.wasm.gz")).length, 1);
  assert.deepEqual(site.log.filter((answer) => answer.status !== 200), []);

  site.close();
  await page.goto(`${site.url}gallery.html`);
  await page.locator(".site-cards img:visible").first().evaluate((img) => img.decode());
  await page.goto(`${site.url}index.html?embed=1${paused}`);
  await ready(page);
  const worker = await page.evaluate(async () => {
    const { fetchWasm } = await import(`${globalThis.edemAssets}wasm.js`);
    return WebAssembly.validate(await fetchWasm(`${globalThis.edemAssets}worker.wasm.gz`));
  });
  assert.equal(worker, true);
});

for (const [habit, headers, body = (file) => file] of [
  ["calls WASM text", { "Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff" }],
  ["labels it as encoded", { "Content-Type": "application/wasm", "Content-Encoding": "gzip" }],
  ["compresses it again", { "Content-Encoding": "gzip" }, (file) => zlib.gzipSync(file, { level: 1 })],
]) {
  test(`the app starts from a server that ${habit}`, chromium, async (t) => {
    const site = await host(t, { intercept: (path, response, file) => path.endsWith(".gz") && response.writeHead(200, headers).end(body(file)) });
    const page = await newPage(t);
    await page.goto(site.url + paused);
    await ready(page);
  });
}

test("a new release replaces the old one whole, while a tab of the old one keeps its files", chromium, async (t) => {
  const next = path.join(tempDir(), "site");
  run(program("tools/site"), ["-out", next, "-version", "the-next"], { cwd: root });
  assert.notEqual(folderOf(next), folderOf(siteDir));

  // Like many hosts, this one lets browsers keep pages for a while.
  const site = await host(t, { intercept: (_, response) => void response.setHeader("Cache-Control", "max-age=600") });
  const oldTab = await newPage(t, { serviceWorkers: "allow" });
  await oldTab.goto(site.url + paused);
  await ready(oldTab);
  await stored(oldTab, siteDir);

  site.dir = next;
  const page = await oldTab.context().newPage();
  await page.goto(site.url + paused);
  await ready(page);
  assert.deepEqual(await foldersUsed(page), [folderOf(next)]);
  await stored(page, next);

  site.close();
  await page.reload();
  await ready(page);
  assert.deepEqual(await foldersUsed(page), [folderOf(next)]);
  await page.goto(`${site.url}cite.html`);
  assert.match(await page.locator("footer").innerText(), /EDEM the-next/);
  const status = await oldTab.evaluate(async () => (await fetch(`${globalThis.edemAssets}worker.wasm.gz`, { cache: "no-store" })).status);
  assert.equal(status, 200);
});

test("after a new release, a tab without a service worker offers a reload, and keeps its run", chromium, async (t) => {
  const site = await host(t);
  const [lab, data] = [await newPage(t, { allow: /404/ }), await newPage(t, { allow: /404/ })];
  for (const page of [lab, data]) {
    await page.goto(site.url + paused);
    await ready(page);
  }
  const [old, next] = [folderOf(siteDir), "assets/0123abcd/"];
  site.dir = path.join(tempDir(), "site");
  fs.cpSync(path.join(siteDir, old), path.join(site.dir, next), { recursive: true });
  fs.writeFileSync(path.join(site.dir, "index.html"), fs.readFileSync(path.join(siteDir, "index.html"), "utf8").replaceAll(old, next));

  await ask(data, "fit");
  const [chooser] = await Promise.all([data.waitForEvent("filechooser"), button(data, "Choose a file").click()]);
  await chooser.setFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("year,price\n2001,1\n2002,2\n") });
  await shows(data, "The site has a newer release of EDEM");
  await button(data, "Reload").waitFor();

  await findOut(lab, "band");
  await Promise.all([lab.waitForEvent("load"), button(lab, "Reload").click()]);
  await ready(lab);
  assert.deepEqual([await foldersUsed(lab), await tick(lab)], [[next], 1]);
  await ask(lab, "band");
  await button(lab, "Carry on").click();
  await shows(lab, "100 of 100 runs");
});
