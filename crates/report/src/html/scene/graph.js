// A graph, with its loads or chances, and the tokens that stand on it.

import { el, svg } from "./el.js";
import { clipped, drawLegend, EM, meaningOf, sized, spoken, widthOf } from "./signs.js";

/** @import { Connection, Diagram, OnAnswer } from "./vocabulary.js" */
/** @typedef {{ x: number, y: number }} Point */

/**
 * @param {Diagram} diagram
 * @param {number} ems the room
 * @param {OnAnswer} [onAnswer]
 */
export function drawGraph(diagram, ems, onAnswer) {
  const { vertices, edges } = diagram;
  const isLine = vertices.every(({ y }) => y === vertices[0]?.y);
  const width = Math.min(ems, isLine ? 48 : Math.max(22, 3 * vertices.length)) * EM;
  const height = (isLine ? 7.5 : Math.min(17, 10 + 0.6 * vertices.length)) * EM;
  const margin = (edges.some(({ from, to }) => from === to) ? 3.4 : 2.4) * EM;
  const points = vertices.map(({ x, y }) => ({
    x: margin + x * (width - 2 * margin),
    y: isLine ? height / 2 : margin + y * (height - 2 * margin),
  }));
  const radius = Math.max(0.55 * EM, Math.min(1.15 * EM, 0.42 * closest(points)));
  const centre = { x: width / 2, y: isLine ? 100 * height : height / 2 };
  const bends = bendsOf(edges);

  const curves = edges.flatMap((edge, index) => {
    const [from, to] = [points[edge.from], points[edge.to]];
    if (!from || !to) return [];
    const bend =
      (bends[index] ?? 0) + (edge.from < edge.to ? 1 : -1) * detour(from, to, points, radius);
    return { edge, ...(from === to ? loop(from, centre, radius) : curve(from, to, bend, radius)) };
  });
  const drawing = svg(
    "svg",
    { ...sized(width, height), role: "group", "aria-label": describeGraph(diagram) },
    curves.map((one) => drawEdge(one, diagram.is_directed)),
    curves.map(
      ({ edge, middle }) =>
        edge.label && svg("text", { class: `label ${edge.tone}`, ...middle }, edge.label),
    ),
    vertices.map((vertex, index) => drawVertex(vertex, points[index] ?? centre, radius, onAnswer)),
    drawTokens(diagram, points, radius),
  );
  return el("div", { class: "graph" }, drawing, drawLegend(diagram.legend));
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** @type {(a: Point, b: Point, share: number) => Point} */
const between = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });

/** @type {(a: Point, b: Point, length: number) => Point} */
const stepped = (a, b, length) => between(a, b, length / (distance(a, b) || 1));

/** @param {Point[]} points */
const closest = (points) =>
  points.reduce(
    (least, a, at) => Math.min(least, ...points.slice(0, at).map((b) => distance(a, b))),
    Infinity,
  );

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
 * A path from rim to rim, the point from which its end is approached, and the place for its label.
 * @typedef {{ d: string, before: Point, end: Point, middle: Point }} Curve
 */

/** @type {(from: Point, to: Point, bend: number, radius: number) => Curve} */
function curve(from, to, bend, radius) {
  const [half, scale] = [between(from, to, 0.5), (2 * bend) / (distance(from, to) || 1)];
  const before = { x: half.x + (to.y - from.y) * scale, y: half.y - (to.x - from.x) * scale };
  const [start, end] = [stepped(from, before, radius), stepped(to, before, radius + 1)];
  // Off the very middle, since edges often cross there.
  const middle = between(between(start, before, 0.42), between(before, end, 0.42), 0.42);
  return {
    d: `M${start.x} ${start.y}Q${before.x} ${before.y} ${end.x} ${end.y}`,
    before,
    end,
    middle,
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
  return { d, before, end, middle: polar(0, radius + 1.5 * EM) };
}

/**
 * @param {Curve & { edge: Connection }} curve
 * @param {boolean} isDirected
 */
function drawEdge({ edge, d, before, end }, isDirected) {
  const thickness = 0.8 + 2.6 * edge.weight;
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI;
  const transform = `translate(${end.x} ${end.y}) rotate(${angle}) scale(${0.85 + 0.2 * thickness})`;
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
 * @param {OnAnswer} [onAnswer]
 */
function drawVertex(vertex, { x, y }, radius, onAnswer) {
  const answer = onAnswer ? vertex.answer : null;
  const text = clipped(vertex.text, 8) + vertex.badge;
  const size = Math.min(1.1 * EM, 1.15 * radius);
  const half = Math.max(radius, (widthOf(text) * size) / EM / 2 + 2);
  const role =
    answer === null ? { role: "img" } : { role: "button", tabindex: 0, "data-answer": answer };
  const drawn = svg(
    "g",
    { class: `vertex ${vertex.tone}`, "aria-label": spoken({ ...vertex, answer }), ...role },
    svg("rect", { x: x - half, y: y - radius, width: 2 * half, height: 2 * radius, rx: radius }),
    svg("text", { x, y, style: `font-size: ${size}px` }, text),
    vertex.note && svg("text", { class: "label", x, y: y + radius + 0.6 * EM }, vertex.note),
  );
  if (answer === null) return drawn;
  drawn.addEventListener("click", () => onAnswer?.(answer));
  drawn.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onAnswer?.(answer);
  });
  return drawn;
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
