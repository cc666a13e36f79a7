// The Rules tab in the page, and its links elsewhere.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { assertAccessible, edem, needs, openApp, program, tempDir } from "./harness.js";
import { until } from "./tools.js";
import {
  ask, button, chromium, download, enter, eventually, expected, field, findOut, frames, go, hidden, inspects, openSettings, part, phone,
  shows, standsAt, tabTo, tick,
} from "./workbench.js";

const bid = "What a buyer bids";
const link = (run, keys) => `#${run}&${Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`;

/** Opens a link in the desktop app on a virtual screen, and waits for its window to have a title. */
async function desktopShows(t, address, title) {
  const desktop = program("cmd/desktop");
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1280x780x24"], { stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => screen.kill());
  const home = tempDir();
  const env = { ...process.env, DISPLAY: `:${String(await once(screen.stdout, "data")).trim()}`, HOME: home, XDG_CONFIG_HOME: home };
  const app = spawn(desktop, [address], { env, stdio: "ignore" });
  t.after(() => app.kill());
  const shown = () => spawnSync("xdotool", ["search", "--name", "EDEM", "getwindowname"], { env, encoding: "utf8" }).stdout.trim();
  await until(() => shown() === title, `the desktop app's title is ${title}`);
}

test("a typed rule and a dragged knob give one number in a new tab, in edem run and on the desktop", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=300", { permissions: ["clipboard-read", "clipboard-write"] });
  await go(page, "Rules");
  await field(page, bid).click();
  await page.keyboard.type(" * (1 + pace * trend)\n"); // its space and its p are no shortcuts
  assert.equal(await part(page, "set-rules.bid").locator("mark").textContent(), "pace");
  await button(page, "Make “pace” a knob").click();

  const knob = page.getByRole("slider", { name: "pace" });
  const track = await knob.boundingBox();
  await page.mouse.move(track.x + track.width / 2, track.y + track.height / 2);
  await page.mouse.down();
  for (const share of [0.7, 1, 0.05, 0.8]) {
    await page.mouse.move(track.x + track.width * share, track.y + track.height / 2);
    assert.equal(await knob.getAttribute("max"), "1");
  }
  await page.mouse.up();
  assert.match(await field(page, "pace").inputValue(), /^0\.[56]\d?$/);
  await enter(page, "Tick", "1500");
  await standsAt(page, 1500);
  await go(page, "Share");
  await button(page, "Copy link").click();
  await shows(page, "Link copied");

  const copied = await page.evaluate(() => navigator.clipboard.readText());
  const number = expected(copied, 1500);
  assert.notEqual(number, expected("run6", 1500));
  await inspects(page, number, expected("run6", 1500));
  const other = await page.context().newPage();
  await other.goto(copied);
  await inspects(other, number);
  await t.test("on the desktop", needs("Xvfb", "xdotool"), async (t) => desktopShows(t, copied, await other.title()));
});

test("by keyboard alone a mistake is mended and a name put in, and what is typed outlasts play and tabs", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=100", { colorScheme: "dark" });
  await go(page, "Rules");
  await tabTo(page, field(page, bid));
  await field(page, bid).fill("min(, '<img src=x>😀')");
  await page.keyboard.press("Enter");
  await shows(page, "At character");
  assert.equal(await page.locator("#app img[src=x]").count(), 0);
  await field(page, bid).fill("min(, estimat)");
  for (const key of ["Home", ...Array(4).fill("ArrowRight")]) await page.keyboard.press(key);
  for (const name of ["Names it can use", "ask"]) {
    await tabTo(page, button(page, name).first());
    await page.keyboard.press("Enter");
  }
  await page.keyboard.type(" + 1");

  await button(page, "Play").click();
  await go(page, "Share");
  await eventually(page, async () => (await tick(page)) > 110);
  await button(page, "Pause").click();
  await go(page, "Rules");
  assert.equal(await field(page, bid).inputValue(), "min(ask + 1, estimat)");
  await field(page, bid).press("Enter");
  for (const name of ["Start from a recipe", "How to write a formula", "Add a policy, measure or knob"]) await button(page, name).click();
  await assertAccessible(page);
  await button(page, "Use “estimate”").press("Enter");
  assert.equal(await page.evaluate(() => document.activeElement.value), "min(ask + 1, estimate)");
  await page.keyboard.type("oops");
  await page.keyboard.press("Escape");
  assert.equal(await field(page, bid).inputValue(), "min(ask + 1, estimate)");
});

