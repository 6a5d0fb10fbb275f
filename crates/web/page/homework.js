// A pasted string of requests, and the textbook's grid for it.

import { byId, field } from "./dom.js";
import { Runner } from "./runner.js";
import { drawWorked } from "./worked.js";

/** @import { Place } from "./link.js" */
/** @import { Flags } from "./protocol.js" */
/** @import { Router } from "./router.js" */

export class Homework {
  #form = field("exercise", HTMLFormElement);
  #runner = new Runner(byId("grid"));
  #router;

  /** @param {Router} router */
  constructor(router) {
    this.#router = router;
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      router.note({ flags: this.#flags() });
      this.#draw(this.#flags());
    });
    this.#form.addEventListener("input", () => router.note({ flags: this.#flags() }));
    byId("exercise-step").addEventListener("click", () => this.#stepThrough());
  }

  /** @param {Place} place */
  show({ flags }) {
    this.#form.reset();
    for (const input of this.#inputs()) {
      const values = flags.filter(([name]) => name === input.name).map(([, value]) => value);
      if (values.length > 0) input.value = values.join(", ");
    }
    if (flags.length > 0) this.#draw(flags);
  }

  hide() {
    this.#runner.clear();
  }

  /** Each is named after the command's flag. */
  #inputs() {
    return [...this.#form.querySelectorAll("textarea"), ...this.#form.querySelectorAll("input")];
  }

  /** @returns {Flags} */
  #flags() {
    const filled = this.#inputs().filter((input) => input.value.trim() !== "");
    return filled.map((input) => [input.name, input.value]);
  }

  /** @param {Flags} flags */
  #draw(flags) {
    this.#runner.run({ ask: "grid", flags }, null, drawWorked);
  }

  #stepThrough() {
    if (!this.#form.reportValidity()) return;
    this.#router.go({ ...this.#router.place, view: "play", flags: this.#flags() });
  }
}
