// The requests from left to right, with their marks, phases, brackets and arcs.

import { el, svg } from "./el.js";
import { clipped, drawLegend, EM, meaningOf, sized, widthOf } from "./signs.js";

/** @import { RequestColumn, Scene, Strip } from "./vocabulary.js" */

const REQUEST_HEIGHT = 2.1 * EM;
const ROW_HEIGHT = 1.35 * EM;
const NUMBER_HEIGHT = 1 * EM;
const ARC_STEP = 0.95 * EM;
const LONGEST_REQUEST = 9;

/**
 * Where the columns of a strip stand.
 * @typedef {object} Columns
 * @property {RequestColumn[]} shown
 * @property {number} left the left side of the first
 * @property {number} right the right side of the last
 * @property {number} pitch
 * @property {(round: number) => number} sideOf the left side of a round's, shown or not
 */

/**
 * @param {Scene} scene
 * @param {number} ems the room
 */
export function drawStrip({ strip: played, round, question }, ems) {
  const asked = question?.request ?? null;
  const strip = asked === null ? played : withRequest(played, round + 1, asked);
  const names = ["request", ...strip.rows, strip.brackets_name].map((name) =>
    clipped(name, ems < 30 ? 9 : 16),
  );
  const columns = columnsOf(strip, round, 0.8 * Math.max(...names.map(widthOf)) + 6, ems * EM);
  const top =
    NUMBER_HEIGHT + (strip.arcs.length > 0 ? (Math.min(strip.arcs.length, 8) + 0.7) * ARC_STEP : 0);
  const marksEnd = top + REQUEST_HEIGHT + strip.rows.length * ROW_HEIGHT;
  const hasBrackets = strip.brackets_name !== "" || strip.brackets.length > 0;
  const height = marksEnd + (hasBrackets ? 1.9 * EM : 2);

  const timeOf = (/** @type {RequestColumn} */ request) => {
    if (request.round > round)
      return request.round === round + 1 && asked !== null ? "asked" : "future";
    return request.round === round && round > 0 ? "present" : "past";
  };
  const middles = [
    top + REQUEST_HEIGHT / 2,
    ...strip.rows.map((_, row) => rowMiddle(top, row)),
    marksEnd + 1.25 * EM,
  ];
  const drawing = svg(
    "svg",
    {
      ...sized(ems * EM, height),
      role: "img",
      "aria-label": describeStrip(strip, columns.shown, round),
    },
    names.map((name, row) => svg("text", { class: "name", x: 0, y: middles[row] }, name)),
    columns.shown.map((request) => drawColumn(request, columns, timeOf(request), top, marksEnd)),
    drawPhaseBars(columns, top, marksEnd),
    drawBrackets(strip, columns, marksEnd),
    drawArcs(strip, columns, top - NUMBER_HEIGHT),
  );
  return el("div", { class: "strip" }, drawing, drawLegend(strip.legend));
}

/**
 * The strip with the request that waits to be served, unless its future has that already.
 * @type {(strip: Strip, round: number, text: string) => Strip}
 */
function withRequest(strip, round, text) {
  if (strip.requests.some((request) => request.round === round)) return strip;
  const waiting = { round, text, phase: null, marks: [], is_lit: false };
  return { ...strip, requests: [...strip.requests, waiting] };
}

/** @type {(top: number, row: number) => number} */
const rowMiddle = (top, row) => top + REQUEST_HEIGHT + (row + 0.55) * ROW_HEIGHT;

/**
 * As many requests as fit: the present one, any future up to half of them, and the past. If none
 * of those is lit and an earlier one is, the strip goes back to it.
 * @param {Strip} strip
 * @param {number} round
 * @param {number} left
 * @param {number} room
 * @returns {Columns}
 */
function columnsOf({ requests }, round, left, room) {
  const textsOf = (/** @type {RequestColumn} */ { text, marks }) => [
    clipped(text, LONGEST_REQUEST),
    ...marks.map((mark) => mark.text),
  ];
  const pitch = Math.max(
    1.9 * EM,
    ...requests.flatMap(textsOf).map((text) => 1.25 * widthOf(text) + 7),
  );
  const count = Math.max(1, Math.floor((room - left - 2) / pitch));
  const past = requests.filter((request) => request.round <= round).length;
  const future = Math.min(requests.length - past, Math.max(Math.floor(count * 0.6), count - past));
  const lastLit = requests.findLastIndex((request) => request.is_lit && request.round <= round);
  const isLitEarlier = lastLit >= 0 && lastLit < past + future - count;
  const end = isLitEarlier ? Math.max(count, lastLit + 2) : past + future;
  const shown = requests.slice(Math.max(0, end - count), end);
  const first = shown[0]?.round ?? 0;
  const sideOf = (/** @type {number} */ round) => left + (round - first) * pitch;
  return { shown, left, right: left + shown.length * pitch, pitch, sideOf };
}

/**
 * @param {RequestColumn} request
 * @param {Columns} columns
 * @param {"past" | "present" | "asked" | "future"} time
 * @param {number} top
 * @param {number} bottom
 */
