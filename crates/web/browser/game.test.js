// The game, by mouse, touch and keys.

import assert from "node:assert/strict";
import { visit, visitBoth } from "./visit.js";
import { HALL, PHONE } from "./visitor.js";

/** Evicting as LRU would holds the missing page to k. */
const AS_LRU = [..."123412341234"];

visit(
  "the first screen is a cache, a request and a question, in a newcomer's words",
  async (visitor) => {
    await visitor.open("#scenario=challenge_1_missing_page");
    assert.deepEqual(await visitor.texts(".tile, .asked .request"), ["4", "1", "2", "3"]);
    assert.equal(
      await visitor.text(".question"),
      "The next request is 4, which you lack. Evict 1, 2 or 3?",
    );
    const jargon = /shifted|marked|phase|adaptive|MissingPage/i;
    assert.doesNotMatch(await visitor.text("#app"), jargon);
    await visitor.click("Choose 1");
    assert.doesNotMatch(await visitor.text("#board"), jargon);
    await visitor.click("Menu", "Marks and phases");
    assert.match(await visitor.text("#board"), /shifted.*marked/);
  },
);

visitBoth(
  "a finger solves a challenge, and a double tap is one move",
  async (visitor) => {
    await visitor.open("#scenario=challenge_1_missing_page");
    const tile = await visitor.button("Choose 1");
    await tile.evaluate((tile) => {
      for (const detail of [1, 2])
        tile.dispatchEvent(new MouseEvent("click", { bubbles: true, detail }));
    });
    await visitor.settle();
    assert.deepEqual(await visitor.texts("#round, #notice"), ["Round 1 of 12", ""]);
    await visitor.click(...AS_LRU.slice(1).map((page) => `Choose ${page}`), "Next challenge");
    await visitor.sees("#title", "Be the optimum");
    await visitor.click("Scenarios", "Challenges");
    await visitor.sees("main", /^1 of \d+ solved.*faulting ✓ Solved.*optimum Not tried/i);
  },
  PHONE,
);

visit(
  "a solved challenge offers no more moves, and the hint waits to be asked for",
  async (visitor) => {
    await visitor.open("#scenario=challenge_4_fifo_beats_lru");
    assert.doesNotMatch(await visitor.text(), /Use a hit/);
    await visitor.click("Hint", "Choose 1", "Choose 4", "Choose 2");
    assert.match(await visitor.text(), /Use a hit.*Solved!/);
    assert.deepEqual(await visitor.texts("[data-answer]"), []);
  },
);

visit(
  "Undo takes back one move, and Redo and Ctrl+Z work after a look at the report",
  async (visitor) => {
    await visitor.open("#scenario=det_lower_bound&k=3&as=player&moves=1,2,3,4,1,2,3&round=10");
    await visitor.press(...Array(5).fill("ArrowLeft"));
    await visitor.click("Undo");
    assert.match(await visitor.link(), /round=9&moves=1,2,3,4,1,2$/);
    await visitor.control("z");
    await visitor.click("Menu", "Report", "Game", "Redo", "Redo");
    assert.match(await visitor.link(), /moves=1,2,3,4,1,2,3$/);
    await visitor.click("Start again", "Undo");
    assert.match(await visitor.link(), /moves=1,2,3,4,1,2,3$/);
  },
);

visit("it plays by itself until it is paused", async (visitor) => {
  await visitor.open("#scenario=det_lower_bound");
  await visitor.press("+", "+", "+");
  await visitor.page.keyboard.press("Space");
  await visitor.sees("#round", /Round \d\d+ /);
  await visitor.click("Pause");
  const paused = await visitor.text("#round");
  await new Promise((resolve) => setTimeout(resolve, 300));
  assert.equal(await visitor.text("#round"), paused);
});

visit(
  "a menu asks before it discards moves, and words its refusals for the page",
  async (visitor) => {
    await visitor.open("#scenario=det_lower_bound&k=3&as=player&moves=1,2&round=5");
    await visitor.click("Menu", "The size", "8", "Keep this one");
    assert.match(await visitor.text("#pairing"), /k = 3/);
    await visitor.click("Menu", "The size", "8", "Start a new game");
    assert.match(await visitor.text("#pairing"), /k = 8/);
    await visitor.press("p", ..."lruu", "Enter");
    assert.equal(await visitor.text(".problem"), "Players Unknown player lruu Did you mean Lru?");
  },
);

