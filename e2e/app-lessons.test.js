// Every lesson, to its end.
import assert from "node:assert/strict";
import { test } from "node:test";
import { edem, lastRow, openApp } from "./harness.js";
import { button, chromium, hidden, part, phone, shows, tabTo } from "./workbench.js";

/** Goes through the open lesson, pressing each button with `use`, and returns its explanations. */
async function complete(page, title, use) {
  const card = page.getByRole("region", { name: "Lesson" });
  const steps = Number((await card.getByText(`${title} · 1 of`).textContent()).split(" of ").at(-1));
  const explanations = [];
  for (let step = 1; step <= steps; step++) {
    await use(part(page, `answer-${step}-2`));
    // Or the run might end by itself, and a press meant for Skip land on what took its place.
    await page.evaluate(() => document.querySelector('[data-id="play"][title="Pause"]')?.click());
    if (await button(page, "Skip to the result").count()) await use(button(page, "Skip to the result"));
    explanations.push(await part(page, "explanation").textContent());
    assert.match(explanations.at(-1), /^[^{]*\d[^{]*$/);
    await use(card.getByRole("button", { name: /^(Next|Finish)/ }));
  }
  return explanations;
}

test("a newcomer is offered the first lesson, and completes it by keyboard alone", chromium, async (t) => {
  const page = await openApp(t);
  const use = async (target) => {
    await tabTo(page, target);
    await page.keyboard.press("Enter");
  };
  await use(part(page, "first-lesson"));
  assert.match((await complete(page, "One house, many bids", use)).at(-1), /That is a bubble/);
  await page.reload();
  await shows(page, "The bubble · 1 of");
  assert.equal(await part(page, "first-lesson").count(), 0);
});

test("the bubble is completed by touch on a phone", chromium, async (t) => {
  const page = await openApp(t, "?lesson=bubble", phone);
  await part(page, "answer-1-2").tap();
  assert.deepEqual(await hidden(page, "chart-1"), [], "the chart that the lesson points at");
  await part(page, "explanation").waitFor();
  assert.deepEqual(await hidden(page, "verdict"), []);
  await part(page, "explanation").evaluate((words) => words.scrollIntoView({ block: "end" }));
  assert.deepEqual(await hidden(page, "explanation"), []);
  await page.goto(page.url().replace(/#.*/, "?lesson=bubble"));
  assert.match((await complete(page, "The bubble", (target) => target.tap()))[0], /^424 times/);
});

test("the other lessons follow one from another", chromium, async (t) => {
  const page = await openApp(t, "?lesson=regimes", { viewport: { width: 1024, height: 700 } });
  for (const title of ["Six regimes", "Can supply and demand cure it?", "What drives it, and what cures it", "The valuation algorithm"]) {
    await complete(page, title, (target) => target.click());
  }
  await shows(page, "How bubbles end · 1 of");
});

test("the last three lessons are completed, with the numbers of the command line", chromium, async (t) => {
  const page = await openApp(t, "?lesson=bubbles-end");
  const click = (target) => target.click();
  const crunch = (await complete(page, "How bubbles end", click))[3];
  const row = lastRow(edem("run", "credit-crunch", "--ticks", "7200", "--every", "7200"));
  assert.ok(crunch.includes(`the bank took ${row.n_foreclosures} homes`), crunch);
  assert.match((await complete(page, "You are the central bank", click))[2], /That is the cost of the calm/);
  assert.match((await complete(page, "Write your own cure", click))[2], /The middle winner/);
  await button(page, "Open a lesson file").waitFor();
});
