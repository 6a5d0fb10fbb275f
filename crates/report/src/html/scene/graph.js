// A graph, with its loads or chances, and the tokens that stand on it.

import { el, svg } from "./el.js";
import { freePlace, spread } from "./placing.js";
import { clipped, drawLegend, EM, meaningOf, sized, spoken, widthOf } from "./signs.js";

/** @import { Point } from "./placing.js" */
/** @import { Connection, Diagram, Room } from "./vocabulary.js" */

/** How far along its edge a label stands, the best first. Edges often cross in the very middle. */
const LABEL_SHARES = [0.42, 0.58, 0.3, 0.7, 0.5, 0.2, 0.8, 0.12, 0.88];

/**
 * @param {Diagram} diagram
 * @param {Room} room
 */
export function drawGraph(diagram, { ems, tall }) {
  const { vertices, edges } = diagram;
  const isLine = vertices.every(({ y }) => y === vertices[0]?.y);
  const isLarge = vertices.length > 12;
  const radius = (isLarge ? 0.8 : 1.15) * EM;
  const boxes = vertices.map((vertex) => ({
    width: 2 * halfWidthOf(vertex, radius),
    height: 2 * radius,
  }));
  const hasLoops = edges.some(({ from, to }) => from === to);
  const { width, height, scale, points } = spread(
    vertices.map(({ x, y }) => ({ x, y: isLine ? 0.5 : y })),
    { width: Math.max(...boxes.map((box) => box.width)), height: 2 * radius },
    {
      width: Math.min(ems, isLine ? 48 : Math.max(22, 3 * vertices.length)) * EM,
      height: (isLine ? 7.5 : Math.min(Math.max(tall, 7.5), 17, 10 + 0.6 * vertices.length)) * EM,
    },
    { width: ems * EM, height: (isLine ? 7.5 : tall) * EM },
    (hasLoops ? 3.4 : isLarge ? 1.4 : 2.4) * EM,
  );
  const centre = { x: width / 2, y: isLine ? 100 * height : height / 2 };
  const bends = bendsOf(edges);

  const curves = edges.flatMap((edge, index) => {
    const [from, to] = [points[edge.from], points[edge.to]];
    if (!from || !to) return [];
    const bend =
      (bends[index] ?? 0) + (edge.from < edge.to ? 1 : -1) * detour(from, to, points, radius);
    return { edge, ...(from === to ? loop(from, centre, radius) : curve(from, to, bend, radius)) };
  });
  const taken = boxes.map((box, index) => ({ ...box, ...(points[index] ?? centre) }));
  const drawing = svg(
    "svg",
    { ...sized(width, height, scale), role: "group", "aria-label": describeGraph(diagram) },
    svg(
      "g",
      {},
      curves.map((one) => drawEdge(one, diagram.is_directed, isLarge)),
    ),
    svg(
      "g",
      {},
      vertices.map((vertex, index) => drawVertex(vertex, points[index] ?? centre, radius)),
    ),
    drawLabels(curves, taken),
    drawTokens(diagram, points, radius),
  );
  return el("div", { class: "graph" }, drawing, drawLegend(diagram.legend));
}

/**
 * Where there is no room for all, the heaviest edges keep their labels.
 * @param {(Curve & { edge: Connection })[]} curves
 * @param {Parameters<typeof freePlace>[2]} taken
 */
function drawLabels(curves, taken) {
  const labelled = curves.filter(({ edge }) => edge.label);
  return labelled
    .sort((a, b) => b.edge.weight - a.edge.weight)
    .map(({ edge, labelPlaces }) => {
      const size = { width: 0.9 * widthOf(edge.label) + 1, height: EM };
      const place = freePlace(labelPlaces, size, taken);
      return place && svg("text", { class: `label ${edge.tone}`, ...place }, edge.label);
    });
}

/** @type {(vertex: Diagram["vertices"][number]) => string} */
const nameOf = ({ text, badge }) => clipped(text, 8) + badge;

/** @type {(radius: number) => number} */
const fontSizeIn = (radius) => Math.min(1.1 * EM, 1.1 * radius);

/** @type {(vertex: Diagram["vertices"][number], radius: number) => number} */
const halfWidthOf = (vertex, radius) =>
  Math.max(radius, (widthOf(nameOf(vertex)) * fontSizeIn(radius)) / EM / 2 + 2);

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** @type {(a: Point, b: Point, share: number) => Point} */
const between = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });

/** @type {(a: Point, b: Point, length: number) => Point} */
const stepped = (a, b, length) => between(a, b, length / (distance(a, b) || 1));

/** How far each edge bends to its left, so that those between the same two vertices stay apart. @param {Connection[]} edges */
function bendsOf(edges) {
  const pairOf = (/** @type {Connection} */ { from, to }) =>
    `${Math.min(from, to)} ${Math.max(from, to)}`;
  /** @type {Map<string, Connection[]>} */
  const bundles = new Map();
  for (const edge of edges) bundles.set(pairOf(edge), [...(bundles.get(pairOf(edge)) ?? []), edge]);
  return edges.map((edge) => {
    const bundle = bundles.get(pairOf(edge)) ?? [];
    const gap = Math.min(1.7 * EM, (8 * EM) / bundle.length);
    return (bundle.indexOf(edge) - (bundle.length - 1) / 2) * gap * (edge.from < edge.to ? 1 : -1);
  });
}

/**
 * The bend that takes an edge past any vertex that lies on it.
 * @type {(from: Point, to: Point, points: Point[], radius: number) => number}
 */