visit(
  "a proof's lit rounds and its table are those on the strip, or those that cost something",
  async (visitor) => {
    const rowsInView = () =>
      visitor.page.$eval(".ledger", (box) => {
        const { top, bottom } = box.getBoundingClientRect();
        const isInView = (/** @type {DOMRect} */ row) => row.top >= top && row.bottom <= bottom + 1;
        return [...box.querySelectorAll("tbody tr")]
          .filter((row) => isInView(row.getBoundingClientRect()))
          .map((row) => row.children[1]?.textContent ?? "");
      });
    await visitor.open("#scenario=det_lower_bound&round=1000");
    await visitor.click("Proof", "✓2.");
    assert.match(await visitor.text(".because"), /^Because/);
    assert((await visitor.texts(".lit .number")).includes("999"));
    assert.equal((await rowsInView()).at(-1), "999-1,000");

    await visitor.follow(
      "#scenario=servers_greedy_killer&player=DoubleCoverage&round=100&proof=double-coverage&line=2",
    );
    const lit = (await visitor.texts(".lit .number")).map(Number);
    assert(lit.length > 5 && lit.every((round) => round < 30), `${lit}`);
  },
  HALL,
);

visit("a plot joins no rounds between which the ratio is unknown", async (visitor) => {
  await visitor.open("#scenario=routing_log_lower_bound&round=16");
  assert.doesNotMatch(
    await visitor.page.$eval(".curve", (path) => `${path.getAttribute("d")}`),
    /L/,
  );
  assert.equal((await visitor.texts(".ratio circle")).length, 2);
});

visit("the keyboard alone reaches a tile, and its focus shows", async (visitor) => {
  await visitor.open("#scenario=challenge_1_missing_page");
  await visitor.page.keyboard.down("Shift");
  await visitor.press("Tab");
  await visitor.page.keyboard.up("Shift");
  for (let tabs = 0; (await visitor.text("[data-answer]:focus")) !== "2"; tabs++) {
    assert(tabs < 10);
    await visitor.press("Tab");
  }
  await visitor.press("Enter");
  assert.match(await visitor.text("#spoken"), /^Round 1 of 12.*request is 2/);
  assert.equal(
    await visitor.page.$eval(".tile:focus", (tile) => getComputedStyle(tile).outlineStyle),
    "solid",
  );
});

visit(
  "a finger takes either side of every game",
  async (visitor) => {
    for (const game of ["by_hand", "routing_greedy_killer", "ski_lower_bound", "servers_line"]) {
      for (const side of ["player", "adversary"]) {
        await visitor.follow(`#scenario=${game}&as=${side}`);
        await visitor.press("End");
        const before = await visitor.text("#round");
        await visitor.click("Choose");
        assert.notEqual(await visitor.text("#round"), before, `${game} as the ${side}`);
        await visitor.click("Undo");
        assert.equal(await visitor.text("#round"), before, `${game} as the ${side}`);
      }
    }
  },
  PHONE,
);

visit("the terminal's keys work, in every game", async (visitor) => {
  const walks = /** @type {const} */ ([
    ["det_lower_bound&k=4", "] w 3 Enter w f f", /1,000 1,000 253 3\.953/],
    [
      "det_lower_bound&k=4",
      "k 1 6 Enter p f i f o Enter g 2 0 Enter [",
      /Round 17 .*Fifo .*k = 16/,
    ],
    ["textbook_trace", "End Home g 7 Enter n", /Next comes 4, which the optimum lacks/],
    ["textbook_trace", "End Tab ArrowDown ArrowDown ArrowUp", /Because a request marks its page/],
    ["lfu_killer", "v N = 1 0 0 0 Enter End", /Lfu: 2,003 faults/],
    ["rand_lower_bound&k=4", "m a Enter 1 Space 2 Enter u U r", /Marking: 2 faults/],
    ["three_adversaries", "a ArrowDown Enter PageDown PageDown PageUp", /Round 1 .*MissingPage/],
    ["ski_lower_bound&set=B=4&as=player", "Enter r e n t Enter b u y Enter", /2 5 2 2\.500/],
    ["servers_greedy_killer", "End t d Enter Escape", /Greedy: 100, Optimum: 11/],
    ["routing_greedy_killer", "] ]", /Round 2 .*Greedy: congestion/],
  ]);
  for (const [scenario, keys, shown] of walks) {
    await visitor.follow(`#scenario=${scenario}`);
    await visitor.press(...keys.split(" "));
    assert.match(await visitor.text(), shown, keys);
    assert.deepEqual(await visitor.texts("dialog[open], #notice:not(:empty)"), [], keys);
  }
});
