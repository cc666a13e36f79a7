// The simulator as a guest in another site's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { host, openFramed, ready, siteURL } from "./harness.js";
import {
  button, canvas, chromium, download, drawn, eventually, expected, findOut, frames, go, inspects, part, shows,
} from "./workbench.js";

const scrolled = (page) => page.evaluate(() => scrollY);
const paused = "#preset=run6&tick=50";

test("an embedded lesson keeps its step through a reload, and leaves its host as it was", chromium, async (t) => {
  const { page, frame } = await openFramed(t, `${await siteURL()}?embed=1&lesson=bubble`, { viewport: { width: 1000, height: 1000 } });
  await ready(frame);
  assert.equal(await frame.locator(".site-header").isVisible(), false);
  const entries = await page.evaluate(() => history.length);
  await go(frame, "Settings");
  await button(frame, "Dark theme").click();
  await part(frame, "close-drawer").click();
  await part(frame, "answer-1-2").click();

  // The reader moves on while the step plays, with only the foot of the frame in view.
  await page.getByLabel("Notes").click();
  await page.evaluate(() => scrollTo(0, 900));
  await frame.evaluate(() => document.querySelector('[data-id="lesson-skip"]')?.click());
  await part(frame, "explanation").waitFor();
  await frames(page, 5);
  assert.equal(await scrolled(page), 900);
  assert.equal(await page.evaluate(() => document.activeElement.tagName), "INPUT");
  const { top, bottom } = await part(frame, "lesson-next").evaluate((e) => e.getBoundingClientRect().toJSON());
  assert.ok(top >= 0 && bottom <= 680, "the frame itself shows the step's end");

  await part(frame, "lesson-next").click();
  assert.equal(await page.evaluate(() => history.length), entries);
  const left = await frame.evaluate(async () => [Object.keys(localStorage), await caches.keys(), await navigator.serviceWorker.getRegistrations()]);
  assert.deepEqual(left, [[], [], []]);

  await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.reload())]);
  await shows(frame, "The bubble · 2 of");
  await button(frame, "Leave the lesson").click();
  assert.equal(await frame.evaluate(() => location.search), "?embed=1");
});

test("over an embedded map the wheel scrolls the host, even when zoomed, and zooms only with Ctrl", chromium, async (t) => {
  const { page, frame } = await openFramed(t, `${await siteURL()}?embed=1${paused}`);
  await ready(frame);
  await go(frame, "Inspect");
  const whole = await drawn(frame, "map");
  await canvas(frame, "map").hover();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -300);
  await page.keyboard.up("Control");
  await eventually(page, async () => (await button(frame, "Zoom out").isEnabled()) && drawn(frame, "map", whole));
  await page.evaluate(() => scrollTo(0, 200));
  await canvas(frame, "map").hover();
  const before = await scrolled(page);
  await page.mouse.wheel(0, -100);
  await eventually(page, async () => (await scrolled(page)) < before);
});

test("a frame that starts hidden is drawn when it is shown", chromium, async (t) => {
  const { page, frame } = await openFramed(t, `${await siteURL()}?embed=1${paused}`, { attributes: "hidden" });
  await ready(frame);
  await page.locator("iframe").evaluate((element) => (element.hidden = false));
  await inspects(frame, expected("run6", 50));
  await drawn(frame, "map");
});

/** Opens the whole app in a sandbox, on its Share tab. */
async function sandboxed(t, permissions, headers) {
  const site = await host(t, { headers });
  const opened = await openFramed(t, site.url + paused, { attributes: `sandbox="allow-scripts ${permissions}"`, allow: /Download is disallowed/ });
  await ready(opened.frame);
  await go(opened.frame, "Share");
  return opened;
}

test("without allow-downloads an export says that it was not saved", chromium, async (t) => {
  const { frame } = await sandboxed(t, "allow-same-origin");
  for (const [name, file] of [["Export CSV", "csv"], ["Export PNG", "png"], ["Save scenario", "toml"]]) {
    await button(frame, name).click();
    await shows(frame, new RegExp(`\\.${file} could not be saved[^]*allow-downloads`));
    assert.equal(await part(frame, "flash").textContent(), "");
  }
});

test("with allow-downloads it is saved, and said to be", chromium, async (t) => {
  const { page, frame } = await sandboxed(t, "allow-same-origin allow-downloads");
  const { name } = await download(page, button(frame, "Export CSV"));
  await shows(frame, `Saved ${name}`);
});

test("without allow-same-origin it runs from a server that allows any origin, and says what it cannot do", chromium, async (t) => {
  const { frame } = await sandboxed(t, "", { "Access-Control-Allow-Origin": "*" });
  await inspects(frame, expected("run6", 50));
  await drawn(frame, "map");
  await button(frame, "Export CSV").click();
  await shows(frame, /may have dropped it[^]*allow-downloads/);
  assert.equal(await part(frame, "flash").textContent(), "");
  await findOut(frame, "sweep");
  await shows(frame, /Web Worker.*allow-same-origin/);
});
