// What the drawings share: the size of text, and the words for tones and signs.

import { el } from "./el.js";

/** @import { Legend, Tile } from "./vocabulary.js" */

/** A drawing's units in one em of the text around it. */
export const EM = 10;

/** The width of a text in a drawing, erring on the wide side. @param {string} text */
export const widthOf = (text) =>
  [...text].reduce((sum, letter) => sum + (letter >= "\u2e80" ? EM : 0.62 * EM), 0);

/**
 * @param {string} text
 * @param {number} most
 */
export function clipped(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/**
 * The attributes that make a drawing scale with the text, and shrink if it has no room.
 * @param {number} width
 * @param {number} height
 */
export const sized = (width, height, scale = 1) => ({
  viewBox: `0 0 ${width} ${height}`,
  style: `width: ${(scale * width) / EM}em`,
});

/**
 * @param {Legend[]} legend
 * @param {string} sign
 */
export const meaningOf = (legend, sign) => legend.find((one) => one.sign === sign)?.meaning ?? sign;

/** @param {Legend[]} legend */
export const drawLegend = (legend) =>
  legend.length > 0 &&
  el(
    "p",
    { class: "legend", "aria-hidden": "true" },
    legend.map(({ sign, meaning }) => el("span", {}, el("b", {}, sign), ` ${meaning}`)),
  );

/** A tile or vertex as a screen reader says it. @param {Tile} tile */
export function spoken({ text, badge, note, tone, answer }) {
  const name = answer === null ? text || "empty" : `Choose ${text || answer}`;
  return [name, badge, note, tone === "current" && "this round"].filter(Boolean).join(", ");
}
