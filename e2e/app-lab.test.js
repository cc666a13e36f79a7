// Experiments in the page, which run in Web Workers.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { assertAccessible, edem, openApp, root } from "./harness.js";
import {
  ask, button, canvas, chromium, download, drawn, enter, eventually, findOut, go, href, part, seek, shows, standsAt, tick,
} from "./workbench.js";

const rows = (csv) => String(csv).trim().split("\n").slice(1).map((line) => line.split(","));

test("the paper's 40 claims are reproduced, though a worker dies on the way", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=0", { allow: /out of memory/ });
  await findOut(page, "claims");
  await eventually(page, async () => !(await part(page, "claims-progress").textContent()).startsWith("0 "));
  await page.workers().at(-1).evaluate(() => void setTimeout(() => { throw new Error("out of memory"); }));
  await shows(page, /worker/);
  await page.getByText("40 of the paper's 40 numbers matched").waitFor({ timeout: 180_000 });

  const ours = new Map(rows((await download(page, part(page, "claims-export"))).data).map(([claim, , value]) => [claim, Number(value)]));
  const published = rows(fs.readFileSync(path.join(root, "internal/reference/claims.csv")));
  assert.equal(published.length, 40);
  for (const [claim, value] of published) assert.ok(Math.abs(ours.get(claim) / Number(value) - 1) <= 1e-9, claim);
});

test("a sweep fills a heat map, exports what edem sweep writes, is sent as a link, and opens a cell", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&ticks=300&tick=300");
  await ask(page, "sweep");
  for (const [box, value] of [["from", "0.1"], ["to", "0.3"], ["step", "0.1"]]) {
    await part(page, `sweep-2-range-${box}`).getByRole("textbox").fill(value);
  }
  await button(page, "Run the sweep").click();
  const { data } = await download(page, part(page, "sweep-export"));
  assert.equal(String(data), edem("sweep", "run6", "--ticks", "300", "--vary", "sigma=5:30:5", "--vary", "balancer=0.1:0.3:0.1", "--seeds", "1-5"));
  const friend = await openApp(t, new URL(await href(page)).hash);
  assert.deepEqual((await download(friend, part(friend, "sweep-export"))).data, data);
  assert.equal(edem("run", await href(friend)), edem("run", "run6", "--ticks", "300"));
  await friend.close();

  const outcomes = await drawn(page, "sweep");
  await page.getByLabel("Colour by").selectOption("regime");
  await drawn(page, "sweep", outcomes);

  const { width } = await canvas(page, "sweep").boundingBox();
  await canvas(page, "sweep").click({ position: { x: width - 20, y: 40 } });
  await eventually(page, async () => /sigma=30&balancer=0.3/.test(await href(page)));
  await eventually(page, async () => (await tick(page)) > 0);
});

/** Runs the command that an experiment shows. */
async function shownCommand(page, name) {
  const words = (await part(page, `${name}-command`).getByRole("textbox").inputValue()).replaceAll("'", "").split(" ");
  assert.equal(words[0], "edem");
  return edem(...words.slice(1));
}

test("what matters here is what edem sensitivity says, in bars that can be read out", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&seed=5&ticks=300&tick=300");
  await ask(page, "sensitivity");
  await button(page, "Its settings").click();
  await part(page, "sensitivity-range-sigma").getByRole("textbox", { name: "To" }).fill("60");
  await enter(page, "Runs in all", "1000");
  await button(page, "Find out").click();
  const { data } = await download(page, part(page, "sensitivity-export"));
  assert.equal(String(data), await shownCommand(page, "sensitivity"));

  const [first, low, high] = rows(data).find(([key]) => key === "sigma").slice(1).map((share) => `${Math.round(100 * share)}%`);
  await page.getByRole("img", { name: new RegExp(`sigma = 12 to 60, ${first}\\s\\(${low}\\sto\\s${high}\\)`) }).waitFor();
  await shows(page, "“Disagreement” matters most");
  await drawn(page, "sensitivity");
  await assertAccessible(page);
});

test("whether a fork's difference is luck is answered as by edem sweep --baseline", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&ticks=400&tick=400");
  await standsAt(page, 400);
  await seek(page, 100);
  await enter(page, "Disagreement", "5");
  await button(page, "Is it luck?").click();
  await shows(page, "on average the change lowers the ratio of price to fair value");

  const [header, ...lines] = (await shownCommand(page, "luck")).trim().split("\n").map((line) => line.split(","));
  const line = lines.find((cells) => cells.includes("outcome_over_baseline"));
  const [mean, low, high] = ["geomean", "geomean_low", "geomean_high"].map((name) => Number(Number(line[header.indexOf(name)]).toPrecision(4)));
  await shows(page, `is ${mean} times the original's, as a geometric mean over 100 seeds (95% interval ${low} to ${high})`);
  await drawn(page, "luck");
  await assertAccessible(page);
});

test("a band is drawn behind the run, and a long one leaves the page free and can be cancelled", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&ticks=400&tick=400");
  await standsAt(page, 400);
  const alone = await drawn(page, "chart-0");
  await findOut(page, "band");
  await shows(page, "100 of 100 runs");
  await drawn(page, "chart-0", alone);

  await page.evaluate(() => (globalThis.location.hash = "preset=run6&ticks=1000000000&tick=7"));
  await standsAt(page, 7);
  await findOut(page, "band");
  await go(page, "Settings");
  await button(page, "Step").click();
  assert.equal(await tick(page), 8);
  await go(page, "Lab");
  await button(page, "Cancel").click();
  await button(page, "Carry on").waitFor();
});

test("with mortgages, a rate that lowers the price on screen is said to lower it", chromium, async (t) => {
  const page = await openApp(t, "#market=mortgage&width=12&height=12&warm_up=3&ticks=900&tick=900");
  await standsAt(page, 900);
  await seek(page, 100);
  await go(page, "Settings");
  await part(page, "set-rate").getByRole("textbox").fill("12");
  await page.keyboard.press("Enter");
  await go(page, "Watch");
  await button(page, "Is it luck?").click();
  await shows(page, "on average the change lowers “Price to income”");
});
