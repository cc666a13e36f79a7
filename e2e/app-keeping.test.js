// What the page keeps through other tabs, reloads and a full store.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openApp, ready, siteURL } from "./harness.js";
import {
  ask, button, chromium, download, enter, expected, field, findOut, go, href, inspects, openSettings, part, scenarios, seek, shows, tab,
  upsets,
} from "./workbench.js";

async function openBeside(page, address) {
  const other = await page.context().newPage();
  await other.goto(`${await siteURL()}${address}`);
  await ready(other);
  return other;
}

const close = (page) => page.goto("about:blank").then(() => page.close());

test("looking, in a later tab or an earlier one, leaves the stored fork", chromium, async (t) => {
  const earlier = await openApp(t, "#preset=run2&tick=5");
  const page = await openBeside(earlier, "#preset=run6&tick=1500");
  await seek(page, 600);
  await enter(page, "Disagreement", "4");
  const fork = await href(page);
  await close(page);

  const later = await openBeside(earlier, "#preset=run1&tick=50");
  await shows(later, "Your last run, “A bubble from nothing”, is still here at tick 600.");
  await go(earlier, "Settings");
  await button(earlier, "Dark theme").click();
  await scenarios(earlier).click();
  await button(earlier.getByRole("dialog"), "More").click();
  await button(earlier, "Growing disagreement").click();
  await seek(earlier, 70);
  await tab(earlier, "Learn").click();
  await button(earlier, "1. One house, many bids").click();
  await part(earlier, "answer-1-1").click();
  await close(earlier);
  await later.reload();

  await button(later, "Take it up again").click();
  await part(later, "comparison").waitFor();
  assert.equal(await href(later), fork);
  await seek(later, 900);
  await inspects(later, expected(fork, 900));
});

test("lab results and a lesson from a file survive a reload and a lost WebGL context", chromium, async (t) => {
  const step = "[[steps]]\nrun = 'preset=run6&ticks=100'\nquestion = 'Wie höch?'\nanswers = [Tief, Hoch]\nbounds = 2\nexplain = '{ratio}-mal'\n";
  const page = await openApp(t, "#preset=run6&tick=0");
  await tab(page, "Learn").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open a lesson file").click()]);
  await chooser.setFiles({ name: "blase.toml", mimeType: "text/plain", buffer: Buffer.from(`lesson = 'Die Blase'\n${step}${step}`) });
  await button(page, "Tief").click();
  await seek(page, 100);
  await button(page, "Next").click();
  await findOut(page, "band");
  await findOut(page, "sweep");
  const result = async (question) => {
    await ask(page, question);
    return (await download(page, part(page, `${question}-export`))).data;
  };
  const results = async () => [await result("band"), await result("sweep")];
  const before = await results();

  for (const upset of await upsets(page)) {
    await upset();
    await go(page, "Watch");
    await shows(page, "Die Blase · 2 of 2");
    assert.deepEqual(await results(), before);
  }
});

test("a full store gives up lab results for the user's run", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&ticks=100&tick=100");
  await findOut(page, "band");
  await part(page, "band-export").waitFor();
  await page.evaluate(() => {
    for (let [key, size] = [0, 1 << 22]; size >= 1; key++) {
      try {
        globalThis.localStorage.setItem(String(key), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await go(page, "Settings");
  await enter(page, "Tick", "40");
  await enter(page, "Disagreement", "4");
  await shows(page, "cannot be stored here: the browser's storage for this site is full.");
  await button(page, "Make room").click();
  await page.reload();
  await part(page, "comparison").waitFor();
  await ask(page, "band");
  await button(page, "Carry on").waitFor();
});

test("named work outlasts discarded futures, asks for lasting storage, and goes when it is deleted", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run1&tick=50");
  await page.evaluate(() => {
    navigator.storage.persist = async () => (globalThis.askedToPersist = true);
  });
  await enter(page, "Disagreement", "9");
  await go(page, "Share");
  await enter(page, "Name", "Homework 1");
  await shows(page, "A link or a saved file is what lasts.");
  assert.equal(await page.evaluate(() => globalThis.askedToPersist), true);

  const other = await openBeside(page, "#preset=run6&tick=300");
  await close(page);
  for (let sigma = 1; sigma <= 10; sigma++) {
    await seek(other, 200 - sigma);
    await enter(other, "Disagreement", String(sigma));
    await button(other, "Undo the change").click();
  }
  await other.reload();
  await go(other, "Share");
  await other.getByText(/sigma = 9 from tick 50, forked · \d+ \w+ 20\d\d, \d\d:\d\d:\d\d$/).waitFor();
  assert.equal(await button(other, "Open").count(), 1);
  await button(other, "Delete Homework 1").click();
  await assertAccessible(other);
  await button(other, "Delete it for good").click();
  await other.reload();
  await go(other, "Share");
  await button(other, "Open a file").waitFor();
  assert.equal(await other.getByText("Homework 1").count(), 0);
});

test("a waiting value and a typed formula survive a reload", chromium, async (t) => {
  const page = await openSettings(t, "#preset=run6&tick=100");
  await enter(page, "Buyers", "50");
  await go(page, "Rules");
  await field(page, "What a buyer bids").fill("estimate * (1 +");
  await page.reload();
  await shows(page, "Needs a restart. This run has 20.");
  assert.equal(await field(page, "Buyers").inputValue(), "50");
  await go(page, "Rules");
  assert.equal(await field(page, "What a buyer bids").inputValue(), "estimate * (1 +");
});
