// Draws a scene, for the hand-out and for the page. It knows no game.
//
// The hand-out joins this folder's modules into one, so each import stays on one line, and no two
// modules declare the same name.

import { el } from "./el.js";
import { drawGraph } from "./graph.js";
import { EM, spoken, widthOf } from "./signs.js";
import { drawStrip } from "./strip.js";

/** @import { Bars, Figure, OnAnswer, Panel, Scene, Tile } from "./vocabulary.js" */

/** Below this many ems, panels of half the width take it all. */
const TWO_COLUMNS = 34;

/** The most answers that get a button of their own, besides the tiles. */
const MOST_BUTTONS = 24;

/**
 * @param {Scene} scene
 * @param {{ onAnswer?: OnAnswer, ems?: number }} [options] `ems` is the width to fill
 */
export function drawScene(scene, { onAnswer, ems = Math.min(60, innerWidth / 16 - 2) } = {}) {
  const halves = ems >= TWO_COLUMNS ? pairedUp(scene.panels, ems / 2 - 1) : new Set();
  const panels = scene.panels.map((panel) =>
    drawPanel(panel, halves.has(panel), halves.has(panel) ? ems / 2 - 1 : ems, onAnswer),
  );
  return el(
    "div",
    { class: "scene" },
    drawStrip(scene.strip, scene.round, ems),
    el("div", { class: "panels" }, panels),
    drawQuestion(scene, onAnswer),
    el(
      "div",
      { class: "story" },
      scene.story.map((paragraph) => el("p", {}, paragraph)),
    ),
    scene.ending && el("p", { class: "ending" }, scene.ending),
  );
}

/**
 * The panels that share a row with a neighbour: both ask to, or neither does and both are narrow.
 * @param {Panel[]} panels
 * @param {number} ems half the room
 */
function pairedUp(panels, ems) {
  /** @type {Set<Panel>} */
  const halves = new Set();
  for (const [at, panel] of panels.entries()) {
    const next = panels[at + 1];
    if (!next || halves.has(panel) || next.is_half !== panel.is_half) continue;
    const isNarrow = (/** @type {Panel} */ { figure }) => leastWidth(figure) <= ems;
    if (panel.is_half || (isNarrow(panel) && isNarrow(next))) halves.add(panel).add(next);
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
 * @param {number} ems
 * @param {OnAnswer} [onAnswer]
 */
function drawPanel({ title, caption, figure }, isHalf, ems, onAnswer) {
  return el(
    "div",
    { class: isHalf ? "panel half" : "panel", role: "group", "aria-label": title },
    el("p", { class: "title" }, title),
    drawFigure(figure, ems, onAnswer),
    caption && el("p", { class: "caption" }, caption),
  );
}

/**
 * @param {Figure} figure
 * @param {number} ems
 * @param {OnAnswer} [onAnswer]
 */
function drawFigure(figure, ems, onAnswer) {
  if (figure.kind === "graph") return drawGraph(figure, ems, onAnswer);
  if (figure.kind === "bars") return drawBars(figure);
  const longest = Math.max(...figure.rows.map((row) => row.tiles.length));
  const isCrowded = figure.rows.length > 2 || longest * 3.6 > ems;
  const rows = figure.rows.flatMap(({ label, tiles }) => [
    el("span", { class: "label" }, label),
    el(
      "div",
      { class: "tiles" },
      tiles.map((tile) => drawTile(tile, onAnswer)),
    ),
  ]);
  return el("div", { class: isCrowded ? "tile-rows crowded" : "tile-rows" }, rows);
}

/**
 * @param {Tile} tile
 * @param {OnAnswer} [onAnswer]
 */
function drawTile(tile, onAnswer) {
  const answer = onAnswer ? tile.answer : null;
  const attributes = { class: `tile ${tile.tone}`, "aria-label": spoken({ ...tile, answer }) };
  const face = [el("span", {}, tile.text), tile.badge && el("sup", {}, tile.badge)];
  const drawn =
    answer === null
      ? el("span", { ...attributes, role: "img" }, face)
      : el("button", { ...attributes, type: "button", "data-answer": answer }, face);
  if (answer !== null) drawn.addEventListener("click", () => onAnswer?.(answer));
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
    limit && el("small", {}, `The line is at ${limit.label}.`),
  );
}

/**
 * The question, with a button for each answer that no tile or vertex gives.
 * @param {Scene} scene
 * @param {OnAnswer} [onAnswer]
 */
function drawQuestion({ question, panels }, onAnswer) {
  if (!question) return null;
  const tilesOf = (/** @type {Panel} */ { figure }) =>
    figure.kind === "tiles"
      ? figure.rows.flatMap((row) => row.tiles)
      : figure.kind === "graph"
        ? figure.vertices
        : [];
  const offered = new Set(panels.flatMap(tilesOf).map((tile) => tile.answer));
  const isAllOffered = !onAnswer || question.answers.every((answer) => offered.has(answer));
  const buttons = question.answers
    .slice(0, isAllOffered ? 0 : MOST_BUTTONS)
    .map((answer) =>
      drawTile({ text: answer, badge: "", note: "", tone: "plain", answer }, onAnswer),
    );
  return el(
    "div",
    { class: "question" },
    el("p", {}, question.text),
    buttons.length > 0 && el("div", { class: "tiles crowded" }, buttons),
  );
}