test("on a phone, an embedded run that stops is mended by touch", chromium, async (t) => {
  const formula = `estimate / if(tick < 100, 1, 0)${" + 0 * value_over_true".repeat(4)}`;
  const page = await openApp(t, `?embed=1${link("preset=run6&tick=500", { "rules.bid": formula })}`, phone);
  await shows(page, "A formula stopped the run at tick 1");
  await assertAccessible(page);
  await button(page, "Mend it").tap();
  await shows(page, "This formula stopped the run");
  assert.deepEqual(await hidden(page, "set-rules.bid"), []);
  const box = field(page, bid);
  assert.deepEqual(await box.evaluate((e) => [e.scrollHeight <= e.clientHeight + 1, e.autocapitalize, e.spellcheck]), [true, "none", false]);
  await assertAccessible(page);
  await box.fill("estimate * 0.99");
  await button(page, "Apply").first().tap();
  await enter(page, "Tick", "500");
  await standsAt(page, 500);
});

test("the tabs fit on one line, from a phone to a laptop", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=0");
  for (const [width, height] of [[360, 740], [667, 340], [1024, 768], [1366, 768], [1920, 1080]]) {
    await page.setViewportSize({ width, height });
    await frames(page);
    assert.ok(await part(page, "tabs").locator(".ui-strip").evaluate((strip) => strip.scrollWidth <= strip.clientWidth), `at ${width}`);
  }
});

test("workers count a sweep's stopped runs as edem sweep does, and say why there is no band", chromium, async (t) => {
  const run = link("preset=run6&ticks=200", { "knobs.part": 0, "rules.bid": "estimate / part", "measures.gap": "value_over_true - 1" });
  const page = await openApp(t, `${run}&tick=0`);
  await findOut(page, "band");
  await shows(page, "A band needs every run to reach its end, and a formula stopped the one with seed");
  await ask(page, "sweep");
  for (const [key, values] of [[1, "0,1,2"], [2, "5,10,15"]]) {
    await part(page, `sweep-${key}-list`).getByRole("checkbox").check();
    await part(page, `sweep-${key}-values`).getByRole("textbox").fill(values);
  }
  await button(page, "Run the sweep").click();
  await shows(page, "A formula stopped 15 of 45 runs");
  const { data } = await download(page, part(page, "sweep-export"));
  assert.equal(String(data), edem("sweep", run, "--vary", "knobs.part=0,1,2", "--vary", "sigma=5,10,15", "--seeds", "1-5"));
});

test("a rule applied after Reset wins over the one before", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=100");
  await go(page, "Rules");
  await enter(page, bid, "estimate * 1.05");
  await button(page, "Play").click();
  await eventually(page, async () => (await tick(page)) > 110);
  await button(page, "Reset").click();
  await shows(page, "At tick 100 a change makes it estimate * 1.05.");
  await enter(page, bid, "estimate * 0.9");
  await shows(page, "This replaces the change at tick 100.");
  await enter(page, "Tick", "3000");
  await inspects(page, expected(link("preset=run6", { "rules.bid": "estimate * 0.9" }), 3000));
});

test("a mistyped entry stops the button that is pressed straight after it", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=100");
  await enter(page, "Buyers", "50");
  for (const name of ["Restart", "Run the next seed", "Play"]) {
    await field(page, "Disagreement").fill("2O");
    await button(page, name).click();
    await shows(page, "First mend your entry for “Disagreement”.");
    await assertAccessible(page);
    await button(page, "Discard it").click();
    assert.deepEqual([await tick(page), await field(page, "Disagreement").inputValue()], [100, "15"]);
  }
});

test("a click on the original's map inspects the original", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=100");
  await go(page, "Rules");
  await enter(page, bid, "estimate * 0.9");
  await enter(page, "Tick", "500");
  await go(page, "Watch");
  await button(page, "Both maps").click();
  await frames(page);
  const { x, y, width, height } = await part(page, "map").boundingBox();
  await page.mouse.click(x + width * 0.3, y + height * 0.4);
  await part(page, "exact").getByText(expected("run6", 500)).waitFor();
});
