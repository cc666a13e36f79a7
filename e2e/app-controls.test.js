// A control shows what the run uses, or says why not.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./harness.js";
import {
  button, chromium, download, enter, eventually, expected, field, frames, go, href, inspects, openSettings, part, phone, shows, standsAt,
  swipe,
} from "./workbench.js";

const sigma = "Disagreement";
const marked = (page) => page.locator('[aria-invalid="true"]').evaluateAll((inputs) => inputs.map((input) => `${input.id}=${input.value}`));

/** Clicks where a control is now, as a hand does, and not wherever it goes. */
async function clickInPlace(page, target) {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
}

test("a refused entry stays at its control, and holds up the run but no other entry", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=0");
  await enter(page, sigma, "abc");
  await enter(page, "Buyers", "50");
  assert.deepEqual(await marked(page), ["ui-set-sigma=abc"]);
  assert.equal(await page.getByRole("slider", { name: "Disagreement" }).inputValue(), "15");
  await assertAccessible(page);

  await button(page, "More").click();
  await button(page, "Learning and algorithms").click();
  await enter(page, "Agents who follow it", "0.5");
  await enter(page, sigma, "30");
  await button(page, "Step").click();
  assert.deepEqual(await marked(page), ["ui-set-avm_share=0.5"]);
  await shows(page, "First mend your entry");
  await field(page, "Agents who follow it").press("Escape");
  assert.deepEqual([await marked(page), await field(page, "Agents who follow it").inputValue()], [[], "0"]);
  await enter(page, "Tick", "100");
  await inspects(page, expected("preset=run6&buyers=50&sigma=30", 100));
});

test("the next seed runs what was typed, entered or not, and Play leaves an error", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=500");
  await enter(page, "Buyers", "60");
  await button(page, "Run the next seed").click();
  await enter(page, "Tick", "500");
  await inspects(page, expected("preset=run6&buyers=60&seed=2", 500));

  await field(page, "Buyers").fill("70");
  await clickInPlace(page, button(page, "Run the next seed"));
  assert.match(await href(page), /buyers=70&seed=3&tick=0/);

  await field(page, sigma).fill("120");
  await clickInPlace(page, button(page, "Play"));
  assert.deepEqual(await marked(page), ["ui-set-sigma=120"]);
  await shows(page, "The value stays 15%.");
  await field(page, sigma).press("Escape");
  await go(page, "Share");
  await enter(page, "Name", "Marché à Zürich");
  assert.equal((await download(page, button(page, "Save scenario"))).name, "marché-à-zürich.toml");
});

test("a shock stays under the keyboard, and a focused box follows it", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=0");
  await part(page, "shocks").getByRole("button").click();
  await part(page, "add-shock").click();
  await part(page, "add-shock").click();
  await part(page, "shock-1-tick").getByRole("textbox").fill("30");
  await page.keyboard.press("Tab");
  await page.keyboard.type("7");
  await clickInPlace(page, part(page, "shock-0-remove"));
  await part(page, "shocks").getByRole("button", { name: /\(1\)$/ }).waitFor();

  await button(page, "Play").click();
  await field(page, sigma).focus();
  await eventually(page, async () => (await field(page, sigma).inputValue()) === "7");
});

test("on a phone a scroll that starts on a knob changes nothing, and a drag or a tap does", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=500", phone);
  await standsAt(page, 500);
  let scrolls = 0; // the timeline itself stays in view
  for (const knob of [page.getByRole("slider", { name: "Disagreement" }), page.getByRole("slider", { name: "Timeline" })]) {
    const at = async (share) => {
      await knob.evaluate((element) => {
        scrollTo(0, 0);
        element.scrollIntoView({ block: "center" });
      });
      await frames(page, 20);
      const { x, y, width, height } = await knob.boundingBox();
      return [x + share * width, y + height / 2];
    };
    const state = async () => [await href(page), await knob.inputValue()];
    const before = await state();
    for (const [share, aside] of [[0.8, 0], [0.5, 40], [0.17, -15]]) {
      const [x, y] = await at(share);
      const { y: top } = await knob.boundingBox();
      await swipe(page, [[x, y]], [[x + aside, y - 120]]);
      await frames(page, 20);
      scrolls += Number((await knob.boundingBox()).y !== top);
      assert.deepEqual(await state(), before);
    }
    await swipe(page, [await at(0.3)], [await at(0.7)]);
    const [dragged, high] = await eventually(page, async () => (await href(page)) !== before[0] && state());
    await page.touchscreen.tap(...(await at(0.4)));
    const [, low] = await eventually(page, async () => (await href(page)) !== dragged && state());
    assert.ok(Number(before[1]) < Number(low) && Number(low) < Number(high), `${before[1]}, ${low}, ${high}`);
  }
  assert.ok(scrolls >= 3, `the page scrolled ${scrolls} times`);
});
