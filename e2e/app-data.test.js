// Real prices in the page: the reader in its own worker, and the fit.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { assertAccessible, edem, host, newPage, openApp, ready, tempDir } from "./harness.js";
import {
  ask, button, chromium, download, drawn, enter, eventually, field, hidden, href, part, phone, shows, tab, tabTo, tap, tick,
} from "./workbench.js";

const smallTown = "#market=mortgage&width=8&height=8&warm_up=1&tick=0";
const hostile = "<img src=x onerror=alert(1)> Leeds";

/** Fifteen years of prices, with a column for each name. */
function prices(...names) {
  const row = (year) => names.map((_, i) => (100 * (i + 1) * Math.exp(0.02 * year + 0.1 * Math.sin(year))).toFixed(2));
  return [["date", ...names], ...Array.from({ length: 15 }, (_, year) => [`${1990 + year}-01-01`, ...row(year)])].join("\n");
}

const towns = prices(...[..."abcdefghijk"].map((letter) => `Town ${letter}`), hostile);

const drop = (page, name, text) =>
  page.evaluate(([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, [name, text]);

const focused = (page, target) => eventually(page, () => target.evaluate((element) => element === document.activeElement), `${target} has the focus`);

test("a dropped file's series is chosen, fitted as by edem fit, and watched", chromium, async (t) => {
  const page = await openApp(t, smallTown, { colorScheme: "dark" });
  const sent = [];
  page.context().on("request", (request) => sent.push(request.method() + new URL(request.url()).search));
  const before = await drawn(page, "chart-0");
  await drop(page, "my towns.csv", towns);
  await enter(page, "Search", "leeds");
  await assertAccessible(page);
  await page.getByRole("button", { name: hostile }).click();
  await shows(page, "15 yearly values");
  await drawn(page, "chart-0", before);
  await page.reload();
  await ask(page, "fit");
  await page.getByRole("heading", { name: hostile }).waitFor();
  assert.doesNotMatch(await href(page), /series/);

  await button(page, "The fit's settings and ranges").click();
  await enter(page, "Series to simulate", "100");
  await button(page, "Fit the model to it").click();
  const { data } = await download(page, part(page, "fit-export"));
  await shows(page, /The fitted market resembles the data in/);
  await shows(page, "not a forecast");
  await assertAccessible(page);

  const folder = tempDir();
  fs.writeFileSync(path.join(folder, "my towns.csv"), towns);
  const command = await part(page, "fit-command").getByRole("textbox").inputValue();
  const words = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
  edem(...words.slice(1).map((word, i) => (["--data", "--out"].includes(words[i]) ? path.join(folder, word) : word)));
  const estimates = (csv) => String(csv).split("\n").map((line) => line.split(",", 5));
  assert.deepEqual(estimates(data), estimates(fs.readFileSync(path.join(folder, "fit/parameters.csv"))));
  assert.ok(String(data).includes(`“${hostile}”`) && String(data).includes("The fitted market resembles the data in"));

  await button(page, "Watch the fitted market").click();
  await eventually(page, async () => (await tick(page)) > 0 && (await href(page)).includes("start=1990-01"));
  assert.ok((await href(page)).includes(`sigma=${String(data).match(/sigma,([^,]*)/)[1]}`));
  assert.deepEqual([...new Set(sent)], ["GET"]);

  await ask(page, "fit");
  await page.getByLabel("Put the series in links").check();
  await eventually(page, async () => (await href(page)).includes("series="));
  const link = await href(page);
  assert.equal(edem("run", link, "--ticks", "30"), edem("run", link.replace(/&series=[^&]*/, ""), "--ticks", "30"));
  const friend = await openApp(t, new URL(link).hash);
  await ask(friend, "fit");
  await shows(friend, "came in a link");
});

test("the keyboard alone chooses a file and a series, fits, and opens the result", chromium, async (t) => {
  const page = await openApp(t, smallTown);
  const press = async (target) => {
    await tabTo(page, target);
    await page.keyboard.press("Enter");
  };
  await tabTo(page, tab(page, "Watch"));
  for (let i = 0; i < 2; i++) await page.keyboard.press("ArrowRight");
  await press(part(page, "question-fit"));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(button(page, "Choose a file"))]);
  await chooser.setFiles({ name: "towns.txt", mimeType: "text/plain", buffer: Buffer.from(towns) });
  await focused(page, field(page, "Search"));
  await page.keyboard.type("leeds\n");
  await press(page.getByRole("button", { name: hostile }));
  await focused(page, button(page, "Table of the series"));
  await press(button(page, "Fit the model to it"));
  await shows(page, "An early estimate");
  await tabTo(page, button(page, "Watch the fitted market"), "Shift+Tab");
  await page.keyboard.press("Enter");
  await eventually(page, async () => (await href(page)).includes("start=1990-01") && (await tick(page)) > 0);
});

