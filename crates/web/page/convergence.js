// The ratio as the rounds grow, against its limit.

import { el, svg } from "../../report/src/html/scene/el.js";
import { EM, sized } from "../../report/src/html/scene/signs.js";

/** @import { Convergence } from "./protocol.js" */

/** Past this many rounds, the scale is logarithmic. */
const MOST_LINEAR = 100;
const HEIGHT = 8.5 * EM;

/**
 * @param {Convergence} convergence
 * @param {number} ems the room
 */
export function drawConvergence(convergence, ems) {
  const { headings, rows } = convergence;
  if (rows.length === 0) return null;
  const row = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) =>
    el(
      "tr",
      {},
      cells.map((cell) => el(tag, {}, cell)),
    );
  return el(
    "section",
    { class: "convergence", "aria-label": "The ratio" },
    el(
      "h2",
      {},
      "Ratio ",
      el("output", { id: "ratio", "aria-live": "off" }, rows.at(-1)?.cells[3]),
    ),
    drawCurve(convergence, Math.min(ems, 30) * EM),
    el(
      "table",
      {},
      row("th", headings),
      rows.map(({ cells }) => row("td", cells)),
    ),
  );
}

/**
 * The first of 1, 2, 5, 10, 20… that is at least `least`.
 * @param {number} least
 */
function rounded(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * @param {Convergence} convergence
 * @param {number} width
 */
function drawCurve({ curve, limit }, width) {
  const [round, ratio] = curve.at(-1) ?? [1, 0];
  const highest = Math.max(1, 1.12 * (limit?.value ?? 0), ...curve.map(([, ratio]) => ratio));
  const step = rounded(highest / 5);
  const top = Math.ceil(highest / step) * step;
  const isLinear = round <= MOST_LINEAR;
  const end = isLinear ? Math.max(10, rounded(round)) : 10 ** Math.ceil(Math.log10(round));
  const [left, right, bottom] = [
    (0.6 + 0.5 * String(top).length) * EM,
    width - 2 * EM,
    HEIGHT - 1.3 * EM,
  ];
  const xOf = (/** @type {number} */ round) =>
    left + (right - left) * (isLinear ? round / end : Math.log10(round) / Math.log10(end));
  const yOf = (/** @type {number} */ ratio) => bottom - ((bottom - 0.5 * EM) * ratio) / top;

  const levels = Array.from({ length: top / step + 1 }, (_, index) => index * step);
  const powers = Array.from({ length: Math.round(Math.log10(end)) + 1 }, (_, power) => 10 ** power);
  const marks = isLinear
    ? [0, end / 2, end]
    : powers.filter((_, at) => powers.length < 6 || (powers.length - at) % 2 === 1);
  const points = curve.map(([round, ratio]) => `${xOf(round)},${yOf(ratio)}`).join(" ");
  return svg(
    "svg",
    {
      ...sized(width, HEIGHT),
      role: "img",
      "aria-label": `The ratio by round${limit ? `, against ${limit.label}` : ""}`,
    },
    levels.flatMap((level) => [
      svg("path", { class: "level", d: `M${left} ${yOf(level)}H${right}` }),
      svg("text", { class: "scale", x: left - 4, y: yOf(level) }, String(level)),
    ]),
    marks.map((mark) =>
      svg("text", { x: xOf(mark), y: HEIGHT - 0.5 * EM }, mark.toLocaleString("en")),
    ),
    limit && svg("path", { class: "limit", d: `M${left} ${yOf(limit.value)}H${right}` }),
    svg("polyline", { points }),
    curve.length > 0 && svg("circle", { cx: xOf(round), cy: yOf(ratio), r: 2.6 }),
    limit &&
      svg("text", { class: "limit", x: left + 3, y: yOf(limit.value) - 0.65 * EM }, limit.label),
  );
}
