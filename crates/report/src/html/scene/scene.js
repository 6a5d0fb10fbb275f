// Draws a scene, for the hand-out and for the page. It knows no game.
//
// The hand-out joins this folder's modules into one, so each import stays on one line, and no two
// modules declare the same name.

import { el } from "./el.js";
import { typeset } from "./formulas.js";
import { drawGraph } from "./graph.js";
import { EM, spoken, widthOf } from "./signs.js";
import { drawStrip } from "./strip.js";

/** @import { Bars, Figure, Panel, Room, Scene, Tile } from "./vocabulary.js" */

/** Below this many ems, only short rows of tiles stand side by side. */
const TWO_COLUMNS = 34;

/** The width of a row of tiles at their full size, in ems. @param {number} count */
const rowWidth = (count) => 3.6 * count - 0.4;

/**
 * A tile or vertex that answers the scene's question has that answer in `data-answer`. The question
 * itself is not drawn.
 * @param {Scene} scene
 * @param {Room} room
 */
export function drawScene(scene, { ems, tall }) {
  const isNarrow = ems < TWO_COLUMNS;
  const half = ems / 2 - (isNarrow ? 0.3 : 1);
  const halves = pairedUp(scene.panels, half, isNarrow);
  const panels = scene.panels.map((panel) =>
    drawPanel(panel, halves.has(panel), { ems: halves.has(panel) ? half : ems, tall }),
  );
  // The first two panels are the two sides, and what they did matters more than any other.
  const [sides, others] = [panels.slice(0, 2), panels.slice(2)];
  return el(
    "div",
    { class: isNarrow ? "scene narrow" : "scene" },
    // A slide of a lesson may leave the requests out.
    scene.strip.rows.length > 0 && drawStrip(scene, ems),
    el("div", { class: "panels" }, sides),
    el(
      "div",
      { class: "story" },
      scene.story.map((paragraph) => el("p", {}, typeset(paragraph))),
    ),
    others.length > 0 && el("div", { class: "panels" }, others),
    scene.ending && el("p", { class: "ending" }, scene.ending),
  );
}

/**
 * The panels that share a row with a neighbour: both ask to, or neither does and both fit.
 * @param {Panel[]} panels
 * @param {number} ems half the room
 * @param {boolean} isNarrow
 */
function pairedUp(panels, ems, isNarrow) {
  /** @type {Set<Panel>} */
  const halves = new Set();
  for (const [at, panel] of panels.entries()) {
    const next = panels[at + 1];
    if (!next || at === 1 || halves.has(panel) || next.is_half !== panel.is_half) continue;
    const fits = (/** @type {Panel} */ { figure }) =>
      isNarrow
        ? figure.kind === "tiles" &&
          figure.rows.every((row) => !row.label && rowWidth(row.tiles.length) <= ems)
        : panel.is_half || leastWidth(figure) <= ems;
    if (fits(panel) && fits(next)) halves.add(panel).add(next);
  }
  return halves;
}

/** The ems in which a figure still reads well. @param {Figure} figure */
function leastWidth(figure) {
  if (figure.kind === "bars") return TWO_COLUMNS;
  if (figure.kind === "graph") return Math.max(16, 2 * figure.vertices.length);
  const across = (/** @type {Tile[]} */ tiles) =>
    tiles.reduce((sum, { text }) => sum + Math.max(2.3, widthOf(text) / EM + 1.2), 0);
  return Math.max(...figure.rows.map(({ label, tiles }) => widthOf(label) / EM + across(tiles)));
}

/**
 * @param {Panel} panel
 * @param {boolean} isHalf
 * @param {Room} room
 */
function drawPanel({ title, caption, figure }, isHalf, room) {
  return el(
    "div",
    { class: isHalf ? "panel half" : "panel", role: "group", "aria-label": title },
    el("p", { class: "title" }, typeset(title)),
    drawFigure(figure, room),
    caption && el("p", { class: "caption" }, typeset(caption)),
  );
}

/**
 * @param {Figure} figure
 * @param {Room} room
 */
function drawFigure(figure, room) {
  if (figure.kind === "graph") return drawGraph(figure, room);
  if (figure.kind === "bars") return drawBars(figure);
  const longest = Math.max(...figure.rows.map((row) => row.tiles.length));
  const isCrowded = figure.rows.length > 2 || rowWidth(longest) > room.ems;
  const rows = figure.rows.flatMap(({ label, tiles }) => [
    el("span", { class: "label" }, label),
    el("div", { class: "tiles" }, tiles.map(drawTile)),
  ]);
  const kind = isCrowded ? "crowded" : longest * 4.9 < room.ems ? "few" : "";
  return el("div", { class: `tile-rows ${kind}` }, rows);
}

/** @param {Tile} tile */
function drawTile(tile) {
  const { answer } = tile;
  const attributes = { class: `tile ${tile.tone}`, "aria-label": spoken(tile) };
  const face = [el("span", {}, tile.text), tile.badge && el("sup", {}, tile.badge)];
  const drawn =
    answer === null
      ? el("span", { ...attributes, role: "img" }, face)
      : el("button", { ...attributes, type: "button", "data-answer": answer }, face);
  return el(
    "span",
    { class: "slot" },
    drawn,
    tile.note && el("small", { "aria-hidden": "true" }, tile.note),
  );
}

/** @param {Bars} bars */
function drawBars({ bars, top, limit }) {
  const share = (/** @type {number} */ value) => `${Math.min(100, (100 * value) / (top || 1))}%`;
  const rows = bars.flatMap(({ label, value, text, tone }) => [
    el("span", { class: tone }, label),
    el("span", { class: `amount ${tone}` }, text),
    el(
      "span",
      { class: `track ${tone}` },
      el("i", { style: `width: ${share(value)}` }),
      limit && el("u", { style: `left: ${share(limit.value)}` }),
    ),
  ]);
  return el(
    "div",
    { class: "bars" },
    rows,
    limit && el("small", {}, typeset(`The line is at ${limit.label}.`)),
  );
}
