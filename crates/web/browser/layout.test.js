// What is in view at each size, and whether everyone can use it.

import assert from "node:assert/strict";
import axe from "axe-core";
import { visit, visitBoth } from "./visit.js";
import { HALL, PHONE, SMALL_PHONE } from "./visitor.js";

/** @import { Visitor } from "./visitor.js" */

/** Each game, with the parts of it that must be wholly in view. */
const GAMES = /** @type {const} */ ([
  ["#scenario=challenge_1_missing_page", "#goal, .tile, .question"],
  [
    "#scenario=challenge_3_force_k&moves=4,1&round=2",
    "#goal, .panel:first-child .tile, .question, .choices button",
  ],
  [
    "#scenario=challenge_5_belady_anomaly&moves=1,2,3,4,1,2,5,1,2,3,4,5&round=12",
    "#goal .claim, .question",
  ],
  [
    "#scenario=textbook_trace&round=20&proof=phases&line=3",
    ".strip svg, [aria-pressed=true] .claim",
  ],
  [
    "#scenario=routing_log_lower_bound&as=player&round=0",
    ".panel:first-child svg, .question, #typed",
  ],
  ["#scenario=ski_lower_bound&as=player&moves=rent&round=1", ".bars, .choices button"],
  ["#scenario=servers_line&as=player&round=9", ".graph svg, .question"],
]);
const VIEWS = [
  "scenarios",
  "challenges",
  "editor",
  "homework&requests=1..30&k=3",
  "report&scenario=det_lower_bound&k=2",
  "solver&scenario=det_lower_bound",
];

/**
 * Runs in the page. Whatever is cut off, spills sideways, or is too small for a finger.
 * @param {string} wanted the parts that must be in view
 * @param {number} least the height of a button
 */
function flaws(wanted, least) {
  const all = (/** @type {string} */ selector) =>
    [...document.querySelectorAll(selector)].filter((one) => one.checkVisibility());
  const isCutOff = (/** @type {Element} */ part) => {
    const { top, bottom, left, right } = part.getBoundingClientRect();
    const boxes = [
      document.documentElement,
      part.parentElement?.closest("#board, #proof, #goal, main") ?? document.body,
    ];
    return boxes
      .map((box) => box.getBoundingClientRect())
      .some(
        (box) =>
          top < box.top - 1 ||
          bottom > box.bottom + 1 ||
          left < box.left - 1 ||
          right > box.right + 1,
      );
  };
  const spills = (/** @type {Element} */ box) => box.scrollWidth > box.clientWidth + 1;
  return [
    ...wanted
      .split(", ")
      .filter((selector) => all(selector).length === 0 || all(selector).some(isCutOff))
      .map((it) => `cut off: ${it}`),
    ...all("html, main, #board, #tabs, #controls button, .printed .scroll")
      .filter(spills)
      .map((it) => `spills: ${it.id || it.textContent}`),
    ...all("button:not(.link)")
      .filter((one) => one.getBoundingClientRect().height < least)
      .map((it) => `small: ${it.textContent}`),
  ];
}

/** Where each control is. An answer or a proof's line is no control. @param {Visitor} visitor */
const controls = (visitor) =>
  visitor.page.$$eval("button:not([data-answer], #proof *)", (all) =>
    all.map((one) => JSON.stringify(one.getBoundingClientRect())),
  );

visitBoth(
  "the goal, the board and the answer fit one screen, under six controls that stay in place",
  async (visitor) => {
    for (const device of [SMALL_PHONE, PHONE, HALL]) {
      await visitor.page.setViewport({ ...device, hasTouch: false });
      let places;
      for (const [link, wanted] of GAMES) {
        await visitor.follow(link);
        const where = `${link} at ${device.width}`;
        assert.deepEqual(await visitor.page.evaluate(flaws, `${wanted}, #controls`, 36), [], where);
        places ??= await controls(visitor);
        assert.equal(places.length, 6);
        // The header's two move by a pixel or two with a title of two lines.
        assert.deepEqual((await controls(visitor)).slice(2), places.slice(2), where);
      }
      for (const view of VIEWS) {
        await visitor.follow(`#view=${view}`);
        assert.deepEqual(
          await visitor.page.evaluate(flaws, "#tabs button", 36),
          [],
          `${view} at ${device.width}`,
        );
      }
    }
  },
);

visit(
  "an embed fits a small frame, with its buttons, its field and its chosen line",
  async (visitor) => {
    for (const size of [
      { width: 480, height: 270 },
      { width: 300, height: 400 },
      { width: 960, height: 540 },
    ]) {
      await visitor.page.setViewport(size);
      for (const [link, wanted] of [GAMES[3], GAMES[4]]) {
        await visitor.follow(`${link}&embed=1`);
        assert.deepEqual(
          await visitor.page.evaluate(flaws, `${wanted}, #controls`, 20),
          [],
          `${link} at ${size.width}`,
        );
      }
    }
    await visitor.follow("#scenario=rand_lower_bound&as=adversary&embed=1");
    assert.deepEqual(await visitor.texts("#controls button"), ["Undo", "Redo", "Reveal", "Proof"]);
  },
);

visit("no two nodes or labels of a large network overlap", async (visitor) => {
  for (const device of [PHONE, HALL]) {
    await visitor.page.setViewport({ ...device, hasTouch: false });
    await visitor.follow("#scenario=routing_log_lower_bound&round=16");
    const boxes = await visitor.page.$$eval(".vertex rect, .graph .label", (all) =>
      all.map((one) => one.getBoundingClientRect().toJSON()),
    );
    assert(boxes.length > 2 * 32 + 20);
    const overlap = (/** @type {DOMRect} */ a, /** @type {DOMRect} */ b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    assert.deepEqual(
      boxes.filter((a, at) => boxes.slice(0, at).some((b) => overlap(a, b))),
      [],
    );
  }
});

visit("axe finds nothing serious in any view, in either theme", async (visitor) => {
  await visitor.open("#scenario=challenge_1_missing_page");
  await visitor.page.evaluate(axe.source);
  /** @param {string} where */
  const audit = async (where) => {
    const found = await visitor.page.evaluate(async () => {
      const { run } = /** @type {typeof axe} */ (Reflect.get(window, "axe"));
      const { violations } = await run({ resultTypes: ["violations"] });
      const serious = violations.filter(
        ({ impact }) => impact === "serious" || impact === "critical",
      );
      return serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
    });
    assert.deepEqual(found, [], where);
  };
  for (const theme of ["light", "dark"]) {
    await visitor.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: theme }]);
    for (const link of [
      ...VIEWS.map((view) => `#view=${view}`),
      "#rund=1",
      ...GAMES.map(([link]) => link),
    ]) {
      await visitor.follow(link);
      await audit(`${link}, ${theme}`);
    }
  }
  for (const item of ["The player", "Share a link", "Open a file", "Save a page"]) {
    await visitor.click("Menu");
    await audit("the menu");
    await visitor.click(item);
    await audit(item);
    await visitor.click("Close");
  }
});
