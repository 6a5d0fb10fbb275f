// Finds the formulas in a sentence, so that they can be set as in a book. `formulas.rs` does the
// same for what is written without a browser. Both are tested on `formulas.json`.

import { el } from "./el.js";

const OPERAND = String.raw`\([^()]+\)|(?:\d+|[A-Za-z])(?!\w)`;
const STARTS_A_WORD = String.raw`(?<![\p{L}_'’])`;
const FORMULA = new RegExp(
  [
    '(?<quoted>"[^"]*"|`[^`]*`)',
    `(?<=${STARTS_A_WORD}[A-Za-z])_(?<sub>${OPERAND})`,
    String.raw`(?<=${STARTS_A_WORD}H)(?<argument>\([^()]+\))`,
    String.raw`(?<=[A-Za-z\d)])\^(?<sup>${OPERAND})`,
    String.raw`(?<times>(?<=[A-Za-z\d)])\*(?=[A-Za-z\d(])|(?<=[A-Za-z\d)] +)\*(?= +[A-Za-z\d(]))`,
    String.raw`${STARTS_A_WORD}(?<variable>[cdhkmnBHLMNS])(?:(?=_(?:${OPERAND}))|(?![\p{L}\d_'’]))`,
  ].join("|"),
  "gu",
);

/**
 * `text` in pieces, each with the element that sets it. `H_k` and `H(k)` get a subscript, `2^d` a
 * superscript, and `k*c` a dot. What stands in quotes or backticks is left as it is.
 * @param {string} text
 */
export function formulaPieces(text) {
  /** @type {["var" | "sub" | "sup" | null, string][]} */
  const pieces = [];
  let at = 0;
  for (const found of text.matchAll(FORMULA)) {
    const { quoted, sub, argument, sup, times, variable } = found.groups ?? {};
    if (quoted) continue;
    pieces.push([null, text.slice(at, found.index)]);
    const script = (sub ?? argument ?? sup)?.replace(/^\((.*)\)$/s, "$1");
    if (script) pieces.push([sup ? "sup" : "sub", script]);
    else pieces.push(times ? [null, "·"] : ["var", variable ?? ""]);
    at = found.index + found[0].length;
  }
  pieces.push([null, text.slice(at)]);
  return pieces;
}

/**
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export const typeset = (text) =>
  formulaPieces(text).map(([tag, piece]) =>
    tag ? el(tag, {}, tag === "var" ? piece : typeset(piece)) : piece,
  );
