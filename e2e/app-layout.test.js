// What has room on which screen, and that nothing moves it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openApp } from "./harness.js";
import { button, chromium, drawn, enter, frames, ground, hidden, part, phone } from "./workbench.js";

const laptop = { viewport: { width: 1366, height: 768 } };

test("on a laptop the map is 600 pixels a side, in a lesson too", chromium, async (t) => {
  for (const address of ["#preset=run6&tick=0", "#preset=run1&tick=0", "?lesson=bubble"]) {
    const page = await openApp(t, address, laptop);
    await drawn(page, "map");
    const { across, down } = await ground(page);
    assert.ok(Math.min(across, down) >= 600, `${address}: ${across} × ${down}`);
    const { y, height } = await part(page, "map").boundingBox();
    assert.ok(y + height <= 768);
  }
});

const boxes = (page, ...ids) => Promise.all(ids.map((id) => part(page, id).boundingBox()));

test("messages move nothing, and hide neither the number nor the main controls", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=500");
  for (const viewport of [laptop.viewport, { width: 800, height: 680 }, phone.viewport]) {
    await page.setViewportSize(viewport);
    await frames(page);
    const ids = ["preset", "map", "number", "chart-0", "set-sigma", "play"];
    const before = await boxes(page, ...ids);
    await enter(page, "Tick", "x");
    assert.deepEqual(await boxes(page, ...ids), before);
    assert.deepEqual(await hidden(page, "problem", "number", "set-sigma", "play"), []);
    await button(page, "Dismiss").click();
    assert.deepEqual(await hidden(page, "welcome", "number", "set-sigma", "play"), []);
    if (viewport === phone.viewport) await button(page, "No thanks").click();
    assert.deepEqual(await boxes(page, ...ids), before);
  }
});

test("on a phone messages come one at a time, and leave in view a number that is scrolled near the top", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=100", { ...phone, viewport: { width: 390, height: 664 } });
  await enter(page, "Disagreement", "30");
  await button(page, "Reset").tap();
  await enter(page, "Disagreement", "5");
  await enter(page, "Tick", "x");
  await part(page, "number").evaluate((number) => number.closest(".app").scrollBy(0, number.getBoundingClientRect().top - 100));
  assert.deepEqual(await hidden(page, "problem", "number", "set-sigma"), []);
  await part(page, "dismiss-problem").tap();
  assert.deepEqual(await hidden(page, "replaced", "number"), []);
});

test("on a phone the map, the number, its line and a slider share the first screen with a link to Findings", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=500", phone);
  await button(page, "No thanks").tap();
  for (const preset of ["run6", "run1", "construction", "one-house"]) {
    await page.evaluate((name) => (location.hash = `preset=${name}&tick=50`), preset);
    for (const [width, height, side] of [[390, 844, 340], [360, 640, 270], [768, 1024, 560]]) {
      await page.setViewportSize({ width, height });
      await frames(page);
      assert.deepEqual(await hidden(page, "map", "number", "chart-0", "set-sigma", "play"), [], `${preset} at ${width}`);
      assert.ok((await part(page, "map").boundingBox()).height >= side);
      const link = await page.getByRole("link", { name: "Findings" }).boundingBox();
      assert.ok(link.x > 0 && link.x + link.width < width);
    }
  }
});

test("on a phone, Run it again brings the new number into view", chromium, async (t) => {
  const page = await openApp(t, "?lesson=bubble", { ...phone, viewport: { width: 360, height: 640 } });
  await part(page, "answer-1-2").tap();
  await enter(page, "Tick", "3000");
  await enter(page, "Disagreement", "5");
  await button(page, "Run it again").tap();
  assert.deepEqual(await hidden(page, "number", "chart-0"), []);
});
