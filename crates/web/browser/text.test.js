// How sentences are set and worded, and how bytes are held as text. These need no browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { formulaPieces } from "../../report/src/html/scene/formulas.js";
import { fromText, toText } from "../page/embedded.js";
import { advice } from "../page/engine/wording.js";

test("formulas are found as the hand-out finds them", () => {
  const examples = readFileSync(
    new URL("../../report/src/html/scene/formulas.json", import.meta.url),
    "utf8",
  );
  for (const [text, expected] of JSON.parse(examples)) {
    const marked = formulaPieces(text).map(([tag, piece]) =>
      tag ? `<${tag}>${piece}</${tag}>` : piece,
    );
    assert.equal(marked.join(""), expected);
  }
});

test("advice names the page's fields, and leaves out what needs a command line", () => {
  const examples = [
    ["add `--k 3`, or any other size", "add `3` in “Cache size”, or any other size"],
    ["did you mean `Lru`? `nemesis list` shows every player", "did you mean `Lru`?"],
    [
      "One toss (seed 1); `--trials` gives a mean.",
      "One toss (seed 1); the scenario's `trials` gives a mean.",
    ],
    [
      "It is used up. Choose a smaller game, or try --budget 40.",
      "It is used up. Choose a smaller game.",
    ],
    ["It covers 4 pages. For every number, add --pages any.", "It covers 4 pages."],
    ["Undo a move (key u).", "Undo a move."],
    ["the pages a--b and 1 -- 2", "the pages a--b and 1 -- 2"],
  ];
  for (const [text = "", expected] of examples) assert.equal(advice(text), expected);
});

test("bytes of any length come back from their text, which cannot end its element", () => {
  for (let length = 0; length < 300; length++) {
    const bytes = Uint8Array.from({ length }, (_, at) => 255 - at * length);
    assert.deepEqual(fromText(toText(bytes)), bytes);
    assert.match(toText(bytes), /^\d+ [#-;=-~]*$/);
  }
});
