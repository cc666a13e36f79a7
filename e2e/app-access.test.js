// The app by keyboard, by touch, at every pixel density and through a screen reader's eyes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp } from "./harness.js";
import {
  ask, button, canvas, chromium, drawn, enter, eventually, expected, field, findOut, frames, go, ground, inspects, openSettings, part,
  phone, pixels, standsAt, swipe, tab, tabTo, tap, tick,
} from "./workbench.js";

test("everything works by keyboard alone, and the focus is never trapped", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=900");
  const press = async (target, ...keys) => {
    await tabTo(page, target);
    for (const key of keys) await page.keyboard.press(key);
  };
  const whole = await drawn(page, "map");
  await press(canvas(page, "map"), "+");
  const closer = await drawn(page, "map", whole);
  await page.keyboard.press("ArrowLeft");
  await drawn(page, "map", closer);
  await page.keyboard.press("s");
  await page.getByRole("heading", { name: /^Seller \d+/ }).waitFor();

  await press(tab(page, "Inspect"), "ArrowRight");
  await press(part(page, "chart-0-as-table"), "Enter");
  await part(page, "chart-0-table").getByRole("row").nth(5).waitFor();
  await press(part(page, "close-drawer"), "Enter");
  await page.keyboard.press("Enter"); // the focus goes to the way back in, and from there to the first tab
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "Settings");
  await page.keyboard.press("Escape");
  await press(page.getByRole("slider", { name: "Timeline" }), "PageDown", "ArrowRight");
  assert.equal(await tick(page), 601);
  await press(page.getByRole("slider", { name: "Disagreement" }), "ArrowLeft", "ArrowLeft");
  assert.equal(await field(page, "Disagreement").inputValue(), "14");
  await part(page, "comparison").waitFor();
  await page.keyboard.press("Control+z");
  await part(page, "comparison").waitFor({ state: "detached" });
  await press(part(page, "open-drawer"), "Enter");
  await press(button(page, "Step"), "Space", "Enter");
  await inspects(page, expected("run6", 603));
  await tabTo(page, page.getByRole("link", { name: "Findings" }), "Shift+Tab");
});

test("shortcuts work with Caps Lock on and in a Russian layout, and follow a Latin layout's letters", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=0");
  const input = await page.context().newCDPSession(page);
  const [alt, ctrl, shift] = [1, 2, 8];
  const press = (key, code, modifiers = 0) => input.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, code, modifiers });
  await enter(page, "Disagreement", "30");
  await canvas(page, "map").focus();
  for (const [key, code, modifiers, sigma] of [
    ["Z", "KeyZ", ctrl, "15"], ["z", "KeyZ", ctrl | shift, "30"], // Caps Lock
    ["я", "KeyZ", ctrl, "15"], ["Я", "KeyZ", ctrl | shift, "30"], ["я", "KeyZ", ctrl, "15"], ["н", "KeyY", ctrl, "30"],
    ["w", "KeyZ", ctrl, "30"], ["ż", "KeyZ", ctrl | alt, "30"], ["z", "KeyW", ctrl, "15"], // French, and Polish AltGr
  ]) {
    await press(key, code, modifiers);
    assert.equal(await field(page, "Disagreement").inputValue(), sigma, `${key} on ${code}`);
  }
  await press("ы", "KeyS");
  await page.getByRole("heading", { name: /^Seller \d+/ }).waitFor();
  await press("B", "KeyB");
  await page.getByRole("heading", { name: /^Buyer \d+/ }).waitFor();
});

