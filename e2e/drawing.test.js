// The page's two painters: Ebitengine on a graphics card, and software everywhere else.
import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "./browser.js";
import { newPage, openApp, ready, siteURL } from "./harness.js";
import {
  button, canvas, chromium, drawn, eventually, frames, loseCard, openSettings, paintedBy, pixels, pretendCard, tick,
} from "./workbench.js";

const paused = "#preset=run6&tick=700";

async function bytes(page, id) {
  const text = await canvas(page, id).evaluate((element) => {
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    return Array.from({ length: element.height }, (_, y) => String.fromCharCode(...data.subarray(4 * y * element.width, 4 * (y + 1) * element.width))).join("");
  });
  return Buffer.from(text, "latin1");
}

/** Waits until a picture is the same in two pages, but for a number of bytes that differ by more than some slack. */
const alike = (pages, id, { slack = 0, strays = 0 } = {}) =>
  eventually(pages[0], async () => {
    await Promise.all(pages.map((page) => drawn(page, id)));
    const [a, b] = await Promise.all(pages.map((page) => bytes(page, id)));
    return a.length === b.length && a.filter((byte, i) => Math.abs(byte - b[i]) > slack).length <= strays;
  }, `${id} is the same in both pages`);

// A card rounds corners to a sixteenth of a pixel, which shades edges a little and moves a few hard ones.
const nearly = { slack: 24, strays: 300 };

async function openWith(t, prepare, address) {
  const page = await newPage(t);
  await prepare(page);
  await page.goto((await siteURL()) + address);
  await ready(page);
  return page;
}

for (const scale of [1, 1.5, 2, 3]) {
  test(`at ${scale}× the card and software paint the same pictures, before and after a resize`, chromium, async (t) => {
    const pages = [];
    for (const painter of ["card", "software"]) {
      pages.push(await openApp(t, `?draw=${painter}${paused}`, { viewport: { width: 960, height: 640 }, deviceScaleFactor: scale }));
      await paintedBy(pages.at(-1), painter);
    }
    for (const id of ["map", "chart-0"]) await alike(pages, id, nearly);
    const before = await pixels(pages[0], "map");
    for (const page of pages) await page.setViewportSize({ width: 1100, height: 720 });
    await drawn(pages[0], "map", before);
    await alike(pages, "map", nearly);
  });
}

test("a picture that software has patched many times is the one that it paints afresh", chromium, async (t) => {
  const [patched, fresh] = [await openSettings(t, "#preset=run6&tick=690"), await openSettings(t, "#preset=run6&tick=690")];
  await paintedBy(patched, "software");
  for (let step = 0; step < 10; step++) {
    for (const page of [patched, fresh]) await button(page, "Step").click();
    await frames(patched);
  }
  // A canvas that the browser has lost comes back blank.
  await fresh.evaluate(() => document.querySelectorAll("canvas").forEach((element) => {
    element.getContext("2d").reset();
    element.dispatchEvent(new Event("contextrestored"));
  }));
  for (const id of ["map", "chart-0"]) await alike([patched, fresh], id);
});

for (const [name, painter] of [["Iris Xe Graphics", "card"], ["llvmpipe (LLVM 15.0.6, 256 bits)", "software"], ["Microsoft Basic Render Driver", "software"]]) {
  test(`where WebGL runs on ${name}, the painter is ${painter}, and paints nothing while paused`, chromium, async (t) => {
    const page = await openWith(t, (blank) => pretendCard(blank, name), `?meter${paused}`);
    await paintedBy(page, painter);
    await drawn(page, "map");
    await frames(page, 10);
    await page.evaluate(() => performance.clearMeasures());
    await frames(page, 20);
    assert.deepEqual(await page.evaluate(() => [...new Set(performance.getEntriesByName("edem frame").map((frame) => frame.detail))]), [0]);
  });
}

test("with WebGL switched off it plays, even if the address asks for the card", chromium, async (t) => {
  const browser = await launch("--disable-3d-apis");
  t.after(() => browser.close());
  for (const query of ["", "?draw=card"]) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto((await siteURL()) + query);
    assert.equal(await page.evaluate(() => document.createElement("canvas").getContext("webgl2")), null);
    await ready(page);
    await drawn(page, "map", await drawn(page, "map"));
    await page.close();
  }
});

test("a run plays on through the loss of its card, without a reload", chromium, async (t) => {
  const page = await openWith(t, pretendCard, "");
  await drawn(page, "map");
  await page.evaluate(() => (globalThis.unreloaded = true));
  await loseCard(page);
  await page.setViewportSize({ width: 1000, height: 700 }); // wakes Ebitengine once more
  const lostAt = await tick(page);
  await drawn(page, "map", await drawn(page, "map"));
  await eventually(page, async () => (await tick(page)) > lostAt);
  assert.equal(await page.evaluate(() => globalThis.unreloaded), true);
});