test("on a phone one tap fits a country, which can be cancelled and carried on", chromium, async (t) => {
  const page = await openApp(t, smallTown, phone);
  await ask(page, "fit", tap);
  await button(page, "Fit Spain").tap();
  await shows(page, "An early estimate");
  assert.deepEqual(await hidden(page, "fit-answer"), []);
  await button(page, "Cancel").tap();
  await assertAccessible(page);
  await button(page, "Carry on").tap();
  await button(page, "Cancel").waitFor();
});

test("the reader is fetched only for a file, and says when it cannot be", chromium, async (t) => {
  let down = true;
  const site = await host(t, { intercept: (name, response) => down && name.endsWith("reader.wasm.gz") && response.writeHead(503).end() });
  const page = await newPage(t, { allow: /503/ });
  await page.goto(site.url + smallTown);
  await ready(page);
  await ask(page, "fit");
  assert.deepEqual(site.log.filter((answer) => answer.path.includes("reader")), []);
  await drop(page, "a.csv", prices("Leeds"));
  await shows(page, /could not be loaded \(the server answered 503\)/);
  down = false;
  await button(page, "Try again").click();
  await shows(page, "15 yearly values");
});

test("a policy against workers is named", chromium, async (t) => {
  const page = await newPage(t, { allow: /worker-src/, serviceWorkers: "allow" });
  await page.goto((await host(t, { headers: { "Content-Security-Policy": "worker-src 'none'" } })).url + smallTown);
  await ready(page);
  await drop(page, "a.csv", prices("Leeds"));
  await shows(page, /its worker-src must allow/);
});

test("a file is read offline once the site is stored", chromium, async (t) => {
  const site = await host(t);
  const page = await newPage(t, { serviceWorkers: "allow", allow: /ERR_/ });
  await page.goto(site.url + smallTown);
  await eventually(page, () => page.evaluate(() => Boolean(navigator.serviceWorker.controller)));
  await site.close();
  await page.reload();
  await ready(page);
  await drop(page, "a.csv", prices("Leeds"));
  await shows(page, "15 yearly values");
});

test("a long fit says how long it has left, until it is cancelled", chromium, async (t) => {
  const page = await openApp(t, "#boom-and-bust&tick=0");
  await ask(page, "fit");
  await button(page, "Fit the UK").click();
  await shows(page, /of 100 runs, .+ left/);
  await button(page, "Cancel").click();
  await button(page, "Carry on").waitFor();
  assert.match(await part(page, "fit-progress").innerText(), /of 100 runs\s*$/);
});

