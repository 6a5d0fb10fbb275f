// The ratio as the rounds grow, against its limit.

import { grouped, Typeset } from "../parts/text.jsx";

/** @import { Convergence } from "../engine/protocol.js" */

/** Past this many rounds, the scale is logarithmic. */
const MOST_LINEAR = 100;

/** The plot's frame, in its own units. */
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [200, 92, 16, 182, 5, 79];

/** @param {{ convergence: Convergence }} props */
export function Ratio({ convergence }) {
  const { headings, rows, limit } = convergence;
  if (rows.length === 0) return null;
  return (
    <div class="ratio">
      <h2>
        Ratio{" "}
        <output id="ratio" aria-live="off">
          {rows.at(-1)?.cells[3]}
        </output>
        {limit && (
          <small>
            <Typeset text={limit.label} />
          </small>
        )}
      </h2>
      <Curve convergence={convergence} />
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col" key={heading}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells }) => (
            <tr key={cells[0]}>
              {cells.map((cell, at) => (
                <td key={headings[at]}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The first of 1, 2, 5, 10, 20… that is at least `least`. @param {number} least */
function rounded(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * Some games know their ratio only at a few rounds. A line between those would pass through values
 * that the game never had, so only neighbours are joined.
 * @type {(earlier: number | undefined, later: number | undefined) => boolean}
 */
const areNeighbours = (earlier, later) =>
  earlier !== undefined && later !== undefined && later <= 1.05 * earlier + 1;

/** @param {{ convergence: Convergence }} props */
function Curve({ convergence: { curve, limit } }) {
  const [round] = curve.at(-1) ?? [1];
  const highest = Math.max(1, 1.08 * (limit?.value ?? 0), ...curve.map(([, ratio]) => ratio));
  const step = rounded(highest / 5);
  const top = Math.ceil(highest / step) * step;
  const isLinear = round <= MOST_LINEAR;
  const end = isLinear ? Math.max(10, rounded(round)) : 10 ** Math.ceil(Math.log10(round));
  const xOf = (/** @type {number} */ round) =>
    LEFT + (RIGHT - LEFT) * (isLinear ? round / end : Math.log10(round) / Math.log10(end));
  const yOf = (/** @type {number} */ ratio) => BOTTOM - ((BOTTOM - TOP) * ratio) / top;

  const levels = Array.from({ length: top / step + 1 }, (_, index) => index * step);
  const powers = Array.from({ length: Math.round(Math.log10(end)) + 1 }, (_, power) => 10 ** power);
  const marks = isLinear
    ? [0, end / 2, end]
    : powers.filter((_, at) => powers.length < 6 || (powers.length - at) % 2 === 1);
  const joinsEarlier = (/** @type {number} */ at) =>
    areNeighbours(curve[at - 1]?.[0], curve[at]?.[0]);
  const line = curve.map(
    ([round, ratio], at) => `${joinsEarlier(at) ? "L" : "M"}${xOf(round)} ${yOf(ratio)}`,
  );
  const dots = curve.filter(
    (_, at) => at === curve.length - 1 || !(joinsEarlier(at) || joinsEarlier(at + 1)),
  );
  return (
    <svg
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`The ratio by round${limit ? `, against ${limit.label}` : ""}`}
    >
      {levels.map((level) => (
        <g key={level}>
          <path class="level" d={`M${LEFT} ${yOf(level)}H${RIGHT}`} />
          <text class="scale" x={LEFT - 4} y={yOf(level)}>
            {level}
          </text>
        </g>
      ))}
      {marks.map((mark) => (
        <text key={mark} x={xOf(mark)} y={HEIGHT - 5}>
          {grouped(mark)}
        </text>
      ))}
      {limit && <path class="limit" d={`M${LEFT} ${yOf(limit.value)}H${RIGHT}`} />}
      <path class="curve" d={line.join("")} />
      {dots.map(([round, ratio]) => (
        <circle key={round} cx={xOf(round)} cy={yOf(ratio)} r={2.4} />
      ))}
    </svg>
  );
}
