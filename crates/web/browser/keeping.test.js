// Nothing is lost: drafts, moves, and games that are handed in.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTrace, paging, serve, visit, visitBoth } from "./visit.js";
import { command, Visitor } from "./visitor.js";

/** Chromium can limit the store of a site, and not that of a file. */
const { origin } = await serve();

const ANOMALY = "#scenario=challenge_5_belady_anomaly";
const SOLUTION = [..."123412512345"].flatMap((page) => [page, "Enter"]);

/**
 * Runs `use` on a file that is deleted afterwards.
 * @type {<T>(file: { name: string, bytes: Buffer }, use: (path: string) => T) => Promise<T>}
 */
async function onDisk({ name, bytes }, use) {
  const folder = mkdtempSync(join(tmpdir(), "nemesis-"));
  writeFileSync(join(folder, name), bytes);
  try {
    return await use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The text of each draft's scenario, the latest first. @param {Visitor} visitor */
async function draftTexts(visitor) {
  await visitor.follow("#view=scenarios");
  const texts = [];
  for (let at = 0; at < (await visitor.texts(".draft")).length; at++) {
    await (await visitor.page.$$(".draft .card"))[at]?.click();
    await visitor.sees("#problems", /problems|line/);
    texts.push(await visitor.written());
    await visitor.click("Scenarios");
  }
  return texts;
}

visitBoth(
  "closing the tab in the middle of typing loses no letter, and a new visit offers the draft",
  async (visitor) => {
    const tab = await visitor.newTab();
    await tab.open("#view=editor&scenario=by_hand");
    await tab.write("half a");
    await tab.page.keyboard.type(" thought");
    await tab.page.waitForFunction(
      () => document.querySelector(".cm-line")?.textContent.endsWith("thought"),
      { polling: "mutation" },
    );
    await tab.page.close();
    await visitor.page.bringToFront();
    await visitor.open();
    await visitor.click("Open it");
    assert.equal(await visitor.written(), "half a thought");
  },
);

visitBoth(
  "two tabs that edit one draft keep both texts, and a visit makes no copy",
  async (visitor) => {
    await visitor.open("#view=editor&scenario=by_hand");
    await visitor.write("shared");
    const other = await visitor.newTab();
    await other.open("#view=scenarios");
    await other.click("by_hand.ron");
    await other.write("second tab");
    await visitor.page.bringToFront();
    await visitor.write("first tab");
    await visitor.reload();
    await visitor.write("first tab, again");
    assert.deepEqual(await draftTexts(visitor), ["first tab, again", "second tab"]);
  },
);

visit("a full store says what it cannot keep, and keeps the rest", async (visitor) => {
  const session = await visitor.page.createCDPSession();
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1_000_000 });
  await visitor.open("#view=editor", `${origin}/nemesis.html`);
  await visitor.drop({ "other.ron": "kept before" });
  await visitor.page.evaluate(() => {
    const line = () => `${Math.floor(Math.random() * 1e9)}\n`;
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array.from({ length: 400_000 }, line), "long.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer }));
  });
  await visitor.sees("#unkept", "cannot keep long.txt");
  await visitor.drop({ "mine.ron": paging() });
  await visitor.write("edited after");
  assert.equal((await visitor.download("Download the files")).name, "mine.zip");
  await visitor.reload();
  await visitor.sees("#toast", "no room for long.txt");
  assert.deepEqual(await draftTexts(visitor), ["edited after", "kept before"]);
});

visit("with no store at all, the page plays and says that it keeps nothing", async (visitor) => {
  await visitor.page.evaluateOnNewDocument(() => {
    indexedDB.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await visitor.open("#scenario=challenge_1_missing_page");
  await visitor.press("1", "Enter");
  await visitor.sees("#unkept", "cannot keep your moves");
  await visitor.click("Menu", "Edit it");
  await visitor.write("mine");
  await visitor.sees("#unkept", "cannot keep this draft");
});

visitBoth("a challenge's moves outlive a reload and a new visit", async (visitor) => {
  await visitor.open(ANOMALY);
  await visitor.press("1", "Enter", "2", "Enter", "3", "Enter");
  await visitor.reload();
  assert.equal(await visitor.text("#round"), "Round 3");
  await visitor.open(ANOMALY);
  await visitor.click("Go on with my game");
  await visitor.press(...SOLUTION.slice(6));
  await visitor.click("Menu", "Start again", "Scenarios", "Challenges");
  await visitor.reload();
  await visitor.click("5. Find Belady");
  await visitor.sees("#dock", "Solved!");
});

visit(
  "a game is handed in as a file or a link, and judged by the lecturer's own challenge",
  async (student) => {
    await student.open(ANOMALY);
    await student.press(...SOLUTION);
    const link = await student.link();
    const file = await student.download("Hand in", "Save the game as a file");
    const { results } = JSON.parse(
      await onDisk(file, (path) => command("play", path, "--format", "json")),
    );
    assert.deepEqual(
      results.map((/** @type {{ online_cost: number }} */ it) => it.online_cost),
      [9, 10],
    );

    const lecturer = await Visitor.arrive(student.page.browser());
    await lecturer.open();
    for (const brought of [link, { [file.name]: file.bytes }]) {
      await lecturer.follow("#view=scenarios");
      await lecturer.drop(brought);
      assert.match(
        await lecturer.text("#goal"),
        /✓.*Solved! .*this page's own challenge judges them/,
      );
    }
    await lecturer.click("Undo", "Redo");
    const forged = `${file.bytes}`
      .replace(',"5"]', "]")
      .replace('"round":12', '"round":11')
      .replace(/goal: .*/, "goal: [Ratio(at_least: 1)],");
    await lecturer.drop({ "forged.ron": forged });
    assert.match(await lecturer.text("#goal"), /✗/);
    await lecturer.follow("#view=challenges");
    await lecturer.sees("main", /^0 of \d+ solved/i);
    await lecturer.page.browserContext().close();
  },
);

visitBoth("the page saves a copy of itself that opens on the lecturer's files", async (visitor) => {
  await visitor.open("#view=editor");
  await visitor.drop({ "visits.txt": "a\nb\nc\na\nc\n" });
  await visitor.drop({
    "week.ron": onTrace("visits.txt").replace("k: 2", 'k: 2, title: "</script> week"'),
  });
  const copy = await visitor.download("Menu", "Save a page for your class", "Save the page");
  await onDisk(copy, async (path) => {
    await visitor.open("", pathToFileURL(path).href);
    await visitor.press("End");
    assert.deepEqual(await visitor.texts("#title, .panel:first-child .title"), [
      "</script> week",
      "Lru: 4 faults",
    ]);
  });
});
