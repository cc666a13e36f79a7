// Films: made in the page, and played by a browser.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { assertAccessible, edem, host, needs, newPage, openApp, root, tempDir } from "./harness.js";
import { button, chromium, download, enter, field, go, part, shows, tick } from "./workbench.js";

/** What the browser's own decoder makes of a GIF. Orange is the share of the map's side in the colour of a bubble. */
const decode = (page, data) =>
  page.evaluate(async (base64) => {
    const decoder = new globalThis.ImageDecoder({ type: "image/gif", data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)) });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
    const film = { frames: frameCount, loops: repetitionCount === Infinity, seconds: 0, orange: [] };
    for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      const [width, height] = [image.displayWidth / 2, image.displayHeight];
      const copy = new OffscreenCanvas(width, height).getContext("2d");
      copy.drawImage(image, 0, 0);
      const pixels = new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer);
      film.orange.push(pixels.filter((c) => (c & 255) - ((c >> 16) & 255) > 30).length / pixels.length);
      film.seconds += image.duration / 1e6;
      image.close();
    }
    return film;
  }, data.toString("base64"));

function assertShowsABubble({ orange, loops }) {
  assert.ok(loops && orange[0] < 0.02 && orange.at(-1) > 0.25, `orange goes from ${orange[0]} to ${orange.at(-1)}`);
}

test("Share makes a film while the controls answer, and can cancel it", chromium, async (t) => {
  const page = await openApp(t, "#preset=run6&tick=50");
  await go(page, "Share");
  await page.getByText("stretch and pace").click();
  await enter(page, "Seconds of film", "60");
  await button(page, "Export GIF").click();
  await button(page, "Step").click();
  assert.equal(await tick(page), 51);
  await assertAccessible(page);
  await part(page, "cancel-film").click();
  await part(page, "film-progress").waitFor({ state: "detached" });

  await enter(page, "Seconds of film", "1");
  for (const [box, entry] of [["First", "300"], ["Last", "700"], ["First", "1000"]]) await enter(page, `${box} tick`, entry);
  await button(page, "Export GIF").click();
  await shows(page, "The film cannot be made until the marked entry is mended");
  await enter(page, "Last tick", "1500");
  assert.deepEqual([await page.locator('[aria-invalid="true"]').count(), await field(page, "First tick").inputValue()], [0, "1000"]);
  await enter(page, "First tick", "0");
  await enter(page, "Last tick", "2500");
  const { name, data } = await download(page, button(page, "Export GIF"));
  await shows(page, `Saved ${name}`);
  const film = await decode(page, data);
  assert.deepEqual([name, film.frames, film.seconds.toFixed(2), await tick(page)], ["a-bubble-from-nothing.gif", 16, "3.00", 51]);
  assertShowsABubble(film);
});

test("the README's film is under 2 MB, and ends on a bubble", chromium, async (t) => {
  const [, file] = fs.readFileSync(path.join(root, "README.md"), "utf8").match(/!\[.+\]\((.+)\)/);
  const data = fs.readFileSync(path.join(root, file));
  assert.ok(data.length < 2e6, `${file} has ${data.length} bytes`);
  const page = await newPage(t);
  await page.goto((await host(t, { intercept: (_, response) => response.end("blank") })).url);
  assertShowsABubble(await decode(page, data));
});

test("a browser plays the MP4 of edem film to its end", needs("chromium", "ffmpeg"), async (t) => {
  const file = path.join(tempDir(), "film.mp4");
  edem("film", "run6", "--width", "480", "--seconds", "1", "--fps", "5", "--out", file);
  const page = await newPage(t);
  const played = await page.evaluate(async (base64) => {
    const video = Object.assign(globalThis.document.createElement("video"), { muted: true, src: `data:video/mp4;base64,${base64}` });
    await Promise.all([video.play(), new Promise((resolve, reject) => Object.assign(video, { onended: resolve, onerror: reject }))]);
    return [video.videoWidth, video.videoHeight, video.duration];
  }, fs.readFileSync(file, "base64"));
  assert.deepEqual(played, [480, 270, 3]);
});
