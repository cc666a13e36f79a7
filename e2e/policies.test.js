// The site where a server or a browser denies what it can. A refusal that reaches the console fails a test.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { host, newPage, openFramed, ready, siteDir, siteURL } from "./harness.js";
import {
  ask, button, chromium, download, drawn, enter, eventually, expected, findOut, go, inked, inspects, paintedBy, part, shows, tick,
} from "./workbench.js";

const strict = "default-src 'self' 'wasm-unsafe-eval'";

async function openUnder(t, headers, address, options) {
  const page = await newPage(t, options);
  await page.goto((await host(t, { headers })).url + address);
  await ready(page);
  return page;
}

test("it plays where a Permissions-Policy denies gamepads, on its own page or on its host's", chromium, async (t) => {
  const headers = { "Permissions-Policy": "gamepad=()" };
  const plays = async (page) => {
    await ready(page);
    await paintedBy(page, "card"); // it is Ebitengine that asks for them
    await drawn(page, "map", await drawn(page, "map"));
    await eventually(page, async () => (await tick(page)) > 0);
    await button(page, "Pause").click();
  };
  await plays(await openUnder(t, headers, "?draw=card"));
  await plays((await openFramed(t, `${await siteURL()}?embed=1&draw=card`, { headers })).frame);
});

test("under a strict Content-Security-Policy the app has its icons, its lab and its exports", chromium, async (t) => {
  const page = await openUnder(t, { "Content-Security-Policy": strict }, "#preset=run6&ticks=100&tick=50");
  await inspects(page, expected("run6", 50));
  await drawn(page, "map");
  await go(page, "Inspect");
  for (const name of ["Step", "Reset", "Zoom in", "Dark theme"]) assert.ok(await inked(button(page, name)), `${name} is blank`);
  await go(page, "Share");
  assert.match((await download(page, button(page, "Export PNG"))).name, /\.png$/);
  await ask(page, "sweep");
  await enter(page, "Seeds for each", "1");
  await button(page, "Run the sweep").click();
  await part(page, "sweep-export").waitFor();
});

test("no other page has anything that a strict Content-Security-Policy refuses", chromium, async (t) => {
  const site = await host(t, { headers: { "Content-Security-Policy": "default-src 'self'" } });
  const page = await newPage(t);
  await page.addInitScript(() => {
    globalThis.refused = [];
    addEventListener("securitypolicyviolation", (event) => globalThis.refused.push(event.effectiveDirective));
  });
  for (const name of fs.readdirSync(siteDir).filter((file) => file.endsWith(".html") && file !== "index.html")) {
    await page.goto(site.url + name);
    assert.deepEqual(await page.evaluate(() => [...globalThis.refused, ...[...document.querySelectorAll("[style]")].map((e) => e.outerHTML)]), [], name);
  }
});

test("a policy against workers stops only the lab, which names it", chromium, async (t) => {
  const headers = { "Content-Security-Policy": `${strict}; worker-src 'none'` };
  const page = await openUnder(t, headers, "#preset=run6&tick=50", { allow: /worker-src/, serviceWorkers: "allow" });
  await findOut(page, "sweep");
  await shows(page, /Content-Security-Policy forbids.*worker-src/);
  await go(page, "Settings");
  await button(page, "Step").click();
  assert.equal(await tick(page), 51);
});

test("with the clipboard, history, caches and canvas reading all refused, it runs and claims nothing", chromium, async (t) => {
  const page = await newPage(t);
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("Not allowed", "SecurityError");
    };
    Clipboard.prototype.writeText = Document.prototype.execCommand = History.prototype.replaceState = CacheStorage.prototype.open = refuse;
    Navigator.prototype.getGamepads = URL.createObjectURL = refuse;
    // As browsers that resist fingerprinting do.
    const { getImageData } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.getImageData = function (...area) {
      const image = getImageData.apply(this, area);
      image.data.fill(255);
      return image;
    };
  });
  await page.goto(`${await siteURL()}#preset=run6&tick=50`);
  await shows(page, /no labels.*reading a canvas/);
  await drawn(page, "map");
  await go(page, "Share");
  await button(page, "Step").click();
  await inspects(page, expected("run6", 51));
  await button(page, "Copy link").click();
  await shows(page, /Copy this by hand: http.*tick=51/);
  await button(page, "Save scenario").click();
  await shows(page, /could not be saved[^]*Not allowed/);
  assert.equal(await part(page, "flash").textContent(), "");
});