function detour(from, to, points, radius) {
  const isOnIt = (/** @type {Point} */ point) =>
    point !== from &&
    point !== to &&
    distance(from, point) + distance(point, to) < distance(from, to) + 0.5;
  return points.some(isOnIt) ? 2.2 * radius : 0;
}

/**
 * A path from rim to rim, the point from which its end is approached, and places for its label.
 * @typedef {{ d: string, before: Point, end: Point, labelPlaces: Point[] }} Curve
 */

/** @type {(from: Point, to: Point, bend: number, radius: number) => Curve} */
function curve(from, to, bend, radius) {
  const [half, scale] = [between(from, to, 0.5), (2 * bend) / (distance(from, to) || 1)];
  const before = { x: half.x + (to.y - from.y) * scale, y: half.y - (to.x - from.x) * scale };
  const [start, end] = [stepped(from, before, radius), stepped(to, before, radius + 1)];
  const along = (/** @type {number} */ share) =>
    between(between(start, before, share), between(before, end, share), share);
  return {
    d: `M${start.x} ${start.y}Q${before.x} ${before.y} ${end.x} ${end.y}`,
    before,
    end,
    labelPlaces: LABEL_SHARES.map(along),
  };
}

/** @type {(at: Point, centre: Point, radius: number) => Curve} */
function loop(at, centre, radius) {
  const outwards = Math.atan2(at.y - centre.y, at.x - centre.x);
  /** @type {(turn: number, length: number) => Point} */
  const polar = (turn, length) => ({
    x: at.x + length * Math.cos(outwards + turn),
    y: at.y + length * Math.sin(outwards + turn),
  });
  const reach = radius + 2.3 * EM;
  const [start, after, before, end] = [
    polar(-0.5, radius),
    polar(-0.6, reach),
    polar(0.6, reach),
    polar(0.5, radius + 1),
  ];
  const d = `M${start.x} ${start.y}C${after.x} ${after.y} ${before.x} ${before.y} ${end.x} ${end.y}`;
  return { d, before, end, labelPlaces: [1.5, 2.2].map((ems) => polar(0, radius + ems * EM)) };
}

/**
 * @param {Curve & { edge: Connection }} curve
 * @param {boolean} isDirected
 * @param {boolean} isFine whether the graph is large, and needs thin lines
 */
function drawEdge({ edge, d, before, end }, isDirected, isFine) {
  const thickness = isFine ? 0.4 + 1.8 * edge.weight : 0.8 + 2.6 * edge.weight;
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI;
  const transform = `translate(${end.x} ${end.y}) rotate(${angle}) scale(${(isFine ? 0.5 : 0.85) + 0.2 * thickness})`;
  return svg(
    "g",
    { class: `edge ${edge.tone}` },
    svg("path", { d, "stroke-width": thickness }),
    isDirected && svg("polygon", { points: "1.5,0 -4.5,-2.6 -4.5,2.6", transform }),
  );
}

/**
 * @param {Diagram["vertices"][number]} vertex
 * @param {Point} point
 * @param {number} radius
 */
function drawVertex(vertex, { x, y }, radius) {
  const [{ answer }, half] = [vertex, halfWidthOf(vertex, radius)];
  const role =
    answer === null ? { role: "img" } : { role: "button", tabindex: 0, "data-answer": answer };
  return svg(
    "g",
    { class: `vertex ${vertex.tone}`, "aria-label": spoken(vertex), ...role },
    svg("rect", { x: x - half, y: y - radius, width: 2 * half, height: 2 * radius, rx: radius }),
    svg("text", { x, y, style: `font-size: ${fontSizeIn(radius)}px` }, nameOf(vertex)),
    vertex.note && svg("text", { class: "label", x, y: y + radius + 0.6 * EM }, vertex.note),
  );
}

/**
 * Tokens that share a place stand side by side above it.
 * @param {Diagram} diagram
 * @param {Point[]} points
 * @param {number} radius
 */
function drawTokens({ tokens }, points, radius) {
  const placeOf = (/** @type {Diagram["tokens"][number]} */ { at, towards }) => `${at} ${towards}`;
  return tokens.map((token) => {
    const origin = points[token.at] ?? { x: 0, y: 0 };
    const { x, y } = token.towards
      ? between(origin, points[token.towards[0]] ?? origin, token.towards[1])
      : origin;
    const together = tokens.filter((other) => placeOf(other) === placeOf(token));
    const shift = (together.indexOf(token) - (together.length - 1) / 2) * EM;
    return svg(
      "text",
      {
        class: `token ${token.tone}`,
        x: x + shift,
        y: y - radius - 0.55 * EM,
        "aria-hidden": "true",
      },
      token.sign,
    );
  });
}

/** @param {Diagram} diagram */
function describeGraph({ vertices, edges, tokens, legend, is_directed }) {
  const name = (/** @type {number} */ index) => vertices[index]?.text ?? "";
  const standing = tokens.map(({ sign, at, towards }) => {
    const where = towards ? `between ${name(at)} and ${name(towards[0])}` : `at ${name(at)}`;
    return `${meaningOf(legend, sign)} ${where}`;
  });
  const links = edges.map(
    ({ from, to, label }) =>
      `${name(from)} ${is_directed ? "to" : "and"} ${name(to)}${label && `: ${label}`}`,
  );
  return ["A graph", ...standing, `Edges: ${links.slice(0, 40).join("; ")}`].join(". ");
}
