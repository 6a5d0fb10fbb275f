// The answer to an exercise: the counts, and a grid for each side, as a textbook draws it.

import { el } from "../../report/src/html/scene/el.js";
import { drawLegend } from "../../report/src/html/scene/signs.js";

/** @import { Cell, Strip } from "../../report/src/html/scene/vocabulary.js" */
/** @import { Worked } from "./protocol.js" */

/** @param {Worked} worked */
export function drawWorked({ facts, requests, columns, rows, grids, notes }) {
  const headings = columns.map((heading) => el("th", { scope: "col" }, heading));
  const counts = rows.map(([name, ...cells]) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, name),
      cells.map((cell) => el("td", {}, cell)),
    ),
  );
  return [
    el("h2", {}, facts),
    el("p", { class: "aside" }, requests),
    scrolling("The counts", el("table", { class: "counts" }, el("tr", {}, headings), counts)),
    ...notes.map((note) => el("p", { class: "aside" }, note)),
    ...grids.flatMap(({ title, strip }) => [
      el("h2", {}, title),
      scrolling(title, drawGrid(strip)),
      drawLegend(strip.legend) || [],
    ]),
  ].flat();
}

/** @type {(label: string, table: Node) => HTMLElement} */
const scrolling = (label, table) =>
  el("div", { class: "scroll", role: "region", tabindex: 0, "aria-label": label }, table);

/** @param {Strip} strip */
function drawGrid({ rows, requests }) {
  /** @type {(name: string, cells: (Cell | undefined)[], kind?: string) => HTMLElement} */
  const row = (name, cells, kind) =>
    el(
      "tr",
      { class: kind ?? (name !== "" && "named") },
      el("th", { scope: "row" }, name),
      cells.map((cell) => el("td", { class: cell?.tone }, cell?.text)),
    );
  const plain = (/** @type {string} */ text) => /** @type {Cell} */ ({ text, tone: "plain" });
  const rounds = requests.map(({ round }) => plain(round > 0 ? String(round) : ""));
  const requested = requests.map(({ text }) => plain(text));
  const marksIn = (/** @type {number} */ at) => requests.map(({ marks }) => marks[at]);
  return el(
    "table",
    { class: "grid" },
    row("round", rounds, "rounds"),
    row("request", requested, "requests"),
    rows.map((name, at) => row(name, marksIn(at))),
  );
}
