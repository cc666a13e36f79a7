// The page in the other two engines. With EDEM_SCREENSHOTS set, each leaves a picture in that folder.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { host, needs } from "./harness.js";
import { openFirefox, openWebKit } from "./other-browsers.js";
import { until } from "./tools.js";
import { expected } from "./workbench.js";

for (const [name, tool, open] of [["Firefox", "firefox-esr", openFirefox], ["WebKit", "WebKitWebDriver", openWebKit]]) {
  test(`${name} shows the number of edem run, draws the map and the chart, runs the lab, reads a file, and starts in a hidden sandbox`, needs(tool, "Xvfb"), async (t) => {
    const page = await open(t);
    const press = async (id) => { // WebKit's driver does not scroll a panel
      await page.evaluate((selector) => document.querySelector(selector).scrollIntoView({ block: "center" }), `[data-id="${id}"]`);
      await page.click(`[data-id="${id}"]`);
    };
    const shows = (text) =>
      until(async () => {
        const [words, problem] = await page.evaluate(() => [document.body.innerText, document.getElementById("loading-problem")?.textContent]);
        assert.ok(!problem, problem);
        return words.includes(text);
      }, `${name} shows "${text}"`);
    const standsAt = (tick) =>
      until(async () => (await page.evaluate(() => document.title)).includes(`tick ${tick} `), `${name} reaches ${tick}`);
    const colours = (id) =>
      page.evaluate((selector) => {
        const canvas = document.querySelector(selector);
        return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
      }, `[data-id="${id}"] canvas`);

    // Course pages hide a frame until its section is opened, and may sandbox it.
    const course = `<!doctype html><iframe hidden sandbox="allow-scripts allow-same-origin" src="./#run6&tick=5"></iframe>`;
    const site = await host(t, { intercept: (name, response) => name === "/course" && response.setHeader("Content-Type", "text/html").end(course) });

    await page.goto(`${site.url}#preset=run6&seed=1&tick=2999`);
    await standsAt(2999);
    await press("open-drawer");
    await press("step");
    await page.click('[role="tab"][value="inspect"]');
    await shows(expected("run6", 3000));
    for (const id of ["map", "chart-0"]) await until(async () => (await colours(id)) > 40, `${name} draws ${id}`);
    assert.equal(await page.evaluate(() => document.querySelector('[data-id="problem"]')?.innerText ?? ""), "");
    const folder = process.env.EDEM_SCREENSHOTS;
    if (folder) fs.writeFileSync(path.join(folder, `${name}.png`), await page.screenshot());

    await page.evaluate(() => (location.hash = "preset=run6&ticks=20&tick=20"));
    await standsAt(20);
    await page.click('[role="tab"][value="lab"]');
    await press("question-sweep");
    await press("run-sweep");
    await until(() => page.evaluate(() => document.querySelector('[data-id="sweep-export"]') !== null), `${name} finishes a sweep`);

    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["Jahr;Preis\n2004;1.000,5\n2005;1.100,5\n2006;1.250"], "prices.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    await shows("3 yearly values, from 2004 (1000.5) to 2006 (1250)");
    await page.evaluate(() => (location.hash = "market=mortgage&width=8&height=8&warm_up=1&tick=30"));
    await standsAt(30);
    await page.click('[role="tab"][value="lab"]');
    await until(() => page.evaluate(() => document.querySelector('[data-id="fit-countries"]') !== null), `${name} offers the countries`);
    await press("fit-countries");
    await until(() => page.evaluate(() => document.querySelector('[data-id="fit-like-uk"]') !== null), `${name} offers the UK`);
    await press("fit-like-uk");
    await shows("An early estimate");

    await page.goto(`${site.url}course`);
    const framed = (selector) =>
      until(() => page.evaluate((wanted) => {
        const found = frames[0].document.querySelector(wanted);
        found?.click();
        return found?.textContent;
      }, selector), `${name} has ${selector} in a frame`);
    assert.equal(await framed('[data-id="share"], #loading-problem:not(:empty)'), "Share");
    await framed('[data-id="save"]');
    assert.match(await framed('[data-id="problem"], [data-id="flash"]:not(:empty)'), /allow-downloads/);
  });
}
