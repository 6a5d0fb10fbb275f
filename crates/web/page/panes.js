// What stands beside the scene: a proof, or a challenge's goal.

import { el } from "../../report/src/html/scene/el.js";
import { button } from "./dom.js";

/** @import { Cell } from "../../report/src/html/scene/vocabulary.js" */
/** @import { ChallengePane, Input, ProofPane } from "./protocol.js" */

/** @type {Partial<Record<Cell["tone"], string>>} */
const VERDICTS = { good: "holds", bad: "does not hold" };

/** @param {Cell} sign */
const drawSign = ({ text, tone }) =>
  el("b", { class: `sign ${tone}`, role: "img", "aria-label": VERDICTS[tone] ?? "open" }, text);

/**
 * @param {ProofPane} proof
 * @param {(input: Input) => void} take
 */
export function drawProof({ theorem, lines, chosen, columns, rows, notes }, take) {
  const steps = lines.map(({ sign, claim, because, evidence }, index) => {
    const isChosen = chosen === index + 1;
    const words = el(
      "span",
      {},
      el("span", { class: "claim" }, `${index + 1}. ${claim}`),
      isChosen && el("span", { class: "because" }, because),
      el("small", {}, evidence),
    );
    const choose = () => take({ line: isChosen ? null : index + 1 });
    const attributes = { "aria-pressed": String(isChosen), "data-focus": `line ${index + 1}` };
    return el(
      "li",
      {},
      button(el("span", { class: "judged" }, drawSign(sign), words), choose, attributes),
    );
  });
  const body = rows.flatMap(({ cells, verdict, follows_a_gap }) => [
    follows_a_gap && el("tr", {}, el("td", { colspan: cells.length + 1, class: "gap" }, "⋮")),
    el(
      "tr",
      {},
      cells.map((cell) => el("td", {}, cell)),
      el("td", { class: verdict.tone }, verdict.text),
    ),
  ]);
  const headings = el(
    "tr",
    {},
    [...columns, "holds"].map((heading) => el("th", { scope: "col" }, heading)),
  );
  return el(
    "section",
    { class: "proof", "aria-label": "The proof" },
    el("h2", {}, theorem),
    el("ol", {}, steps),
    chosen === null &&
      lines.length > 0 &&
      el("p", { class: "aside" }, "Choose a line to see why it holds, and where."),
    rows.length > 0 && el("div", { class: "scroll" }, el("table", {}, headings, body)),
    notes.map((note) => el("p", { class: "aside" }, note)),
  );
}

/**
 * @param {ChallengePane} challenge
 * @param {(input: Input) => void} take
 * @param {() => void} onNext
 */
export function drawChallenge({ goals, status, is_solved, hint }, take, onNext) {
  const items = goals.map(({ sign, claim, finding }) =>
    el(
      "li",
      { class: "judged" },
      drawSign(sign),
      el("span", {}, el("span", { class: "claim" }, claim), el("small", {}, finding)),
    ),
  );
  const help =
    hint === null
      ? button("Show a hint", () => take({ key: "h" }), {
          "data-focus": "h",
          "aria-keyshortcuts": "h",
        })
      : hint && el("p", { class: "hint" }, hint);
  return el(
    "section",
    { class: is_solved ? "challenge solved" : "challenge", "aria-label": "The challenge" },
    el("h2", {}, "Your goal"),
    el("ul", {}, items),
    el("p", { class: status.tone }, status.text),
    is_solved
      ? button("Next challenge →", onNext, { class: "primary", "data-focus": "next" })
      : help,
  );
}
