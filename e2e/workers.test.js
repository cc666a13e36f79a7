// ui/internal/jobs's own Go tests, compiled to WebAssembly and run in Chromium against the built site's workers.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { edem, host, needs, newPage, root, run, siteDir, tempDir } from "./harness.js";
import { eventually, findOut, part, shows, standsAt, tab } from "./workbench.js";

let compiled;

function labTests() {
  if (!compiled) {
    const file = path.join(tempDir(), "lab.wasm");
    run("go", ["test", "-c", "-ldflags=-s -w", "-o", file, "./ui/internal/jobs"], { cwd: root, env: { ...process.env, GOOS: "js", GOARCH: "wasm" } });
    compiled = fs.readFileSync(file);
  }
  return compiled;
}

/** Runs the Go tests that match a pattern. `fault(name, response)` may answer for the site's files. */
async function goTest(t, pattern, fault) {
  const own = { "/blank.html": "<!doctype html><link rel=icon href=data:,>", "/lab.wasm": labTests() };
  const site = await host(t, { intercept: (name, response) => (own[name] ? response.end(own[name]) : fault?.(path.basename(name), response)) });
  // A timer that Go had set may fire between its exit and the page's closing.
  const page = await newPage(t, { allow: fault ? /503|already exited/ : /already exited/ });
  const output = [];
  page.on("console", (message) => output.push(message.text()));
  await page.goto(site.url + "blank.html");
  const assets = `${site.url}assets/${fs.readdirSync(path.join(siteDir, "assets"))[0]}/`;
  const status = await page.evaluate(async ([assets, pattern]) => {
    globalThis.edemAssets = assets;
    await import(assets + "wasm_exec.js");
    const go = Object.assign(new globalThis.Go(), { argv: ["lab", "-test.v", "-test.run", pattern], env: { IN_BROWSER: "1" } });
    const exited = new Promise((resolve) => (go.exit = resolve));
    go.run((await WebAssembly.instantiate(await (await fetch("lab.wasm")).arrayBuffer(), go.importObject)).instance);
    return exited;
  }, [assets, pattern]);
  return { status, output: output.join("\n") };
}

test("bands, sweeps and all 40 claims come out right in Web Workers", needs("chromium"), async (t) => {
  const { status, output } = await goTest(t, ".");
  assert.equal(status, 0, output);
  assert.match(output, /--- PASS: TestPaperMatchesAllClaims/);
  const csv = edem(..."sweep run6 --vary balancer=-1:1:0.5 --vary sigma=5:30:5 --seeds 1-5 --ticks 1500".split(" "));
  assert.equal(output.match(/SHA-256 is (\w+)/)[1], createHash("sha256").update(csv).digest("hex"), "the page's sweep differs from edem's");
});

const script = (text) => (response) => response.writeHead(200, { "Content-Type": "text/javascript" }).end(text);
const unavailable = (response) => response.writeHead(503).end();

// Side by side, as a silent death takes ten seconds to be noticed.
describe("a lost worker", { concurrency: 2 }, () => {
  for (const [what, file, answer, message] of [
    ["a silent death", "worker.js", script("postMessage({ready: true}); onmessage = () => close()"), /stopped answering/],
    ["a failed download", "worker.wasm.gz", unavailable, /could not be loaded \(the server answered 503\)/],
    ["a missing script", "worker.js", unavailable, /script could not be loaded/],
    ["a crash", "worker.js", script("postMessage({ready: true}); onmessage = () => { throw new Error('out of memory') }"), /out of memory/],
  ]) {
    test(`after ${what} a fresh worker takes over`, needs("chromium"), async (t) => {
      let requests = 0;
      const { status, output } = await goTest(t, "TestBandOfOneSeed", (name, response) => name === file && requests++ === 0 && answer(response));
      assert.equal(status, 0, output);
      assert.match(output, message);
    });
  }
});

test("a download that keeps failing ends the job with the reason", needs("chromium"), async (t) => {
  const { output } = await goTest(t, "TestBandOfOneSeed", (name, response) => name === "worker.wasm.gz" && response.end("not WebAssembly"));
  assert.match(output, /failed 3 times: the engine could not be loaded \(the file arrived damaged\)/);
});

test("the engine is fetched when the Lab is opened, and once for all workers and experiments", needs("chromium"), async (t) => {
  const [site, page] = [await host(t), await newPage(t)];
  const fetches = () => site.log.filter((answer) => answer.path.endsWith("worker.wasm.gz")).length;
  await page.goto(`${site.url}#preset=run6&ticks=100&tick=50`);
  await standsAt(page, 50);
  assert.equal(fetches(), 0);
  await tab(page, "Lab").click();
  await eventually(page, () => fetches() === 1);
  await findOut(page, "band");
  await shows(page, "100 of 100 runs");
  await findOut(page, "sweep");
  await part(page, "sweep-export").waitFor();
  assert.equal(fetches(), 1);
  await eventually(page, () => page.workers().length === 0, "every worker ends");
});
