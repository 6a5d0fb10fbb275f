// The classroom, by mouse, touch and keys.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { visit } from "./visit.js";
import { command, PHONE, ROOT } from "./visitor.js";

/** Evicting as LRU would holds the missing page to k. */
const AS_LRU = [..."123412341234"];

visit("it opens on a game in which each evicted page is requested next", async (visitor) => {
  await visitor.open();
  assert.equal(await visitor.text("#title"), "Keep these pages from faulting");
  for (const page of AS_LRU.slice(0, 3)) {
    await visitor.click(new RegExp(`^Choose ${page}`));
    assert.match(await visitor.text(".question"), new RegExp(`request is ${page}\\b`));
  }
  assert.equal(await visitor.text("#ratio"), "3.000");
});

visit(
  "a finger solves a challenge, and the page remembers it",
  async (visitor) => {
    await visitor.open();
    for (const page of AS_LRU) await visitor.tap(new RegExp(`^Choose ${page}`));
    await visitor.tap("Next challenge →");
    await visitor.sees("#title", "Be the optimum");
    await visitor.open("#view=challenges");
    await visitor.sees("#challenge-list", /1 of \d+ solved.*faulting✓ Solved.*optimumNot solved/);
  },
  PHONE,
);

visit("a wrong answer solves nothing, and the hint waits to be asked for", async (visitor) => {
  await visitor.open();
  for (const page of "141414141414") await visitor.press(page, "Enter");
  assert.match(await visitor.text(".challenge"), /✗.*12/);
  assert.doesNotMatch(await visitor.page.content(), /You cannot avoid/);
  await visitor.click("Show a hint");
  await visitor.sees(".hint", "You cannot avoid");
  await visitor.click("Challenges");
  await visitor.sees("#challenge-list", /^0 of \d+ solved/);
});

visit("buttons and keys step on, and back to the same screen", async (visitor) => {
  await visitor.open("#scenario=textbook_trace&round=5");
  const before = await visitor.text("#room");
  await visitor.click("Next →");
  await visitor.press("ArrowRight");
  assert.equal(await visitor.text("#round"), "Round 7 of 20");
  await visitor.click("← Back");
  await visitor.press("PageUp");
  assert.equal(await visitor.text("#room"), before);
  await visitor.click("End");
  assert.match(await visitor.text("#scene"), /Lru: 12 faults.*Optimum: 9 faults/);
});

visit("it plays by itself until it is paused", async (visitor) => {
  await visitor.open("#scenario=det_lower_bound");
  await visitor.press("+", "+", "+", "Space");
  await visitor.sees("#round", /Round [1-9]\d /);
  await visitor.click(/^Pause/);
  const paused = await visitor.text("#round");
  await visitor.page.waitForTimeout(400);
  assert.equal(await visitor.text("#round"), paused);
});

visit("a menu asks before it discards a game played by hand", async (visitor) => {
  await visitor.open("#scenario=det_lower_bound&k=3&as=player&moves=1,2&round=5");
  for (const [choice, pairing] of /** @type {const} */ ([
    ["Cancel", /k = 3/],
    ["Go ahead", /k = 8/],
  ])) {
    await visitor.page.locator("[data-focus=k]").click();
    await visitor.click(/^8/);
    await visitor.click(choice);
    assert.match(await visitor.text("#pairing"), pairing);
  }
});

visit("choosing a line of a proof lights its rounds, and says why", async (visitor) => {
  await visitor.open("#scenario=textbook_trace&round=20");
  await visitor.press("Tab");
  assert.equal(await visitor.page.locator(".lit").count(), 0);
  await visitor.click(/^holds 2\./);
  assert.match(await visitor.text(".because"), /^Because/);
  assert((await visitor.page.locator(".lit").count()) > 0);
});

visit("the keyboard alone reaches a tile, and its focus shows", async (visitor) => {
  await visitor.open();
  const focused = visitor.page.locator(":focus");
  await visitor.press("Shift+Tab");
  for (let tabs = 0; (await focused.getAttribute("data-answer")) !== "2"; tabs++) {
    assert(tabs < 10);
    await visitor.press("Tab");
  }
  await visitor.press("Enter");
  assert.match(await visitor.text("#spoken"), /^Round 1 of 12.*request is 2/);
  assert.equal(
    await focused.evaluate((tile) => tile.matches(".tile") && getComputedStyle(tile).outlineStyle),
    "solid",
  );
});

visit("a saved game downloads, and the command replays it", async (visitor) => {
  await visitor.open("#scenario=det_lower_bound&k=3&as=player&moves=1,2&round=5");
  const [download] = await Promise.all([
    visitor.page.waitForEvent("download"),
    visitor.press("s", "Enter"),
  ]);
  const [match] = JSON.parse(command("play", await download.path(), "--format", "json")).results;
  assert.deepEqual(
    [match.player, match.online_cost, match.adversary_cost],
    ["Moves([1, 2])", 5, 4],
  );
});

