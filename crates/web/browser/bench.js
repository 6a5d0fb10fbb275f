// How soon the page can be played, how long a step takes, and a run against one native thread.

import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { command, launch, PAGE, Visitor } from "./visitor.js";

const REPEATS = 5;
const RUNS = [
  "det_lower_bound",
  "rand_lower_bound",
  "three_adversaries",
  "locality",
  "script_player",
  "routing_log_lower_bound",
  "ski_coins",
  "servers_line",
];
const STEPPED = ["det_lower_bound", "rand_lower_bound", "routing_log_lower_bound", "servers_line"];

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** @param {() => unknown} work */
async function timed(work) {
  const begun = performance.now();
  await work();
  return performance.now() - begun;
}

/** @type {(what: string, found: string, isMet: boolean, target: string) => void} */
const say = (what, found, isMet, target) =>
  console.log(`${isMet ? "✓" : "✗"} ${what.padEnd(36)}${found.padEnd(34)}target ${target}`);

const browser = await launch();
const size = statSync(PAGE).size / 1e6;
say("size", `${size.toFixed(2)} MB`, size <= 3, "3 MB");

const openings = [];
for (let repeat = 0; repeat < REPEATS; repeat++) {
  const { page } = await Visitor.arrive(browser);
  await page.goto(pathToFileURL(PAGE).href, { waitUntil: "commit" });
  const since = await page.waitForFunction(
    () => document.querySelector("[data-answer]") && performance.now(),
  );
  openings.push(Number(await since.jsonValue()));
  await page.context().close();
}
say("playable after", `${median(openings).toFixed(0)} ms`, median(openings) <= 1000, "1,000 ms");

const visitor = await Visitor.arrive(browser);
const { page } = visitor;
for (const scenario of STEPPED) {
  await visitor.open(`#scenario=${scenario}`);
  // From the key's event until the new round is laid out.
  const times = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const times = [];
    let pressed = 0;
    addEventListener(
      "keydown",
      (event) => {
        pressed = event.timeStamp;
      },
      true,
    );
    const record = () => document.body.offsetHeight > 0 && times.push(performance.now() - pressed);
    new MutationObserver(record).observe(document.getElementById("round") ?? document, {
      childList: true,
    });
    return times;
  });
  // There and back, since the shortest of these games has 16 rounds.
  for (let step = 0; step < 45; step++)
    await visitor.press(step % 30 < 15 ? "ArrowRight" : "ArrowLeft");
  const steps = await times.jsonValue();
  const found = `${median(steps).toFixed(1)} ms, at most ${Math.max(...steps).toFixed(1)}`;
  say(`a step of ${scenario}`, found, median(steps) <= 50, "50 ms");
}

for (const scenario of RUNS) {
  const [inPage, native] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    inPage.push(await timed(() => page.evaluate((name) => window.nemesis.play(name), scenario)));
    native.push(await timed(() => command("play", scenario, "--format", "json", "--threads", "1")));
  }
  const ratio = median(inPage) / median(native);
  const found = `${ratio.toFixed(2)} × (${median(inPage).toFixed(0)} ms, ${median(native).toFixed(0)} ms)`;
  say(`a run of ${scenario}`, found, ratio <= 2.5, "2.5 ×");
}
await browser.close();
