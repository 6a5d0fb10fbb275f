// The report, the solver and the homework are about the game on show.

import assert from "node:assert/strict";
import { visit } from "./visit.js";

const COMMAND_LINE = /--[a-z]|nemesis /;

visit(
  "the report is of the k, the player and the moves on show, with its verdict first",
  async (visitor) => {
    await visitor.open("#scenario=det_lower_bound");
    await visitor.press("p", ..."fifo", "Enter", "k", "5", "Enter");
    await visitor.click("Menu", "Report");
    assert.match(await visitor.text(), /Fifo against MissingPage.*k = 5.*✓ .*Fifo k = 5 4\.99/);
    assert.doesNotMatch(await visitor.text(), /Lru/);
    await visitor.click("All 12 matches");
    assert.equal((await visitor.texts(".printed td:first-child")).length, 12);

    await visitor.follow(
      "#scenario=challenge_5_belady_anomaly&moves=1,2,3,4,1,2,5,1,2,3,4,5&round=12",
    );
    await visitor.click("Menu", "Report");
    assert.match(await visitor.text(), /Solved!.*Fifo 3 9 .*Fifo 4 10 /);
    await visitor.follow("#view=report&scenario=det_lower_bound&k=3&as=player&moves=1,2&round=5");
    const [match] = JSON.parse(`${(await visitor.download("Download JSON")).bytes}`).results;
    assert.deepEqual(
      [match.player, match.online_cost, match.adversary_cost],
      ["Moves([1, 2])", 5, 4],
    );
  },
);

visit("a solution leads in one tap to its adversary, who forces that ratio", async (visitor) => {
  const games = /** @type {const} */ ([
    ["textbook_trace&player=Fifo", "k = 3, any number of pages: the ratio is exactly 3", 3],
    ["ski_lower_bound", "B = 4: the ratio is exactly 7/4", 1.75],
    ["servers_greedy_killer&player=DoubleCoverage", "the ratio is exactly 2", 2],
  ]);
  for (const [scenario, verdict, ratio] of games) {
    await visitor.follow(`#view=solver&scenario=${scenario}`);
    // On a busy machine, the first try may run out of time.
    if (/Try for two minutes/.test(await visitor.text())) await visitor.click("Try for two");
    await visitor.sees(".verdict", verdict);
    assert.doesNotMatch(await visitor.text(), COMMAND_LINE);
    await visitor.click("Watch its worst adversary");
    await visitor.press("f", "f");
    assert(Math.abs(Number(await visitor.text("#ratio")) - ratio) < 0.05, await visitor.text());
  }
});

visit(
  "the solver names what it works on, and keeps its answers when it is stopped",
  async (visitor) => {
    await visitor.open("#view=solver&scenario=rand_lower_bound&player=Lru&k=2,16");
    await visitor.page.evaluate(() => {
      const stop = () => {
        const button = document.querySelector("li + li .waiting button");
        if (button instanceof HTMLElement) setTimeout(() => button.click());
      };
      new MutationObserver(stop).observe(document.body, { childList: true, subtree: true });
    });
    await visitor.click("All 2 matches");
    await visitor.sees(
      ".solutions",
      /k = 2, 3 pages: the ratio is exactly 2 .* Lru against any oblivious adversary, k = 16, 17 pages Solve it$/,
    );
  },
);

visit(
  "homework is taken as people write it, and its answer follows each field",
  async (visitor) => {
    await visitor.open("#scenario=challenge_1_missing_page");
    await visitor.click("Scenarios", "Homework");
    await visitor.write("1 → 2 → 3 → 4 → 1 → 2 → 5 → 1 → 2 → 3 → 4 → 5", "[name=requests]");
    await visitor.write("nothing", "[name=start]");
    for (const players of ["FIFO, LRU, OPT", "fifo lru"]) {
      await visitor.write(players, "[name=player]");
      assert.match(await visitor.text(".counts"), /Fifo 9 3 .*Lru 10 2 .*optimum 7 5 /);
    }
    assert.match(await visitor.text("#grid"), /1 1 1 4 4 4 5 5 5 5 5 5/);
    await visitor.write("3,4", "[name=k]");
    assert.deepEqual(
      (await visitor.texts("#grid h3")).slice(1),
      [3, 4].flatMap((k) => ["Fifo", "Lru", "The optimum"].map((side) => `${side}, k = ${k}`)),
    );
    await visitor.write("1 2 ) 3", "[name=requests]");
    assert.match(await visitor.text("#grid"), /^Requests /);
    assert.doesNotMatch(await visitor.text("#grid"), COMMAND_LINE);
    await visitor.write("1 2 3 4 1", "[name=requests]");
    await visitor.click("Step through it");
    await visitor.press("End");
    await visitor.sees("#board", "Fifo: 5 faults");
  },
);

visit("the scenarios are in a course's order, and none is left over", async (visitor) => {
  await visitor.open("#view=scenarios");
  assert.equal((await visitor.texts(".card small"))[0], "det_lower_bound");
  assert.equal((await visitor.texts(".card:has(sub) sub"))[0], "k");
  assert.doesNotMatch(
    await visitor.text(".group h2"),
    /\bMore\b/i,
    "list it in page/state/course.js",
  );
});
