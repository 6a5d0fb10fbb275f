// The page in a frame of a real reveal.js deck.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { serve, visitBoth } from "./visit.js";

const reveal = (/** @type {string} */ file) =>
  readFileSync(new URL(`../node_modules/reveal.js/dist/${file}`, import.meta.url), "utf8");

/** The game is on the third slide, two rounds before its end. */
const DECK = `<!doctype html><link rel="icon" href="data:,"><style>${reveal("reveal.css")}</style>
<div class="reveal"><div class="slides"><section>One</section><section>Two</section>
<section><iframe src="nemesis.html#scenario=textbook_trace&round=18&embed=1" width="900" height="500"></iframe></section>
<section>Four</section></div></div>
<script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;

const { origin, asked } = await serve({ "/": DECK, "/reveal.js": reveal("reveal.js") });

visitBoth(
  "a frame has the keys only while its slide is shown, and gives them back",
  async ({ page }) => {
    asked.length = 0;
    await page.goto(origin);
    const frame = await page.waitForFrame((frame) => frame.url().includes("nemesis.html"));
    /** @type {(slide: number, round: number, hasKeys: boolean) => Promise<void>} */
    const reaches = async (slide, round, hasKeys) => {
      const isThere = (/** @type {number} */ slide, /** @type {boolean} */ hasKeys) =>
        Reflect.get(window, "Reveal").getIndices().h === slide - 1 &&
        (document.activeElement?.tagName === "IFRAME") === hasKeys;
      await page.waitForFunction(isThere, { polling: 20 }, slide, hasKeys);
      const isAtRest = (/** @type {number} */ round) =>
        !document.body.ariaBusy &&
        document.getElementById("round")?.textContent === `Round ${round} of 20`;
      await frame.waitForFunction(isAtRest, { polling: 20 }, round);
    };
    await reaches(1, 18, false);
    /** @type {[import("puppeteer-core").KeyInput, number, number, boolean][]} */
    const presses = [
      ["ArrowRight", 2, 18, false],
      ["ArrowRight", 3, 18, true],
      ["ArrowRight", 3, 19, true],
      ["Escape", 3, 19, false],
      ["ArrowLeft", 2, 19, false],
      ["PageDown", 3, 19, true],
      ["PageDown", 3, 20, true],
      ["PageDown", 4, 20, false],
    ];
    for (const [key, ...then] of presses) {
      await page.keyboard.press(key);
      await reaches(...then);
    }
    assert.deepEqual(asked.toSorted(), ["/", "/nemesis.html", "/reveal.js"]);
  },
);