function drawColumn({ round, text, marks, is_lit }, { sideOf, pitch }, time, top, bottom) {
  const [side, x] = [sideOf(round), sideOf(round) + pitch / 2];
  // Long numbers have no room over every column.
  const every = 0.6 * widthOf(String(round)) < pitch - 2 ? 1 : 5;
  return svg(
    "g",
    { class: `column ${time}${is_lit ? " lit" : ""}` },
    is_lit && svg("rect", { class: "light", x: side, y: top, width: pitch, height: bottom - top }),
    is_lit && svg("path", { class: "underline", d: `M${side} ${bottom - 0.5}h${pitch}` }),
    round > 0 &&
      round % every === 0 &&
      svg("text", { class: "number", x, y: top - 0.45 * EM }, String(round)),
    svg("rect", {
      class: "box",
      x: side + 2,
      y: top + 1.5,
      width: pitch - 4,
      height: REQUEST_HEIGHT - 3,
      rx: 3,
    }),
    svg(
      "text",
      { class: "request", x, y: top + REQUEST_HEIGHT / 2 },
      clipped(text, LONGEST_REQUEST),
    ),
    marks.map((mark, row) =>
      svg("text", { class: mark.tone, x, y: rowMiddle(top, row) }, mark.text),
    ),
  );
}

/**
 * @param {Columns} columns
 * @param {number} top
 * @param {number} bottom
 */
function drawPhaseBars({ shown, sideOf }, top, bottom) {
  const openers = shown.filter(
    ({ phase }, at) => at > 0 && phase !== null && phase !== shown[at - 1]?.phase,
  );
  return openers.map(({ round }) =>
    svg("path", { class: "phase", d: `M${sideOf(round)} ${top - 3}V${bottom}` }),
  );
}

/**
 * @param {Strip} strip
 * @param {Columns} columns
 * @param {number} top
 */
function drawBrackets({ brackets }, { left, right, sideOf }, top) {
  return brackets.flatMap(({ from, to, label }) => {
    const [start, end] = [sideOf(from), sideOf(to + 1)];
    if (end <= left || start >= right) return [];
    const [a, b] = [Math.max(start, left) + 2, Math.min(end, right) - 2];
    // A bracket that goes on out of sight stays open on that side.
    const d = `M${a} ${top + (start < left ? 6 : 2)}V${top + 6}H${b}v${end > right ? 0 : -4}`;
    const fits = 0.8 * widthOf(label) < b - a + 8;
    return svg(
      "g",
      { class: "bracket" },
      svg("path", { d }),
      fits && svg("text", { x: (a + b) / 2, y: top + 1.3 * EM }, label),
    );
  });
}

/**
 * Each arc has a height of its own, and the one that ends last is the highest.
 * @param {Strip} strip
 * @param {Columns} columns
 * @param {number} base
 */
function drawArcs({ arcs }, { left, right, pitch, sideOf }, base) {
  const endOf = (/** @type {Strip["arcs"][number]} */ arc) => arc.to ?? Number.MAX_SAFE_INTEGER;
  const sorted = [...arcs].sort((a, b) => endOf(a) - endOf(b));
  const step = (ARC_STEP * Math.min(arcs.length, 8)) / arcs.length;
  return sorted.map((arc, index) => {
    const y = base - (index + 1) * step;
    const [start, end] = [sideOf(arc.from) + pitch / 2, sideOf(endOf(arc)) + pitch / 2];
    const rise =
      start < left ? `M${left} ${y}` : `M${start} ${base}Q${start} ${y} ${start + pitch / 2} ${y}`;
    const fall =
      end > right
        ? `H${right}m-3 -2.5l3 2.5l-3 2.5`
        : `H${end - pitch / 2}Q${end} ${y} ${end} ${base}m-2.5 -3l2.5 3l2.5 -3`;
    const words = end > right ? `${arc.label}: ${arc.note}` : arc.label;
    const x = Math.min(end - pitch / 2, right - 6);
    const label = arcs.length <= 8 && svg("text", { x, y }, clipped(words, 24));
    return svg("g", { class: "arc" }, svg("path", { d: rise + fall }), label);
  });
}

/**
 * @param {Strip} strip
 * @param {RequestColumn[]} shown
 * @param {number} now
 */
function describeStrip({ rows, legend, arcs, brackets, brackets_name }, shown, now) {
  const column = (
    /** @type {RequestColumn} */ { round, text, marks, is_lit },
    /** @type {number} */ at,
  ) => {
    const said = marks.flatMap((mark, row) =>
      mark.text.trim() ? `${rows[row]} ${meaningOf(legend, mark.text)}` : [],
    );
    const opens = at > 0 && round <= now && shown[at]?.phase !== shown[at - 1]?.phase;
    const when = round > now ? `coming round ${round}` : round > 0 ? `round ${round}` : "free";
    return [`${when}: ${text}`, opens && "new phase", ...said, is_lit && "in the chosen line"]
      .filter(Boolean)
      .join(", ");
  };
  return [
    shown.length > 0 ? "Requests" : "No requests yet",
    ...shown.map(column),
    ...brackets
      .slice(-3)
      .map(({ from, to, label }) => `${brackets_name}, rounds ${from} to ${to}: ${label}`),
    ...arcs.map(({ label, note }) => `${label} is next used: ${note}`),
  ].join(". ");
}
