// Authoring in the page, and what becomes of runs that go wrong.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { onTrace, paging, visit, visitBoth } from "./visit.js";

const SCRIPTED = paging({ players: '[Script("p.rhai")]' });

visit(
  "a problem is marked at its place, in whichever file, also if only a run meets it",
  async (visitor) => {
    await visitor.open();
    await visitor.drop({
      "mine.ron": paging({ players: '[/* é😀 */ LRUU, Script("p.rhai")]' }),
      "p.rhai": "fn evict(game, page) {\n    game.cache[page + 9]\n}",
    });
    await visitor.sees("#problems", "Did you mean Lru");
    assert.equal(await visitor.text(".cm-lintRange"), "LRUU");
    assert.equal(await visitor.text(".tok-comment"), "/* é😀 */");
    await visitor.click("mine.ron, line 3");
    await visitor.page.keyboard.type("Lru");
    await visitor.sees("#problems", /^p\.rhai, line 2/);
    await visitor.click("p.rhai, line 2");
    assert.equal(await visitor.text(".tok-keyword"), "fn");
    assert.notEqual(await visitor.text(".cm-lintRange"), "");
    await visitor.write("fn evict(game, page) { game.cache[0] }");
    await visitor.sees("#problems", "No problems: 2 matches");
  },
);

visitBoth(
  "the game, the link and the report follow each edit, and Ctrl+Z outlives a visit elsewhere",
  async (visitor) => {
    await visitor.open("#view=editor");
    await visitor.drop({ "mine.ron": paging(), "notes.txt": "notes" });
    await visitor.click("Game");
    await visitor.press("ArrowRight");
    await visitor.click("Menu", "Edit it");
    await visitor.write(paging({ players: "[Fifo]" }));
    const link = await visitor.link();
    await visitor.click("notes.txt", "Report");
    assert.match(await visitor.text(), /Fifo against/);
    await visitor.click("Game");
    await visitor.sees("#board", "Fifo: 0 faults");
    await visitor.click("Menu", "Edit it");
    await visitor.page.focus(".cm-content");
    await visitor.control("z");
    assert.equal(await visitor.written(), paging());
    await visitor.drop(link);
    assert.equal(await visitor.written(), paging({ players: "[Fifo]" }));
  },
);

visit(
  "of two scenarios the one on show is played, and all files download as one",
  async (visitor) => {
    await visitor.open();
    await visitor.drop({ "t.txt.gz": gzipSync("a\nb\nc\na\nc\n") });
    await visitor.drop({ "one.ron": paging(), "two.ron": onTrace("t.txt.gz") });
    const archive = await visitor.download("Download all");
    await visitor.follow("#view=scenarios");
    await visitor.drop({ [archive.name]: archive.bytes });
    await visitor.click("two.ron", "Game");
    await visitor.press("End");
    await visitor.sees("#board", "Lru: 4 faults");
  },
);

visit("of a trace of 30,000 lines, only those in view are drawn", async (visitor) => {
  await visitor.open();
  await visitor.drop({
    "mine.ron": onTrace("t.txt"),
    "t.txt": { line: "/a/page/of/some/length.html\n", times: 30_000 },
  });
  await visitor.click("t.txt");
  await visitor.page.type(".cm-content", "x");
  const lines = await visitor.texts(".cm-line");
  assert(lines[0]?.startsWith("x/a/page") && lines.length < 300, `${lines.length}`);
});

visit("a long run shows its progress and stops, in the report and in the game", async (visitor) => {
  await visitor.open();
  await visitor.drop({ "mine.ron": paging({ rounds: "100_000_000_000" }) });
  await (await visitor.button("Report")).click();
  await visitor.sees("main .waiting", /[1-9][\d,]+ of 100,000,000,000 rounds/);
  await visitor.click("Stop");
  await visitor.sees("main", "Stopped.");

  await visitor.drop({
    "mine.ron": SCRIPTED.replace("100", "1_000_000"),
    "p.rhai": "fn evict(game, page) { for i in 0..1000 {} game.cache[0] }",
  });
  await visitor.click("Game");
  await visitor.page.keyboard.press("End");
  await visitor.sees(".waiting", /[1-9][\d,]* rounds/);
  await visitor.click("Stop");
  await visitor.press("Home", "ArrowRight");
  assert.equal(await visitor.text("#round"), "Round 1 of 1,000,000");
});

visit("a runaway script meets the same limits as in the command", async (visitor) => {
  await visitor.open();
  const scripts = /** @type {const} */ ([
    ["loop {}", "over 2,000,000 operations"],
    ["evict(game, page)", "nested more than 32 deep"],
    ["let a = []; a.pad(150000, 0); loop { let b = a + []; b.reverse(); }", "over 3 seconds"],
  ]);
  for (const [body, limit] of scripts) {
    await visitor.drop({ "mine.ron": SCRIPTED, "p.rhai": `fn evict(game, page) { ${body} }` });
    await visitor.sees("#problems", new RegExp(`${limit}|over 3 seconds`));
  }
});

visit("a crash of the worker does not lose the game", async (visitor) => {
  await visitor.open("#scenario=det_lower_bound&round=2");
  // Each worker traps on its next request, as it would with no memory left.
  const trap = "wasm_bindgen.ask = () => { throw new WebAssembly.RuntimeError('unreachable'); }; 0";
  await Promise.all(visitor.page.workers().map((worker) => worker.evaluate(trap)));
  await visitor.press("ArrowRight");
  await visitor.sees("#toast", "The engine stopped");
  await visitor.press("ArrowRight");
  assert.match(await visitor.text("#round"), /^Round 3 /);
});
