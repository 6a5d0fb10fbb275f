// Links are mutated by seeded coins. Each is refused with a reason, or is read and written back
// without a change. FUZZ_ROUNDS and FUZZ_SEED make a longer or another run.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Refusal } from "../page/engine/refusal.js";
import { readLink, writeLink } from "../page/state/link.js";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1500);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const FILES = `[["mine.ron",12],["s.rhai",5]]\nPaging(k: 2)fn(){`;
const packed = (/** @type {string} */ files) =>
  `#v=1&scenario=mine&files=${gzipSync(files).toString("base64url")}`;

const LINKS = [
  "#v=1&scenario=det_lower_bound&k=3&set=pages=k+2&as=player&moves=1,2&round=5",
  "#view=editor&scenario=by_hand.ron&embed=1",
  "#view=report&scenario=mine&all=1&draft=1-2-3",
  "#requests=a%20b%20%28c%29%E2%86%92d&k=3",
  packed(FILES),
];

const PIECES = [
  ...`& = # % %2 %26 %3D %00 %E0%A4 %ED%A0%80 %EF%BB%BF \ufeff é + , .ron v=2 view= files=`.split(
    " ",
  ),
  ...`scenario= embed=1 __proto__ [ ] " \\ \n -1 0.5 1e99 null {} ["mine.ron",0],`.split(" "),
];

/** A 32-bit xorshift, as a function that draws a number below its argument. */
function coins() {
  let state = Math.imul(SEED, 0x9e3779b9) || 1;
  return (/** @type {number} */ count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % count;
  };
}

/**
 * Up to three times, replaces a few characters by nothing, a piece, or others of the text.
 * @param {string} text
 * @param {(count: number) => number} below
 */
function mutated(text, below) {
  let result = text;
  for (let left = 1 + below(3); left > 0; left--) {
    const [at, from] = [below(result.length + 1), below(result.length + 1)];
    const choices = ["", PIECES[below(PIECES.length)], result.slice(from, from + below(12))];
    result = result.slice(0, at) + choices[below(3)] + result.slice(at + below(4));
  }
  return result;
}

/** @param {(below: (count: number) => number) => string} makeLink */
async function fuzz(makeLink) {
  const below = coins();
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const link = makeLink(below);
    const place = await readLink(link).catch((error) => {
      assert.ok(error instanceof Refusal && error.message && error.remedy, `${link}: ${error}`);
      refused++;
    });
    if (place) assert.deepEqual(await readLink((await writeLink(place)) ?? "#v=0"), place, link);
  }
  assert.ok(0 < refused && refused < ROUNDS, `${refused} of ${ROUNDS} links were refused`);
}

test("a mutated link is refused, or is written back as it was read", () =>
  fuzz((below) => mutated(LINKS[below(LINKS.length)] ?? "", below)));

// A checksum guards the packed files, so these are mutated before they are packed.
test("so is a link to mutated files", () => fuzz((below) => packed(mutated(FILES, below))));
