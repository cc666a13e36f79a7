// The page where there is no graphics card, with every pixel really drawn: node e2e/software.bench.js [SITE…].
// Other built sites, such as another branch's, are measured in turn with this one.
import { launch } from "./browser.js";
import { serve, siteDir } from "./server.js";
import { edem } from "./tools.js";

const rounds = 3;
const sweep = "sweep run6 --vary sigma=5:30:5 --vary balancer=-2:2:0.5 --seeds 1-5".split(" "); // the Lab's default

const sites = await Promise.all([siteDir, ...process.argv.slice(2)].map((dir) => serve({ dir })));
const browser = await launch();
const system = await browser.newBrowserCDPSession();
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The processor time of all the browser's processes so far, in milliseconds. */
const spent = async () => (await system.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);

/** Opens run 6 as a first visit does, playing, and leaves the browser's optimising compiler some time. */
async function open(site) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(`${site.url}?meter`);
  await page.getByRole("button", { name: "Pause" }).waitFor({ timeout: 120_000 });
  await page.getByLabel("Speed").selectOption({ label: "Normal" }); // in place of the slow opening
  await page.waitForTimeout(4000);
  return page;
}

async function play(page) {
  const before = await spent();
  const { seconds, times } = await page.evaluate(async () => {
    performance.clearMeasures();
    const start = performance.now();
    await new Promise((resolve) => setTimeout(resolve, 8000));
    const painted = performance.getEntriesByName("edem frame").filter((frame) => frame.detail > 0);
    return { seconds: (performance.now() - start) / 1000, times: painted.map((frame) => frame.duration) };
  });
  return {
    "frames/s": times.length / seconds,
    "our ms a frame": times.reduce((sum, time) => sum + time) / times.length,
    "processor ms a frame": ((await spent()) - before) / times.length,
  };
}

/** From the press of the button to the last result on show, with the run playing on. */
async function runSweep(page, reading) {
  await page.getByRole("tab", { name: "Lab" }).click();
  await page.locator('[data-id="question-sweep"]').click();
  await page.waitForTimeout(reading);
  const before = await spent();
  const time = await page.getByRole("button", { name: "Run the sweep" }).evaluate(async (button) => {
    const start = performance.now();
    button.click();
    while (!document.querySelector('[data-id="sweep-export"]')) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  });
  const processor = (await spent()) - before;
  await page.getByText("270 of 270 runs").first().waitFor();
  await page.close();
  return { time, processor };
}

/** From the press of a country's button, with the run playing on, to the fit's first estimate. */
async function firstEstimate(page) {
  await page.getByRole("tab", { name: "Lab" }).click();
  await page.locator('[data-id="question-fit"]').click();
  const time = await page.getByRole("button", { name: "Fit the US" }).evaluate(async (button) => {
    const start = performance.now();
    button.click();
    while (!document.querySelector('[data-id="fit-answer"]')?.textContent?.includes("early estimate")) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  });
  await page.close();
  return time;
}

function native() {
  const start = performance.now();
  edem(...sweep);
  return performance.now() - start;
}

native(); // builds it
const taken = sites.map(() => []);
for (let round = 0; round < rounds; round++) {
  for (const [i, site] of sites.entries()) {
    const page = await open(site);
    const figures = await play(page);
    // The Lab fetches its engine while a user reads the form, so it matters how soon the button is pressed.
    for (const [when, reading] of [["after 1 s", 1000], ["at once", 0]]) {
      const { time, processor } = await runSweep(page.isClosed() ? await open(site) : page, reading);
      const alone = median([native(), native(), native()]);
      Object.assign(figures, {
        [`sweep ${when}, ms`]: time, [`sweep ${when}, processor ms`]: processor, [`sweep ${when}, over edem sweep`]: time / alone,
      });
    }
    Object.assign(figures, { "a fit's first estimate, ms": await firstEstimate(await open(site)) });
    taken[i].push(figures);
  }
}
for (const [i, site] of sites.entries()) {
  console.log(`${site.dir}, the median of ${rounds} and their range`);
  for (const name of Object.keys(taken[i][0])) {
    const values = taken[i].map((figures) => figures[name]);
    console.log(`  ${name}: ${median(values).toFixed(1)} (${Math.min(...values).toFixed(1)} to ${Math.max(...values).toFixed(1)})`);
  }
  site.close();
}
await browser.close();
