// Running, steering and sharing in the page.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { edem, openApp, ready, tempDir } from "./harness.js";
import {
  button, canvas, chromium, download, drawn, enter, eventually, expected, field, frames, go, href, inspects, openSettings, part, shows,
  standsAt, tick, upsets,
} from "./workbench.js";

test("it opens on run 6 playing, and pauses on the right number", chromium, async (t) => {
  const page = await openApp(t);
  await drawn(page, "map", await drawn(page, "map"));
  await drawn(page, "chart-0", await drawn(page, "chart-0"));
  await shows(page, "Each blue buyer guesses");
  await page.getByLabel("Speed").selectOption({ label: "Normal" });
  await eventually(page, async () => (await tick(page)) > 25);
  await button(page, "Pause").click();
  const paused = await tick(page);
  await inspects(page, expected("run6", paused));
  await go(page, "Settings");
  await button(page, "Step").click();
  assert.equal(await tick(page), paused + 1);

  await page.evaluate(() => (globalThis.location.hash = "preset=run1&ticks=1000000000"));
  await page.getByLabel("Speed").selectOption({ label: "Full speed" });
  await eventually(page, async () => (await tick(page)) > 5000);
  await button(page, "Pause").click();
  const stopped = await tick(page);
  await frames(page);
  assert.equal(await tick(page), stopped);
  await button(page, "Play").click();
  await button(page, "Reset").click();
  assert.equal(await tick(page), 0);
});

test("a link opens paused on the value of edem run, and a paused page paints nothing", chromium, async (t) => {
  const page = await openApp(t, "?meter#preset=run6&seed=1&tick=3000");
  await inspects(page, expected("run6", 3000));
  for (const name of ["Play", "Reset", "Share"]) assert.equal(await page.getByRole("button", { name }).count(), 1, name);
  const still = await drawn(page, "chart-0");
  await frames(page, 10);
  await page.evaluate(() => performance.clearMeasures());
  await frames(page, 20);
  const painted = await page.evaluate(() => performance.getEntriesByName("edem frame").map((frame) => frame.detail));
  assert.deepEqual([...new Set(painted)], [0]);
  assert.equal(await tick(page), 3000);

  await canvas(page, "chart-0").hover();
  await drawn(page, "chart-0", still); // the read-out
});

test("a run steered by hand gives the same numbers in a new tab and in edem run", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&sigma=12.3456&tick=100", { permissions: ["clipboard-read", "clipboard-write"] });
  const knob = page.getByRole("slider", { name: "Disagreement" });
  assert.deepEqual([await knob.inputValue(), await field(page, "Disagreement").inputValue()], ["12.3456", "12.3456"]);
  await inspects(page, expected("preset=run6&sigma=12.3456", 100));

  await button(page, "Play").click();
  const track = await page.getByRole("slider", { name: "Response to prices" }).boundingBox();
  await page.mouse.move(track.x + track.width / 2, track.y + track.height / 2);
  await page.mouse.down();
  for (const share of [0.57, 0.64, 0.83, 0.67]) {
    await page.mouse.move(track.x + track.width * share, track.y + track.height / 2);
    assert.match(await field(page, "Response to prices").inputValue(), /^\d(\.\d)?$/);
  }
  await page.mouse.up();
  await enter(page, "Disagreement", "25%");
  await button(page, "Pause").click();
  await enter(page, "Response to prices", "0,5");
  assert.deepEqual([await knob.inputValue(), await field(page, "Response to prices").inputValue()], ["25", "0.5"]);
  await enter(page, "Disagreement", "lots");
  await shows(page, "it must be a number from 0 to 99");
  await field(page, "Disagreement").press("Escape");

  await enter(page, "Tick", "2000");
  await standsAt(page, 2000);
  await go(page, "Share");
  await button(page, "Copy link").click();
  await shows(page, "Link copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await eventually(page, async () => (await href(page)) === link);
  const numbers = expected(link, 2000);
  assert.notEqual(numbers, expected("preset=run6&sigma=12.3456", 2000));
  await inspects(page, numbers);
  const other = await page.context().newPage();
  await other.goto(link);
  await inspects(other, numbers);
});

