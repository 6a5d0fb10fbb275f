// A run that may be long: it shows its progress, can be stopped, and leaves its result in a panel.

import { el } from "../../report/src/html/scene/el.js";
import { button, complaint, download } from "./dom.js";
import { Engine } from "./engine.js";
import { Stopped } from "./refusal.js";

/** @import { Files, Played, Progress, Replies, Request } from "./protocol.js" */

/** A bar and a Stop button. They show only if the wait goes on. */
export class Waiting {
  #bar = el("progress", { "aria-label": "Progress" });
  #words = el("span");
  #element;

  /** @param {() => void} onStop */
  constructor(onStop) {
    this.#element = el("div", { class: "waiting" }, this.#bar, this.#words, button("Stop", onStop));
  }

  reset() {
    this.#bar.removeAttribute("value");
    this.#words.textContent = "Working…";
    return this.#element;
  }

  /** @param {Progress} progress */
  show({ done, total, unit }) {
    if (total > 0) this.#bar.value = done / total;
    const [count, all] = [done, total].map((number) => number.toLocaleString("en"));
    this.#words.textContent = total > 0 ? `${count} of ${all} ${unit}` : `${count} ${unit}`;
  }
}

export class Runner {
  #engine = new Engine();
  #panel;
  #runs = 0;

  /** @param {HTMLElement} panel */
  constructor(panel) {
    this.#panel = panel;
  }

  /**
   * Stops the run before it, and fills the panel with what `draw` makes of the reply.
   * @template {Request} R
   * @param {R} request
   * @param {Files | null} files
   * @param {(reply: Replies[R["ask"]]) => Node[]} draw
   */
  async run(request, files, draw) {
    this.clear();
    const run = this.#runs;
    const waiting = new Waiting(() => this.#engine.stop());
    this.#panel.replaceChildren(waiting.reset());
    this.#panel.scrollIntoView({ block: "nearest" });
    const shown = await this.#engine
      .ask(request, files ?? undefined, (progress) => waiting.show(progress))
      .then(draw)
      .catch((error) => [error instanceof Stopped ? el("p", {}, "Stopped.") : complaint(error)]);
    if (run !== this.#runs) return;
    this.#panel.replaceChildren(...shown);
    const isOutOfSight = this.#panel.getBoundingClientRect().top > 0.7 * innerHeight;
    if (isOutOfSight) this.#panel.scrollIntoView();
  }

  clear() {
    this.#runs++;
    this.#engine.stop();
    this.#panel.replaceChildren();
  }
}

/** Text in columns, as the command prints it. @param {string} text */
export const printed = (text) => el("pre", { class: "printed", tabindex: 0 }, text);

/**
 * The plots and the report of a run, and its exports.
 * @param {string} name
 * @param {Played} played
 */
export function report(name, { plots, caption, table, json, csv }) {
  const address = (/** @type {string} */ svg) => `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const pictures = plots.map(({ title, wide, narrow }) =>
    el(
      "picture",
      { class: "plot" },
      el("source", { media: "(max-width: 40rem)", srcset: address(narrow) }),
      el("img", { src: address(wide), alt: `Plot: ${title}. Its numbers follow.` }),
    ),
  );
  const exports = el(
    "div",
    { class: "row" },
    button("Download JSON", () => download(`${name}.json`, json)),
    button("Download CSV", () => download(`${name}.csv`, csv)),
  );
  return [...pictures, el("p", { class: "aside" }, caption), printed(table), exports];
}
