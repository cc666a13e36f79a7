// Choosing a scenario by its picture.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, edem, openApp } from "./harness.js";
import { button, chromium, eventually, href, phone, scenarios, tabTo } from "./workbench.js";

const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
const loaded = (card) => card.locator("..").locator("img").evaluate((picture) => picture.naturalWidth > 0 && picture.src);

test("the title opens the scenarios, which work by keyboard and have names and descriptions", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=0", { colorScheme: "dark" });
  const seen = await page.getByText("A bubble from nothing").evaluateAll((all) => all.filter((text) => text.offsetWidth > 1).length);
  assert.deepEqual([seen, await scenarios(page).textContent()], [1, "A bubble from nothing"]);
  assert.equal(await page.locator("#app img").count(), 0);
  await tabTo(page, scenarios(page));
  await page.keyboard.press("Enter");
  const dialog = page.getByRole("dialog", { name: "Choose a scenario" });
  assert.equal(await dialog.locator("img").count(), 12);
  assert.equal(await focused(page), "A bubble from nothing");
  assert.match(await eventually(page, () => loaded(button(page, "A bubble from nothing"))), /run6-dark\.png$/);
  assert.match(await page.locator(`#${await button(page, "Boom and bust").getAttribute("aria-describedby")}`).textContent(), /^Larger errors/);
  await assertAccessible(page);

  await page.keyboard.press("Escape");
  assert.deepEqual([await dialog.count(), await focused(page)], [0, "Scenario"]);
  await eventually(page, async () => (await scenarios(page).getAttribute("aria-expanded")) === "false");
  for (const key of ["Space", "ArrowDown", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("heading", { level: 1, name: "Boom and bust" }).waitFor();
  assert.deepEqual([await dialog.count(), await focused(page)], [0, "Scenario"]);
});

test("More leads to all the other scenarios, and the cards open at one that is chosen there", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=0");
  await scenarios(page).click();
  for (const key of ["End", "Enter"]) await page.keyboard.press(key);
  assert.equal(await focused(page), "Selling into the rise");
  assert.equal(await page.locator("dialog img").count(), edem("presets").match(/^ {2}\S/gm).length);
  await button(page, "The median of sales").click();
  await page.getByRole("heading", { level: 1, name: "The median of sales" }).waitFor();
  await scenarios(page).click();
  assert.equal(await focused(page), "The median of sales");
  const card = await button(page, "The median of sales").boundingBox();
  assert.ok(card.y > 0 && card.y + card.height < page.viewportSize().height, `the chosen card is at ${card.y}`);
});

test("on a phone a scenario under More is reached by touch, and Close changes nothing", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=7", phone);
  await scenarios(page).tap();
  await button(page, "Close").tap();
  assert.match(await href(page), /preset=run6&.*tick=7/);
  await scenarios(page).tap();
  await button(page, "More").tap();
  await button(page, "Miller's market").tap();
  await page.getByRole("heading", { level: 1, name: "Miller's market" }).waitFor();
});