test("the first screen has at most 22 controls, and Space pauses after a click on Play", chromium, async (t) => {
  const page = await openApp(t, "", { reducedMotion: "reduce" });
  const controls = await page.locator(":is(a, button, input, select, textarea, [tabindex='0']:not([role=tabpanel])):visible").count();
  assert.ok(controls > 10 && controls <= 22, `${controls} controls`);
  await button(page, "Play").click();
  await eventually(page, async () => (await tick(page)) > 0);
  await page.keyboard.press("Space");
  await button(page, "Play").waitFor();
  await standsAt(page, await tick(page));
});

test("a mortgage rate raised during play gives both futures, with the same numbers, in an empty profile", chromium, async (t) => {
  const town = "market=mortgage&width=12&height=12&warm_up=3&ticks=9000";
  const page = await openSettings(t, `#${town}&tick=100`, { permissions: ["clipboard-read", "clipboard-write"] });
  await button(page, "Play").click();
  await part(page, "set-rate").getByRole("slider").press("End");
  const changed = await tick(page);
  await button(page, "Pause").click();
  await enter(page, "Tick", String(changed + 700));
  await standsAt(page, changed + 700);
  await go(page, "Share");
  await button(page, "Copy link").click();
  await shows(page, "Link copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = await openApp(t, new URL(link).hash);
  await part(other, "comparison").waitFor();
  const numbers = [link, town].map((run) => expected(run, changed + 700, "price_to_income"));
  assert.notEqual(...numbers);
  for (const each of [page, other]) await inspects(each, ...numbers);
  assert.equal(await part(other, "number").innerText(), await part(page, "number").innerText());
});

test("a fork survives a reload and a lost WebGL context", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=1500");
  await standsAt(page, 1500);
  await page.getByRole("slider", { name: "Timeline" }).fill("600");
  await enter(page, "Disagreement", "4");
  await enter(page, "Tick", "1400");
  await eventually(page, async () => (await href(page)).includes("tick=1400"));
  const [numbers, original] = [expected(await href(page), 1400), expected("run6", 1400)];
  await inspects(page, numbers, original);

  for (const upset of await upsets(page)) {
    await upset();
    await ready(page);
    await inspects(page, numbers, original);
    await drawn(page, "map");
  }
});

test("files are opened, dropped and saved, and a name stays text", chromium, async (t) => {
  const name = "=1+1 <img src=x onerror=document.title='owned'>";
  const file = path.join(tempDir(), "mine.toml");
  fs.writeFileSync(file, `name = "${name}"\nmarket = "equilibrium"\nticks = 300\n[[shocks]]\ntick = 50\npatience = 9\n`);
  const page = await openApp(t, "#preset=run6&tick=10");
  await go(page, "Share");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a file").click()]);
  await chooser.setFiles(file);
  await page.getByRole("heading", { level: 1, name, exact: true }).waitFor();
  await go(page, "Share");
  await enter(page, "Tick", "300");
  assert.equal(await page.locator("#app img").count(), 0);
  assert.ok((await page.title()).startsWith(name));

  const lines = (csv) => String(csv).trim().split("\n");
  const [changed, original] = [edem("run", file), edem("run", "market=equilibrium&ticks=300")].map(lines);
  const beside = (i) => original[i].split(",").slice(2).map((cell) => (i === 0 ? `original_${cell}` : cell));
  assert.deepEqual(lines((await download(page, button(page, "Export CSV"))).data), changed.map((line, i) => `${line},${beside(i)}`));
  const picture = await download(page, button(page, "Export PNG"));
  assert.deepEqual([picture.data.toString("latin1", 1, 4), picture.data.readUInt32BE(16)], ["PNG", 1920]);
  const saved = await download(page, button(page, "Save scenario"));
  assert.match(saved.name, /^[a-z0-9-]+\.toml$/);

  const drop = (text) =>
    page.evaluate((content) => {
      const dataTransfer = new globalThis.DataTransfer();
      dataTransfer.items.add(new File([content], "dropped.toml"));
      globalThis.document.body.dispatchEvent(new globalThis.DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, text);
  await drop('market = "speculative"\nsigam = 3');
  await shows(page, /dropped.toml:2.*did you mean "sigma"/);
  await page.evaluate(() => (globalThis.location.hash = "v=1&preset=run6&seed=1&ti"));
  await shows(page, /link "v=1&preset=run6.*cut short/);
  await inspects(page, expected(file, 300));
  await drop(String(saved.data).replace("ticks = 300", "ticks = 40"));
  await inspects(page, expected(file, 40));
});
