// Sentences, with their formulas set as in a book and their code in its own type.

import { h } from "preact";
import { formulaPieces } from "../../../report/src/html/scene/formulas.js";

/** @import { ComponentChildren } from "preact" */

/** @type {(text: string) => ComponentChildren[]} */
const formulas = (text) =>
  formulaPieces(text).map(([tag, piece]) =>
    tag ? h(tag, null, tag === "var" ? piece : formulas(piece)) : piece,
  );

/** @param {{ text: string }} props */
export function Typeset({ text }) {
  // A formula stays on one line.
  const parts = text.replace(/ ([+−=≤≥]) /g, "\u00a0$1\u00a0").split(/`([^`]*)`/);
  return <>{parts.map((part, at) => (at % 2 ? h("code", null, part) : formulas(part)))}</>;
}

/** @param {number} count */
export const grouped = (count) => count.toLocaleString("en");

/** A variable such as k keeps its case. @param {string} text */
export const capitalized = (text) =>
  text.replace(/^(a |\p{Ll}{2})/u, (it) => `${it[0]?.toUpperCase()}${it[1]}`);
