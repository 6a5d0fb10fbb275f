// A text area with line numbers, which marks each problem at its place.
//
// The area's own text is transparent. What shows is a copy beneath it, which can hold marks.

import { el } from "../../report/src/html/scene/el.js";

/** @import { Problem } from "./protocol.js" */

export class Code {
  #area = el("textarea", {
    id: "text",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    "aria-describedby": "problems",
  });
  #copy = el("div", { class: "copy", "aria-hidden": "true" });
  element = el("div", { class: "code" }, el("div", {}, this.#copy, this.#area));

  /** @param {(text: string) => void} onEdit */
  constructor(onEdit) {
    this.#area.addEventListener("input", () => {
      this.mark([]);
      onEdit(this.#area.value);
    });
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  show(name, text) {
    this.#area.setAttribute("aria-label", `The text of ${name}`);
    if (this.#area.value !== text) this.#area.value = text;
    this.mark([]);
  }

  /** @param {Problem[]} problems those in the file on show */
  mark(problems) {
    const lines = this.#area.value.split("\n");
    const drawn = lines.map((line, index) => {
      // A problem at the very end lies after the last line.
      const here = problems.filter(
        ({ place }) => place && Math.min(place.line, lines.length) === index + 1,
      );
      return here.length > 0 ? marked(line, here) : el("div", {}, line);
    });
    this.#copy.replaceChildren(...drawn);
    this.#area.setAttribute("aria-invalid", String(problems.length > 0));
  }

  /** @param {NonNullable<Problem["place"]>} place */
  select({ line, column, length }) {
    const lines = this.#area.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    const letters = [...(lines[line - 1] ?? "")];
    const offset = (/** @type {number} */ count) => start + letters.slice(0, count).join("").length;
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(offset(column - 1), offset(column - 1 + length));
    this.#copy.children[line - 1]?.scrollIntoView({ block: "nearest" });
  }
}

/**
 * @param {string} line
 * @param {Problem[]} problems in the order of their places
 */
function marked(line, problems) {
  const letters = [...line];
  const drawn = el("div", { class: "faulty" });
  let at = 0;
  for (const { place } of problems) {
    if (!place || place.column - 1 < at) continue;
    const [start, end] = [place.column - 1, place.column - 1 + Math.max(1, place.length)];
    drawn.append(
      letters.slice(at, start).join(""),
      el("mark", {}, letters.slice(start, end).join("")),
    );
    at = end;
  }
  drawn.append(letters.slice(at).join(""));
  return drawn;
}
