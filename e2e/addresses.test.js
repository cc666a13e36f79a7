// An address opens what it names.
import assert from "node:assert/strict";
import { test } from "node:test";
import { edem, newPage, openApp, ready, siteURL } from "./harness.js";
import { chromium, expected, field, href, inspects, part, scenarios, seek, shows } from "./workbench.js";

const preset = (page) => scenarios(page).getAttribute("value");

test("a query opens its run, as edem run does, and is not opened again over later changes", chromium, async (t) => {
  const address = "?preset=run1&sigma=20&utm_source=list";
  assert.equal(edem("run", (await siteURL()) + address), edem("run", "run1", "--set", "sigma=20"));
  const page = await openApp(t, address, { reducedMotion: "reduce" });
  assert.equal(await field(page, "Disagreement").inputValue(), "20");
  await seek(page, 300);
  await inspects(page, expected("preset=run1&sigma=20", 300));
  assert.match(await href(page), /\/\?utm_source=list#v=2&preset=run1&sigma=20&/);
});

test("a fragment opens a preset, a lesson or both, at the start and when it changes", chromium, async (t) => {
  const page = await openApp(t, "#run1");
  assert.equal(await preset(page), "run1");
  const go = (hash) => page.evaluate((text) => (location.hash = text), hash);
  await go("lesson=bubble");
  await shows(page, "The bubble · 1 of");
  await go("run2&tick=70");
  await inspects(page, expected("run2", 70));
  assert.equal(await part(page, "leave-lesson").count(), 0);
  await go("lesson=regimes&step=2&preset=run3&tick=80");
  await shows(page, "· 2 of");
  await inspects(page, expected("run3", 80));
  assert.equal(await part(page, "problem").count(), 0);

  await shows(await openApp(t, "#lesson=bubble"), "The bubble · 1 of");
});

test("where nothing can be stored, the address keeps the lesson", chromium, async (t) => {
  const page = await newPage(t);
  await page.addInitScript(() => Object.defineProperty(globalThis, "localStorage", { value: null }));
  await page.goto(`${await siteURL()}?lesson=bubble`);
  await part(page, "answer-1-2").click();
  await shows(page, "cannot be stored here");
  await page.reload();
  await ready(page);
  assert.equal(await page.getByText("The bubble · 1 of").count(), 1);
});
