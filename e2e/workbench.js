// Ways to use and read the app, for its tests.
import assert from "node:assert/strict";
import fs from "node:fs";
import { edem, lastRow, needs } from "./harness.js";

export const chromium = needs("chromium");
export const phone = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

export const part = (page, id) => page.locator(`[data-id="${id}"]`);
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const tab = (page, name) => page.getByRole("tab", { name });
export const canvas = (page, id) => part(page, id).locator("canvas");

export async function enter(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

export const tick = async (page) => Number(await field(page, "Tick").inputValue());

export const frames = (page, count = 3) =>
  page.evaluate(async (left) => {
    while (left-- > 0) await new Promise((resolve) => globalThis.requestAnimationFrame(resolve));
  }, count);

/** Polls until a check returns something truthy, and returns that. */
export async function eventually(page, check, what = String(check)) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await frames(page, 2)) {
    const result = await check();
    if (result) return result;
  }
  return assert.fail(`never happened: ${what}`);
}

/** What `edem run` gives for a link at a tick, as the page words it. */
export function expected(link, ticks) {
  const row = lastRow(edem("run", link.replace(/&tick=\d+/, ""), "--ticks", String(ticks), "--every", "1000000"));
  const name = "value_over_true" in row ? "value_over_true" : "market_price";
  return `${name} = ${row[name]}`;
}

export const shows = (page, text) => page.getByText(text).first().waitFor();

/** A picture's size in pixels, how many colours it has, and a digest of it. */
export const pixels = (page, id) =>
  canvas(page, id).evaluate((element) => {
    const { width, height } = element;
    const copy = new globalThis.OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(element, 0, 0);
    const words = new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer);
    return { width, height, colours: new Set(words).size, digest: words.reduce((sum, word) => (Math.imul(sum, 31) + word) | 0, 0) };
  });

/** Waits until a picture is drawn and differs from an earlier one. */
export const drawn = (page, id, before) =>
  eventually(page, async () => {
    const now = await pixels(page, id);
    return now.colours > 40 && now.digest !== before?.digest && now;
  }, `${id} is drawn anew`);

/** Presses a button that saves a file, and returns the file. */
export async function download(page, target) {
  const [saved] = await Promise.all([page.waitForEvent("download"), target.click()]);
  return { name: saved.suggestedFilename(), data: fs.readFileSync(await saved.path()) };
}

/** Presses Tab until a control has the focus, and checks that the focus shows on the way. */
export async function tabTo(page, target, key = "Tab") {
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === element.ownerDocument.activeElement)) return;
    await page.keyboard.press(key);
    const unmarked = await page.evaluate(() => {
      const { activeElement, body } = globalThis.document;
      const marked = [activeElement, activeElement.parentElement].some((e) => globalThis.getComputedStyle(e).outlineStyle !== "none");
      return activeElement !== body && !marked && activeElement.outerHTML;
    });
    assert.equal(unmarked, false);
  }
  assert.fail(`Tab never reaches ${target}`);
}

/** Puts fingers down at points, moves them to others and lifts them. */
export async function swipe(page, from, to) {
  const input = await page.context().newCDPSession(page);
  const send = (type, share) =>
    input.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: type === "touchEnd" ? [] : from.map(([x, y], id) => ({ id, x: x + (to[id][0] - x) * share, y: y + (to[id][1] - y) * share })),
    });
  await send("touchStart", 0);
  for (const share of [0.25, 0.5, 0.75, 1]) await send("touchMove", share);
  await frames(page);
  await send("touchEnd");
}
