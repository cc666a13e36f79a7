// What has room on which screen, and that nothing moves it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openApp } from "./harness.js";
import { button, chromium, drawn, enter, frames, go, ground, hidden, openSettings, part, phone, seek, tap } from "./workbench.js";

const laptop = { viewport: { width: 1366, height: 768 } };
const shortPhone = { ...phone, viewport: { width: 390, height: 664 } };
const alwaysInView = ["map", "number", "chart-0"];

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
  const page = await openSettings(t, "#preset=run6&tick=500");
  for (const viewport of [laptop.viewport, { width: 800, height: 680 }, phone.viewport]) {
    await page.setViewportSize(viewport);
    await frames(page);
    const ids = ["preset", "map", "number", "chart-0", "set-sigma", "play"];
    const before = await boxes(page, ...ids);
    await enter(page, "Tick", "x");
    assert.deepEqual(await boxes(page, ...ids), before);
    assert.deepEqual(await hidden(page, "problem", "number", "set-sigma", "play"), [], `at ${viewport.width}`);
    await button(page, "Dismiss").click();
    assert.deepEqual(await boxes(page, ...ids), before);
  }
});

test("on a phone messages come one at a time, and leave the number in view", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=100", shortPhone);
  await enter(page, "Disagreement", "30");
  await button(page, "Reset").tap();
  await enter(page, "Disagreement", "5");
  await enter(page, "Tick", "x");
  assert.deepEqual(await hidden(page, "problem", "number"), []);
  assert.equal(await part(page, "replaced").isVisible(), false);
  await part(page, "dismiss-problem").tap();
  assert.deepEqual(await hidden(page, "replaced", "number"), []);
});

test("on a phone the map, the number, its chart and a slider share the first screen with the rooms and Findings", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=500", phone);
  for (const preset of ["run6", "run1", "construction", "one-house"]) {
    await page.evaluate((name) => (location.hash = `preset=${name}&tick=50`), preset);
    for (const [width, height, side] of [[390, 844, 240], [360, 640, 220], [768, 1024, 355]]) {
      await page.setViewportSize({ width, height });
      await frames(page);
      assert.deepEqual(await hidden(page, ...alwaysInView, "play"), [], `${preset} at ${width}`);
      const [map, play, rooms] = await boxes(page, "map", "play", "rooms");
      const slider = await part(page, "in-use").getByRole("slider").first().boundingBox();
      assert.ok(map.height >= side && slider.y + slider.height <= play.y, `${preset} at ${width}: ${map.height}, ${slider.y}`);
      const [first, last] = await Promise.all(["Findings", "Manual"].map((name) => page.getByRole("link", { name }).boundingBox()));
      assert.ok(first.x >= rooms.x + rooms.width + 16 && last.x + last.width <= width, `the header at ${width}`);
    }
  }
});

test("on a phone the map, the number and its chart stay in view of a slider, a home and a lesson", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=500", shortPhone);
  const inViewWith = async (...ids) => {
    assert.deepEqual(await hidden(page, ...alwaysInView, ...ids), []);
    assert.ok(await part(page, "number").evaluate((number) => number.scrollWidth <= number.clientWidth), "the number is cut off");
  };
  await page.getByRole("slider", { name: "Disagreement" }).tap();
  await part(page, "comparison").waitFor();
  await inViewWith("set-sigma");
  await part(page, "map").tap();
  await inViewWith("deselect");

  await go(page, "Learn", tap);
  await part(page, "lesson-bubble").tap();
  await inViewWith("leave-lesson"); // which is on the card's first line
  await part(page, "answer-1-2").tap();
  await seek(page, 3000);
  await part(page, "verdict").waitFor();
  await inViewWith("leave-lesson", "verdict");
  await go(page, "Settings", tap);
  await enter(page, "Disagreement", "5");
  await button(page, "Run it again").tap();
  await inViewWith();
});
