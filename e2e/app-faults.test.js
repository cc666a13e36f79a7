// What the page does when its surroundings let it down.
import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage, openApp, ready, siteURL } from "./harness.js";
import { button, chromium, drawn, enter, eventually, expected, frames, href, inspects, seek, shows, tick } from "./workbench.js";

async function openWith(t, script, address) {
  const page = await newPage(t);
  await page.addInitScript(script);
  await page.goto(`${await siteURL()}${address}`);
  await ready(page);
  return page;
}

test("blocked storage is reported, and the address bar still holds the run", chromium, async (t) => {
  const block = () =>
    Object.defineProperty(globalThis, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  const page = await openWith(t, block, "#preset=run6&tick=50");
  await enter(page, "Disagreement", "30");
  await shows(page, /cannot be stored here[^]*Access is denied/);
  await seek(page, 200);
  await eventually(page, async () => (await href(page)).includes("tick=200&x="));
  await inspects(page, expected(await href(page), 200));
});

test("corrupt storage is reported and left alone", chromium, async (t) => {
  const page = await openWith(t, () => globalThis.localStorage.setItem("edem.state", "{\"run\":"), "");
  await shows(page, "could not be reopened");
  await page.getByLabel("Speed").selectOption({ label: "Normal" });
  await eventually(page, async () => (await tick(page)) > 30);
  assert.equal(await page.evaluate(() => globalThis.localStorage.getItem("edem.state")), "{\"run\":");
});

test("a heavy link shows progress and can be cancelled", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&width=2048&height=2048&buyers=100000&sellers=100000&tick=900000000");
  const progress = page.getByRole("progressbar", { name: "Running to tick 900,000,000" });
  await progress.waitFor();
  await button(page, "Cancel").click();
  await progress.waitFor({ state: "detached" });
  await drawn(page, "map");
  assert.ok((await tick(page)) < 10_000);
});

test("a tab that was hidden carries on from where it was", chromium, async (t) => {
  // A hidden tab gets no frames while its clocks run on.
  const hideable = () => {
    const [now, getTime] = [performance.now.bind(performance), Date.prototype.getTime];
    let away = 0;
    performance.now = () => now() + away;
    Date.prototype.getTime = function () {
      return getTime.call(this) + away;
    };
    globalThis.hideForAnHour = () => (away += 3_600_000);
  };
  const page = await openWith(t, hideable, "#preset=run1&ticks=1000000");
  await eventually(page, async () => (await tick(page)) > 0);
  await page.evaluate(() => globalThis.hideForAnHour());
  await frames(page, 5);
  await button(page, "Pause").click();
  assert.ok((await tick(page)) < 2000, "it tried to catch up on an hour's 72,000 ticks");
});
