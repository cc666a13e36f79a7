// Ways to use and read the app, for its tests.
import assert from "node:assert/strict";
import fs from "node:fs";
import { edem, lastRow, needs, openApp, ready } from "./harness.js";
import { until } from "./tools.js";

export const chromium = needs("chromium");
export const phone = { viewport: { width: 360, height: 740 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

export const part = (page, id) => page.locator(`[data-id="${id}"]`);
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const scenarios = (page) => page.getByRole("combobox", { name: "Scenario" });
export const tab = (page, name) => page.getByRole("tab", { name });
export const canvas = (page, id) => part(page, id).locator("canvas");

const click = (target) => target.click();
export const tap = (target) => target.tap();

/** Goes to a room, or to a tab of the drawer, pressing what is on the way with `use`. */
export async function go(page, name, use = click) {
  await ready(page);
  if (!(await tab(page, name).count())) {
    if (!(await part(page, "open-drawer").count())) await use(tab(page, "Watch"));
    await use(part(page, "open-drawer"));
  }
  const target = tab(page, name);
  if (name === "Watch" || (await target.getAttribute("aria-selected")) === "false") await use(target); // Watch shuts the drawer
}

/** Goes to one of the Lab's questions: band, sweep, sensitivity, luck, claims or fit. */
export async function ask(page, question, use = click) {
  await go(page, "Lab", use);
  if (await part(page, "questions").count()) await use(part(page, "questions"));
  await use(part(page, `question-${question}`));
}

/** Starts the study of a question, with its form as it is. */
export async function findOut(page, question) {
  await ask(page, question);
  await part(page, `run-${question}`).click();
}

/** Opens the app as openApp does, and then the drawer. */
export async function openSettings(t, address, options) {
  const page = await openApp(t, address, options);
  await part(page, "open-drawer").click();
  return page;
}

export async function enter(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

/** The address as the page has it. Playwright's page.url() is a copy, which lags on a busy machine. */
export const href = (page) => page.evaluate(() => location.href);

const timeline = (page) => page.getByRole("slider", { name: "Timeline" });
export const tick = async (page) => Number(await timeline(page).inputValue());

export const frames = (page, count = 3) =>
  page.evaluate(async (left) => {
    while (left-- > 0) await new Promise((resolve) => globalThis.requestAnimationFrame(resolve));
  }, count);

/** Checks every other frame until something truthy comes back, and returns that. */
export const eventually = (page, check, what) => until(check, what, () => frames(page, 2));

/** What `edem run` gives for a link at a tick, as the page words it. */
export function expected(link, ticks, column) {
  const row = lastRow(edem("run", link.replace(/&tick=\d+/, ""), "--ticks", String(ticks), "--every", "1000000"));
  const name = column ?? ("value_over_true" in row ? "value_over_true" : "market_price");
  return `${name} = ${row[name]}`;
}

export const shows = (page, text) => page.getByText(text).first().waitFor();

/** Waits until the run stands still at a tick, which the window's title then names. */
export const standsAt = (page, at) => eventually(page, async () => (await page.title()).includes(` · tick ${at} · `), `tick ${at}`);

/** Goes to a tick within the run's length, whether the drawer is open or not. */
export const seek = (page, to) => timeline(page).fill(String(to));

/** Waits for the whole number under Inspect, and for any of the original future, then goes back to where it was. */
export async function inspects(page, text, original) {
  const press = (target) => target.evaluate((element) => element.click());
  await ready(page);
  const before = await page.getByRole("tab", { selected: true }).allTextContents();
  await go(page, "Inspect", press);
  await part(page, "exact").getByText(text).waitFor();
  if (original) {
    await part(page, "inspected").getByRole("combobox").selectOption("true");
    await part(page, "exact").getByText(original).waitFor();
    await part(page, "inspected").getByRole("combobox").selectOption("false");
  }
  await press(before.length > 0 ? tab(page, before.at(-1)) : part(page, "close-drawer"));
}

/** The parts that are not wholly on the screen, or that something lies over. */
export const hidden = (page, ...ids) =>
  page.evaluate((all) => all.filter((id) => {
    const element = document.querySelector(`[data-id="${id}"]`);
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return ![top + 1, bottom - 1].every((y) => element.contains(document.elementFromPoint((left + right) / 2, y)));
  }), ids);

/** A picture's size in pixels, how many colours it has, and a digest of it. */
export const pixels = (page, id) =>
  canvas(page, id).evaluate((element) => {
    const { width, height } = element;
    const copy = new globalThis.OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(element, 0, 0);
    const words = new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer);
    return { width, height, colours: new Set(words).size, digest: words.reduce((sum, word) => (Math.imul(sum, 31) + word) | 0, 0) };
  });

/** Where the map lies in its picture, in that picture's pixels. It goes by the page's colour round it. */
export const ground = (page) =>
  canvas(page, "map").evaluate((element) => {
    const paper = getComputedStyle(document.body).backgroundColor.match(/\d+/g).map(Number);
    const extent = (...line) => {
      const { data } = element.getContext("2d").getImageData(...line);
      const inked = Array.from({ length: data.length / 4 }, (_, i) => paper.some((part, k) => data[4 * i + k] !== part));
      return [inked.indexOf(true), inked.lastIndexOf(true) + 1 - inked.indexOf(true)];
    };
    const { width, height } = element;
    const [[left, across], [top, down]] = [extent(0, height >> 1, width, 1), extent(width >> 1, 0, 1, height)];
    return { left, top, across, down };
  });

/** Waits until a picture is drawn and differs from an earlier one. */
export const drawn = (page, id, before) =>
  eventually(page, async () => {
    const now = await pixels(page, id);
    return now.colours > 40 && now.digest !== before?.digest && now;
  }, `${id} is drawn anew`);

/** Whether anything shows in the middle of a button. */
export async function inked(target) {
  const png = (await target.screenshot()).toString("base64");
  return target.evaluate(async (_, data) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))]));
    const middle = new OffscreenCanvas(16, 16).getContext("2d");
    middle.drawImage(image, 8 - (image.width >> 1), 8 - (image.height >> 1));
    return new Set(new Uint32Array(middle.getImageData(0, 0, 16, 16).data.buffer)).size > 1;
  }, png);
}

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

/** Waits until a page's pictures are painted by the "card" or in "software". */
export const paintedBy = (page, painter) => page.locator(`[data-draw="${painter}"]`).waitFor({ state: "attached" });

/** From the next load on, has Chromium's software WebGL pass for a graphics card of some name. */
export const pretendCard = (page, name = "Iris Xe Graphics") =>
  page.addInitScript((name) => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      const context = getContext.call(this, kind, { ...options, failIfMajorPerformanceCaveat: false });
      if (kind === "webgl2") globalThis.latestWebGL = context;
      return context;
    };
    const { getParameter } = WebGL2RenderingContext.prototype;
    const unmaskedRenderer = 0x9246;
    WebGL2RenderingContext.prototype.getParameter = function (which) {
      return which === unmaskedRenderer ? name : getParameter.call(this, which);
    };
  }, name);

/** Takes a pretended card away, and waits for the page to carry on without it. */
export async function loseCard(page) {
  await paintedBy(page, "card");
  await page.evaluate(() => globalThis.latestWebGL.getExtension("WEBGL_lose_context").loseContext());
  await paintedBy(page, "software");
}

/** Two things that a page must survive: a reload, and after it the loss of its WebGL context. */
export async function upsets(page) {
  await pretendCard(page);
  return [() => page.reload(), () => loseCard(page)];
}