test("everything works by touch alone on a phone", chromium, async (t) => {
  const page = await openApp(t, "#preset=run1&tick=2000", phone);
  await standsAt(page, 2000);
  const whole = await drawn(page, "map");
  const { x, y, width } = await canvas(page, "map").boundingBox();
  const [cx, cy] = [x + width / 2, y + width / 2];
  await swipe(page, [[cx - 30, cy], [cx + 30, cy]], [[cx - 90, cy], [cx + 90, cy]]);
  const closer = await drawn(page, "map", whole);
  await swipe(page, [[cx, cy]], [[cx + 40, cy + 70]]);
  await drawn(page, "map", closer);
  await page.touchscreen.tap(cx, cy);
  await page.getByRole("heading", { name: /^(Home|Buyer|Seller)/ }).waitFor();
  assert.equal(await button(page, "Zoom out").isEnabled(), true);
  await part(page, "close-drawer").tap();

  const line = await page.getByRole("slider", { name: "Timeline" }).boundingBox();
  await swipe(page, [[line.x + 42, line.y + 16]], [[line.x + 12, line.y + 16]]);
  await eventually(page, async () => (await tick(page)) < 2000);
  await page.getByRole("slider", { name: "Disagreement" }).tap();
  await button(page, "Stop comparing").tap();
  await button(page, "Play").tap();
  await button(page, "Pause").tap();

  for (const name of ["Watch", "Settings", "Rules", "Inspect", "Charts", "Share", "Learn", "Lab", "sweep", "fit"]) {
    await (/^[A-Z]/.test(name) ? go(page, name, tap) : ask(page, name, tap));
    const spills = await page.locator("#app :is(button, input, select, canvas, table):visible").evaluateAll((all) =>
      all.filter((e) => e.getBoundingClientRect().right > 360.5 || e.getBoundingClientRect().left < 0).map((e) => e.outerHTML));
    assert.deepEqual(spills, [], name);
  }
  await assertAccessible(page);
});

for (const scale of [1, 1.5, 2, 3]) {
  test(`at ${scale}× pictures have a pixel for each of the screen's, and clicks land`, chromium, async (t) => {
    const page = await openApp(t, "#preset=run6&width=4&height=4&buyers=1&sellers=1&tick=0", { viewport: { width: 960, height: 640 }, deviceScaleFactor: scale });
    for (const id of ["map", "chart-0"]) {
      await drawn(page, id);
      await eventually(page, async () => {
        const [box, picture] = [await canvas(page, id).boundingBox(), await pixels(page, id)];
        return Math.abs(picture.width - box.width * scale) <= 1 && Math.abs(picture.height - box.height * scale) <= 1;
      });
    }
    // Click to either side of a corner where homes meet. With its verge, the map is five plots across.
    const { left, top, across, down } = await ground(page);
    for (const [off, home] of [[-1.5, "(0, 3)"], [1.5, "(1, 2)"]]) {
      await canvas(page, "map").click({ position: { x: (left + 0.3 * across) / scale + off, y: (top + 0.3 * down) / scale + off } });
      await part(page, "tabs").getByText(home).first().waitFor();
    }
  });
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in any view of the ${colorScheme} theme`, chromium, async (t) => {
    const page = await openSettings(t, "#preset=run5a&ticks=400&tick=300", { colorScheme });
    const check = (what) => assertAccessible(page, `${what} (${colorScheme})`);
    for (const id of ["more", "group-sales", "shocks"]) await part(page, id).getByRole("button").first().click();
    await button(page, "Help").first().click();
    await enter(page, "Tick", "200");
    await enter(page, "Disagreement", "9");
    await enter(page, "Seed", "x");
    await check("steering a fork");
    await field(page, "Seed").press("Escape");
    await go(page, "Watch");
    await button(page, "Both maps").click();
    await check("two futures");
    await go(page, "Charts");
    await part(page, "chart-0-as-table").click();
    await check("the charts");
    await go(page, "Inspect");
    for (const name of ["Seller", "The market's state, exactly"]) await button(page, name).click();
    await check("the inspector");
    await go(page, "Share");
    await enter(page, "Or paste a link", "#preset=nothing");
    await check("sharing, with a problem");
    await go(page, "Lab");
    await check("the questions");
    await ask(page, "sweep");
    await enter(page, "Seeds for each", "1");
    await button(page, "Run the sweep").click();
    await part(page, "sweep-export").waitFor();
    await check("a sweep");
    await findOut(page, "claims");
    await button(page, "Cancel").click();
    await check("the paper");
    await tab(page, "Learn").click();
    await check("the lessons");
    await button(page, "1. One house, many bids").click();
    await check("a question");
    await part(page, "answer-1-1").click();
    await button(page, "Skip to the result").click();
    await check("an explanation");
  });
}

test("with reduced motion it waits for Play, and a step does not glide", chromium, async (t) => {
  const page = await openSettings(t, "?meter", { reducedMotion: "reduce" });
  const start = await drawn(page, "map");
  await frames(page, 10);
  assert.equal(await tick(page), 0);
  await page.evaluate(() => performance.clearMeasures());
  await button(page, "Step").click();
  await drawn(page, "map", start);
  await frames(page, 20);
  assert.equal(await page.evaluate(() => performance.getEntriesByName("edem frame").filter((frame) => frame.detail > 0).length), 1);
});
