// The app's own work in a frame on a graphics card, and the time of a seek, in real Chromium: node e2e/frame.bench.js.
// Own work is simulating, describing, changing the document and making triangles.
import { launch } from "./browser.js";
import { serve } from "./server.js";

const site = await serve();
const browser = await launch();
const quantile = (values, q) => values.toSorted((a, b) => a - b)[Math.floor(q * (values.length - 1))];

async function open(link, tick) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  // Without a graphics card the pixels are filled on the same cores, and would be timed as our work.
  await page.addInitScript(() => {
    globalThis.WebGL2RenderingContext.prototype.drawElements = () => {};
    globalThis.CanvasRenderingContext2D.prototype.drawImage = () => {};
  });
  await page.goto(`${site.url}?meter&draw=card#${link}&ticks=2000000&tick=${tick}`);
  await page.waitForFunction((at) => document.title.includes(` tick ${at} `), tick, { timeout: 600_000 });
  return page;
}

async function frames(what, page) {
  await page.getByRole("button", { name: "Play" }).click();
  await page.waitForTimeout(4000); // for the browser's optimising compiler
  await page.evaluate(() => performance.clearMeasures());
  await page.waitForTimeout(8000);
  const times = await page.evaluate(() => performance.getEntriesByName("edem frame").map((frame) => frame.duration));
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  console.log(`${what}: median ${quantile(times, 0.5).toFixed(1)} ms, mean ${mean.toFixed(1)}, 90th percentile ${quantile(times, 0.9).toFixed(1)}; ${times.length / 8} frames/s`);
  await page.close();
}

async function seeks(what, page) {
  const times = await page.evaluate(async () => {
    const { document, Event, requestAnimationFrame } = globalThis;
    const line = document.querySelector('[data-id="timeline"] input');
    const taken = [];
    for (let i = 1; i <= 30; i++) {
      const tick = ((i * 37) % 240) * 4096 + 4095; // as far from a checkpoint as can be
      await new Promise((resolve) => setTimeout(resolve, 300));
      const start = performance.now();
      line.value = tick;
      line.dispatchEvent(new Event("input"));
      while (!document.title.includes(` tick ${tick} `)) await new Promise(requestAnimationFrame);
      taken.push(performance.now() - start);
    }
    return taken;
  });
  console.log(`${what}: median ${quantile(times, 0.5).toFixed(0)} ms, longest ${Math.max(...times).toFixed(0)}`);
  await page.close();
}

await frames("frame of run 6 at tick 1,000", await open("preset=run6", 1000));
await frames("frame of run 6 at tick 1,000,000", await open("preset=run6", 1_000_000));
await frames("frame with 10,000 agents", await open("preset=run6&width=506&height=506&buyers=5000&sellers=5000", 100));
await seeks("seek in 1,000,000 ticks of run 6", await open("preset=run6", 1_000_000));
await seeks("seek in 1,000,000 ticks of run 1", await open("preset=run1", 1_000_000));
await browser.close();
site.close();