visit(
  "a pasted exercise gets its counts and its grid, and can be stepped through",
  async (visitor) => {
    await visitor.open();
    await visitor.click("Homework");
    await visitor.page
      .getByLabel("The requests")
      .fill("1 → 2 → 3 → 4 → 1 → 2 → 5 → 1 → 2 → 3 → 4 → 5");
    await visitor.click("Draw the grid");
    await visitor.sees("#grid", "Optimum");
    assert.match(await visitor.text("#grid"), /Lru 10 2 .*Fifo 9 3 .*optimum 7 5 /);
    assert.match(await visitor.text("#grid"), /1 1 1 4 4 4 5 5 5 5 5 5/);
    await visitor.click("Step through it");
    await visitor.press("End");
    await visitor.sees("#scene", "Lru: 10 faults");
  },
);

visit(
  "a finger takes either side of every game",
  async (visitor) => {
    for (const game of ["by_hand", "routing_greedy_killer", "ski_lower_bound", "servers_line"]) {
      for (const side of ["player", "adversary"]) {
        await visitor.follow(`#scenario=${game}&as=${side}`);
        await visitor.tap("End");
        const before = await visitor.text("#round");
        await visitor.tap(/^Choose/);
        assert.notEqual(await visitor.text("#round"), before, `${game} as the ${side}`);
        await visitor.tap("undo");
        assert.equal(await visitor.text("#round"), before, `${game} as the ${side}`);
      }
    }
  },
  PHONE,
);

visit("the theme follows the system until it is chosen", async (visitor) => {
  const paper = () => visitor.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await visitor.page.emulateMedia({ colorScheme: "dark" });
  await visitor.open();
  assert.equal(await paper(), "rgb(20, 23, 28)");
  await visitor.click("Switch between light and dark");
  await visitor.open();
  assert.equal(await paper(), "rgb(255, 255, 255)");
});

visit(
  "on a phone nothing spills sideways, and every button takes a finger",
  async (visitor) => {
    const views = ["challenges", "scenarios", "editor", "homework&requests=1..30&k=3"].map(
      (view) => `#view=${view}`,
    );
    const games = [
      "det_lower_bound&k=16",
      "routing_greedy_killer",
      "markov_lpr",
      "ski_coins",
      "servers_line",
    ].map((name) => `#scenario=${name}&round=20`);
    for (const link of ["", ...views, ...games]) {
      await visitor.follow(link);
      await visitor.page
        .locator("main :is(.card, .scene, .faulty, .good, .grid):visible")
        .first()
        .waitFor();
      assert.equal(
        await visitor.page.evaluate(() => document.documentElement.scrollWidth),
        390,
        link,
      );
      const small = await visitor.page
        .locator("button:visible")
        .evaluateAll((buttons) =>
          buttons
            .filter((one) => Math.min(one.clientWidth, one.clientHeight) < 36)
            .map((one) => one.textContent),
        );
      assert.deepEqual(small, [], link);
    }
  },
  PHONE,
);

/** @type {Record<string, string>} */
const KEYS = {
  "→": "ArrowRight",
  "←": "ArrowLeft",
  "↓": "ArrowDown",
  "↑": "ArrowUp",
  Esc: "Escape",
};

visit("the lectures' keys give the numbers that they quote", async (visitor) => {
  const pages = readdirSync(join(ROOT, "docs")).filter((file) => file.startsWith("teaching"));
  const lecture = pages.map((file) => readFileSync(join(ROOT, "docs", file), "utf8")).join("");
  let quoted = 0;
  for (const line of lecture.split("\n")) {
    const [, scenario, flags = ""] = line.match(/^just live (\w+)( .*)?$/) ?? [];
    const named = flags.replace(/ --(\S+) /g, "&$1=").replaceAll('"', "");
    if (scenario) await visitor.follow(`#scenario=${scenario}${named}`);
    const [, keys, screen = ""] = line.match(/^\| (`[^|]*)\|([^|]*)\|/) ?? [];
    if (!keys) continue;
    for (const [, key = ""] of keys.matchAll(/`([^`]+)`/g)) {
      const isNamed = key in KEYS || /^(Enter|End|Home|Tab|Space)$/.test(key);
      await visitor.press(...(isNamed ? [KEYS[key] ?? key] : key));
    }
    assert.equal(await visitor.page.locator("dialog[open]").count(), 0, line);
    const shown = await visitor.text("#room");
    for (const [number] of screen.matchAll(/\d+[.,]\d{3}|\d{3}/g)) {
      assert(shown.includes(number), `${line}\n${shown}`);
      quoted++;
    }
  }
  assert(quoted >= 20);
});
