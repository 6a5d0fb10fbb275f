// What the released page wrote still opens. Add to the files in `released/`, and never change one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { visit, visitBoth } from "./visit.js";

/** @param {string} name */
const released = (name) =>
  JSON.parse(readFileSync(new URL(`released/${name}.json`, import.meta.url), "utf8"));

/** Runs in the page. */
function gameOnShow() {
  const all = (/** @type {string} */ selector) =>
    [...document.querySelectorAll(selector)].map((one) =>
      one.textContent.replace(/\s/g, " ").trim(),
    );
  return {
    title: all("#title")[0],
    round: all("#round")[0],
    pairing: all("#pairing")[0],
    panels: all(".panel .title"),
    lastRequests: all(".column:is(.past, .present) .request").slice(-6),
    showsFuture: all(".column.future").length > 0,
    ratio: all("#ratio")[0] ?? null,
    theorem: all("#proof h2")[0] ?? null,
    line: all("#proof [aria-pressed=true] .claim")[0] ?? null,
    isSolved: all("#goal.solved").length > 0,
  };
}

visitBoth("every released link opens the same game", async (visitor) => {
  const { games, editor, homework } = released("links");
  await visitor.page.setViewport({ width: 1920, height: 1080 });
  for (const { about, link, game } of games) {
    await visitor.follow(link);
    // A subscript is now set as one.
    const title = game.title.replace("H_k", "Hk");
    assert.deepEqual(await visitor.page.evaluate(gameOnShow), { ...game, title }, about);
  }
  await visitor.follow(editor.link);
  for (const [name, text] of Object.entries(editor.files)) {
    await visitor.click(name);
    assert.equal(await visitor.written(), text);
  }
  await visitor.follow(homework.link);
  for (const counts of homework.counts) await visitor.sees(".counts", counts);
});

visit("the released page's drafts, solved marks and theme carry over, once", async (visitor) => {
  const { localStorage: stored, drafts, solved } = released("store");
  await visitor.open("#view=scenarios");
  await visitor.page.evaluate((stored) => Object.assign(localStorage, stored), stored);
  await visitor.reload();
  assert.equal(
    await visitor.page.evaluate(() => document.documentElement.dataset.theme),
    stored["nemesis.1.theme"],
  );
  for (const [scenario, files] of Object.entries(drafts)) {
    await visitor.click(`${scenario}.ron`);
    for (const [name, text] of Object.entries(files)) {
      await visitor.click(name);
      assert.equal(await visitor.written(), text);
    }
    await visitor.click("Scenarios");
  }
  await visitor.click("Delete this draft of half");
  await visitor.reload();
  assert.deepEqual(await visitor.texts(".draft strong"), ["skis.ron", "week.ron"]);
  await visitor.click("Challenges");
  assert.equal((await visitor.texts("li.solved")).length, solved.length);
});