test("a dropped price index, a refused year, another series and a removal lose nothing", chromium, async (t) => {
  const page = await openApp(t, smallTown);
  const cpi = ["date,CPI", ...Array.from({ length: 15 }, (_, year) => `${1990 + year}-01-01,${100 + year}`)].join("\n");
  await drop(page, "towns.csv", prices("Leeds", "York"));
  await button(page, /Leeds/).click();
  await shows(page, "15 yearly values");
  await drop(page, "cpi.csv", cpi);
  await shows(page, "What is it for?");
  await assertAccessible(page);
  await page.reload();
  await ask(page, "fit");
  await page.getByRole("heading", { name: "Leeds" }).waitFor();

  await drop(page, "cpi.csv", cpi);
  await button(page, "Deflate “Leeds” by it").click();
  await button(page, "Deflate it, or keep some years").click();
  await field(page, "To the year").fill("2O03");
  await button(page, "Fit the model to it").click();
  await shows(page, "That fit cannot run until the marked entry is mended");
  await enter(page, "To the year", "2003");
  await drop(page, "towns.csv", prices("Leeds", "York"));
  await button(page, /York/).click();
  await button(page, "Show it in place of “Leeds”").click();
  await button(page, "Another of its series").click();
  await part(page, "data-answers").getByRole("button", { name: "Leeds" }).click();
  await shows(page, /14 yearly values.*deflated/);

  await button(page, "Remove the series").click();
  await page.reload();
  await ask(page, "fit");
  await assertAccessible(page);
  await page.getByRole("group", { name: "Leeds" }).getByRole("button", { name: "Open" }).click();
  await shows(page, /14 yearly values.*deflated/);
});

test("a finished fit outlasts one that an older tab starts and cancels", chromium, async (t) => {
  const older = await openApp(t, smallTown);
  const page = await older.context().newPage();
  await page.goto(await href(older));
  await ready(page);
  await ask(page, "fit");
  await button(page, "The fit's settings and ranges").click();
  await enter(page, "Series to simulate", "100");
  await button(page, "Fit Spain").click();
  const finished = await download(page, part(page, "fit-export"));

  await ask(older, "fit");
  await button(older, "The fit's settings and ranges").click();
  await enter(older, "Series to simulate", "4000"); // so that it is still running when it is cancelled
  await button(older, "Fit the UK").click();
  await shows(older, "An early estimate");
  await button(older, "Cancel").click();
  assert.match(String((await download(older, part(older, "fit-export"))).data), /,cut_short\n.*the UK.*after [\d]+ of 4000 runs/);
  await shows(older, "Fit to Spain");
  await older.close({ runBeforeUnload: true });

  await page.reload();
  assert.deepEqual(await download(page, part(page, "fit-export")), finished);
  await shows(page, "Fit to the UK");
});

const survey = "A survey of prices\nKey,When,Sales,Price\n7,1975,3,9.5\n2,1961,1,2.5\n5,1999,4,56.5\n9,1984,2,21\n";
const surveyed = "4 yearly values, from 1961 (2.5) to 1999 (56.5)";

test("a file in no usual shape is read by pointing, with a mouse or a finger", chromium, async (t) => {
  for (const [device, act] of [[{}, "click"], [phone, "tap"]]) {
    const page = await openApp(t, smallTown, device);
    await drop(page, "odd.csv", survey);
    const cell = (row, column) => part(page, "data-grid")[act]({ position: { x: 104 * column - 40, y: 32 * row + 8 } });
    await cell(3, 2);
    await shows(page, "The date is “1975”");
    await cell(3, 3);
    await shows(page, "from 1961 (1) to 1999 (4)");
    await assertAccessible(page);
    await button(page, "Use this series")[act]();
    await page.getByRole("heading", { name: "Sales" }).waitFor();
  }
});

test("the keyboard alone points at a series", chromium, async (t) => {
  const page = await openApp(t, smallTown);
  await drop(page, "odd.csv", survey);
  await tabTo(page, page.getByLabel("The file's cells"));
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "Enter", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await shows(page, "Row 3, column 4: “9.5”");
  await page.keyboard.press("Enter");
  await shows(page, surveyed);
  await tabTo(page, button(page, "Use this series"));
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Price" }).waitFor();
});
