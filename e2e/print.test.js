// The app on paper.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openApp } from "./harness.js";
import { button, canvas, chromium, drawn, eventually, inked } from "./workbench.js";

test("a print is one light page, whose pictures keep their shape and whose buttons keep their icons", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=1500", { colorScheme: "dark" });
  await drawn(page, "map");
  await drawn(page, "chart-0");
  const corner = () => canvas(page, "map").evaluate((map) => map.getContext("2d").getImageData(0, 0, 1, 1).data[0]);
  const dark = await corner();
  await canvas(page, "map").evaluate((map) =>
    addEventListener("beforeprint", () => (globalThis.printed = map.getContext("2d").getImageData(0, 0, 1, 1).data[0])));
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1);
  assert.equal(await page.evaluate(() => globalThis.printed), 255);
  await eventually(page, async () => (await corner()) === dark);

  // No frame is drawn while a page is laid out for paper, so this measures within one task.
  const stretches = await page.evaluate(() => {
    for (const { media } of [...document.styleSheets].flatMap((sheet) => [sheet, ...sheet.cssRules])) {
      if (media?.length) media.mediaText = media.mediaText.replace("screen", "speech").replace("print", "all");
    }
    document.body.style.width = "718px";
    return [...document.querySelectorAll(".app canvas")].map((e) => e.offsetWidth / e.offsetHeight / (e.width / e.height));
  });
  assert.ok(stretches.length >= 2 && stretches.every((stretch) => Math.abs(stretch - 1) < 0.01), String(stretches));
  // Printers leave out backgrounds.
  await canvas(page, "map").press("s");
  await page.addStyleTag({ content: "*, ::before { background: none !important }" });
  assert.ok(await inked(button(page, "Zoom in")));
});
