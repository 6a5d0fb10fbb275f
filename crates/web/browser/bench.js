// How soon the page can be played, how long a step takes, and a run against one native thread.

import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { command, HALL, launch, PAGE, Visitor } from "./visitor.js";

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
say("size", `${size.toFixed(2)} MB`, size <= 4, "4 MB");

const openings = [];
for (let repeat = 0; repeat < REPEATS; repeat++) {
  const { page } = await Visitor.arrive(browser, HALL);
  await page.evaluateOnNewDocument(() => {
    const note = () =>
      document.querySelector("[data-answer]") &&
      requestAnimationFrame(() => performance.mark("playable"));
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  await page.goto(`${pathToFileURL(PAGE).href}#scenario=challenge_1_missing_page`);
  const since = await page.waitForFunction(
    () => performance.getEntriesByName("playable")[0]?.startTime,
    { polling: 200 },
  );
  openings.push(Number(await since.jsonValue()));
  await page.browserContext().close();
}
say("playable after", `${median(openings).toFixed(0)} ms`, median(openings) <= 1000, "1,000 ms");

const visitor = await Visitor.arrive(browser, HALL);
const { page } = visitor;

/**
 * Times each key, from its event until the change that it makes to a part of the page is laid out.
 * @type {(what: string, selector: string, keys: string[]) => Promise<void>}
 */
async function timeKeys(what, selector, keys) {
  const times = await page.evaluateHandle((selector) => {
    /** @type {number[]} */
    const times = [];
    let pressed = 0;
    const note = (/** @type {Event} */ event) => {
      pressed = event.timeStamp;
    };
    addEventListener("keydown", note, true);
    const record = () => {
      if (pressed && document.body.offsetHeight > 0) times.push(performance.now() - pressed);
      pressed = 0;
    };
    const changes = { childList: true, characterData: true, subtree: true };
    new MutationObserver(record).observe(document.querySelector(selector) ?? document, changes);
    return times;
  }, selector);
  for (const key of keys) await visitor.press(key);
  const all = await times.jsonValue();
  say(
    what,
    `${median(all).toFixed(1)} ms, at most ${Math.max(...all).toFixed(1)}`,
    median(all) <= 50,
    "50 ms",
  );
}

for (const scenario of STEPPED) {
  await visitor.open(`#scenario=${scenario}`);
  // There and back, since the shortest of these games has 16 rounds.
  const keys = Array.from({ length: 45 }, (_, step) =>
    step % 30 < 15 ? "ArrowRight" : "ArrowLeft",
  );
  await timeKeys(`a step of ${scenario}`, "#round", keys);
}

await visitor.drop({ "long.txt": { line: "/a/page/of/some/length.html\n", times: 30_000 } });
await visitor.click("long.txt");
await page.focus(".cm-content");
await timeKeys("a key in a trace of 30,000 lines", ".cm-content", Array(15).fill("Enter"));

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
