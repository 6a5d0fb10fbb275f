// Authoring in the page, and what becomes of runs that go wrong.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { visit } from "./visit.js";

/** @import { Visitor } from "./visitor.js" */

/** @type {(player: string, rest?: string) => string} */
const paging = (player, rest = "rounds: 100") =>
  `Paging(\n    k: 3,\n    players: [${player}],\n    adversaries: [AdaptiveOffline(MissingPage)],\n    ${rest},\n)`;

/**
 * Opens the editor on some files, through the file chooser.
 * @param {Visitor} visitor
 * @param {Record<string, string | Buffer>} files
 */
async function edit(visitor, files) {
  await visitor.follow("#view=editor");
  await visitor.sees("#problems", "No problems");
  const [chooser] = await Promise.all([
    visitor.page.waitForEvent("filechooser"),
    visitor.click("Open files…"),
  ]);
  await chooser.setFiles(
    Object.entries(files).map(([name, bytes]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(bytes),
    })),
  );
  await visitor.sees("#files", "mine.ron");
}

visit("a problem is marked at its place, in whichever file", async (visitor) => {
  await edit(visitor, {
    "mine.ron": paging('/* é😀 */ LRUU, Script("p.rhai")'),
    "p.rhai": "fn evict(game, page) {\n    nothing\n}",
  });
  await visitor.sees("#problems", "did you mean `Lru`");
  assert.equal(await visitor.text("mark"), "LRUU");
  await visitor.click("mine.ron:3:24");
  await visitor.page.keyboard.type("Lru");
  await visitor.sees("#problems", /^p\.rhai:2:5/);
  await visitor.click("p.rhai:2:5");
  await visitor.page.keyboard.type("game.cache[0]");
  await visitor.sees("#problems", "No problems: 2 matches");
});

visit("it plays, solves and downloads what it holds", async (visitor) => {
  await edit(visitor, { "mine.ron": paging("Fifo", 'expect: [Converges(to: "k")]') });
  await visitor.click("Play it all");
  await visitor.sees("#outcome", "✓ converges to k = 3");
  await visitor.page.waitForFunction(() => document.querySelector("img")?.naturalWidth);
  await visitor.click("Solve");
  await visitor.sees("#outcome", /Fifo.*exactly 3/s);
  const [download] = await Promise.all([
    visitor.page.waitForEvent("download"),
    visitor.click("Download"),
  ]);
  assert.equal(
    readFileSync(await download.path(), "utf8"),
    await visitor.page.locator("#text").inputValue(),
  );
});

visit("a packed trace can be dropped on the page", async (visitor) => {
  await edit(visitor, {
    "mine.ron": 'Paging(k: 2, players: [Lru], adversaries: [Oblivious(Trace(path: "t.txt.gz"))])',
  });
  await visitor.sees("#problems", "no such file");
  const dataTransfer = await visitor.page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "t.txt.gz"));
      return transfer;
    },
    [...gzipSync("a\nb\nc\na\nc\n")],
  );
  await visitor.page.dispatchEvent("#text", "drop", { dataTransfer });
  await visitor.sees("#problems", "No problems");
  await visitor.click("Step through it");
  await visitor.press("End");
  await visitor.sees("#scene", "Lru: 4 faults");
});

visit("a long run shows its progress, leaves the page alive, and stops", async (visitor) => {
  const text = paging("Lru", "rounds: 100_000_000_000");
  await edit(visitor, { "mine.ron": text });
  await visitor.click("Play it all");
  await visitor.sees("#outcome", /[1-9][\d,]+ of 100,000,000,000 rounds/);
  await visitor.write(text.replace("100_000_000_000", "1000"));
  await visitor.click("Stop");
  await visitor.sees("#outcome", "Stopped.");
  await visitor.click("Play it all");
  await visitor.sees("#outcome", /1,000 +1,000 +336/);
});

visit("a long way in the classroom can be stopped, and the game goes on", async (visitor) => {
  await edit(visitor, {
    "mine.ron": paging('Script("p.rhai")', "rounds: 1_000_000"),
    "p.rhai": "fn evict(game, page) { for i in 0..2000 {} game.cache[0] }",
  });
  await visitor.click("Step through it");
  await visitor.page.keyboard.press("End");
  await visitor.sees("#wait .waiting", /[1-9][\d,]* rounds/);
  await visitor.click("Stop");
  await visitor.press("Home", "ArrowRight");
  assert.equal(await visitor.text("#round"), "Round 1 of 1,000,000");
});

visit("a runaway script meets the same limits as in the command", async (visitor) => {
  const scripts = /** @type {const} */ ([
    ["loop {}", "over 2,000,000 operations"],
    ["evict(game, page)", "nested more than 32 deep"],
    ["let a = []; a.pad(150000, 0); loop { let b = a + []; b.reverse(); }", "over 3 seconds"],
  ]);
  for (const [body, limit] of scripts) {
    await edit(visitor, {
      "mine.ron": paging('Script("p.rhai")'),
      "p.rhai": `fn evict(game, page) { ${body} }`,
    });
    await visitor.click("Play it all");
    await visitor.sees("#outcome", limit);
  }
});

/** Makes each worker trap on its next request, as it would with no memory left. @param {Visitor} visitor */
async function crashWorkers({ page }) {
  const trap = "wasm_bindgen.ask = () => { throw new WebAssembly.RuntimeError('unreachable'); }; 0";
  await Promise.all(page.workers().map((worker) => worker.evaluate(trap)));
}

visit("a crash of the worker loses neither the text nor the game", async (visitor) => {
  const text = paging("Fifo");
  await edit(visitor, { "mine.ron": paging("Lru") });
  await visitor.click("Play it all");
  await visitor.sees("#outcome", "Download JSON");
  await visitor.write(text);
  await crashWorkers(visitor);
  await visitor.click("Play it all");
  await visitor.sees("#outcome", "The engine stopped");
  assert.equal(await visitor.page.locator("#text").inputValue(), text);

  await visitor.click("Step through it");
  await visitor.press("ArrowRight", "ArrowRight");
  await crashWorkers(visitor);
  await visitor.press("ArrowRight");
  await visitor.sees("#toast", "The engine stopped");
  await visitor.press("ArrowRight");
  assert.match(await visitor.text("#room"), /Round 3 of 100 Fifo/);
});

visit("a draft outlives the page", async (visitor) => {
  await visitor.open("#view=editor&scenario=by_hand");
  await visitor.sees("#problems", "No problems");
  await visitor.write("Paging(half a thought");
  await visitor.sees("#problems", "✗");
  await visitor.open("#view=scenarios");
  await visitor.click(/^by_hand\.ron/);
  await visitor.sees(".copy", "half a thought");
});
