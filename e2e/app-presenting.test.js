// The view for a projector.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp, openFramed, ready, siteURL } from "./harness.js";
import {
  button, chromium, drawn, enter, eventually, expected, field, frames, hidden, inspects, openSettings, part, seek, tab,
} from "./workbench.js";

const full = (page) => page.evaluate(() => document.fullscreenElement !== null);
const textSize = (page, id) => part(page, id).evaluate((element) => parseFloat(getComputedStyle(element).fontSize));

test("P fills the screen with large type, and Escape or the end of full screen leaves", chromium, async (t) => {
  const page = await openSettings(t, "?meter#preset=run6&tick=500", { viewport: { width: 1920, height: 1080 } });
  await field(page, "Seed").press("p");
  await field(page, "Seed").press("Escape");
  assert.equal(await button(page, "Exit").count(), 0);
  await button(page, "Play").press("p");
  await eventually(page, () => full(page));
  await drawn(page, "map");
  assert.deepEqual(await hidden(page, "map", "number", "chart-0", "set-sigma", "play", "present"), []);
  assert.deepEqual([await page.getByRole("link").count(), await page.locator("#app canvas").count()], [0, 4]);
  assert.ok((await textSize(page, "figure")) > 60 && (await textSize(page, "set-sigma")) > 23);
  await assertAccessible(page);
  await page.evaluate(() => performance.clearMeasures());
  await frames(page, 10);
  assert.equal(await page.evaluate(() => performance.getEntriesByName("edem frame").some((frame) => frame.detail > 0)), false);

  await field(page, "Disagreement").press("Escape");
  await eventually(page, async () => !(await full(page)));
  await button(page, "Present").click();
  await eventually(page, () => full(page));
  assert.equal(await page.evaluate(() => document.activeElement.closest("[data-id]")?.dataset.id), "map");
  await page.evaluate(() => document.exitFullscreen());
  await tab(page, "Settings").waitFor();
  await inspects(page, expected("run6", 500));
});

test("a frame that may not fill the screen gets the same view", chromium, async (t) => {
  const { frame } = await openFramed(t, `${await siteURL()}?embed=1#preset=run6&tick=50`, { viewport: { width: 1000, height: 1000 } });
  await ready(frame);
  await button(frame, "Present").click();
  assert.deepEqual([await full(frame), await frame.getByRole("tab").count()], [false, 0]);
  assert.deepEqual(await hidden(frame, "map", "number", "chart-0", "set-sigma"), []);
  await button(frame, "Exit").click();
  await part(frame, "open-drawer").waitFor();
});

test("a fork, and every step of the longest lessons, fit a projector", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=500", { viewport: { width: 1280, height: 720 } });
  await seek(page, 100);
  await enter(page, "Disagreement", "4");
  await button(page, "Present").click();
  assert.deepEqual(await hidden(page, "map", "number", "chart-0", "set-sigma", "keep-changed"), []);

  const scrolling = () =>
    page.locator(".app, .app section, .app-under")
      .evaluateAll((all) => all.filter((e) => e.scrollHeight > e.clientHeight + 1).map((e) => e.className));
  for (const [lesson, steps] of [["cure", 5], ["algorithm", 3]]) {
    await page.evaluate((name) => (location.hash = `lesson=${name}`), lesson);
    for (let step = 1; step <= steps; step++) {
      await part(page, `answer-${step}-1`).waitFor();
      assert.deepEqual(await scrolling(), [], `${lesson} ${step} asks`);
      await part(page, `answer-${step}-1`).click();
      await page.getByRole("slider", { name: "Timeline" }).press("End");
      await part(page, "explanation").waitFor();
      assert.deepEqual(await scrolling(), [], `${lesson} ${step} explains`);
      if (step < steps) await button(page, "Next").click();
    }
  }
});
