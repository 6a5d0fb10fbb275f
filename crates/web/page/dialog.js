// What stands in front of the game: a menu, a question, a problem, the lesson or the keys.

import { el } from "../../report/src/html/scene/el.js";
import { button, byId, field } from "./dom.js";

/** @import { Dialog, Input, Menu, Screen } from "./protocol.js" */

export class DialogBox {
  #box = field("dialog", HTMLDialogElement);
  #take;

  /** @param {(input: Input) => void} take */
  constructor(take) {
    this.#take = take;
    // The engine closes it, so that the two never disagree.
    this.#box.addEventListener("cancel", (event) => {
      event.preventDefault();
      take({ key: "Escape" });
    });
    this.#box.addEventListener(
      "click",
      (event) => event.target === this.#box && take({ key: "Escape" }),
    );
  }

  close() {
    if (!this.#box.open) return;
    this.#box.close();
    if (document.activeElement === document.body) byId("play").focus({ preventScroll: true });
  }

  /** @param {Screen} screen */
  show(screen) {
    if (!screen.dialog) return this.close();
    const [heading, ...body] = this.#parts(screen.dialog, screen);
    const closer = this.#key(screen.dialog.kind === "confirm" ? "Cancel" : "Close", "Escape");
    const header = el("header", {}, el("h2", { id: "dialog-title" }, heading), closer);
    this.#box.replaceChildren(el("div", { tabindex: -1 }, header, body));
    if (!this.#box.open) this.#box.showModal();
    // On a phone, the keyboard would cover the list.
    const wantsTyping = matchMedia("(hover: hover)").matches || !this.#box.querySelector("li");
    const first =
      (wantsTyping && this.#box.querySelector("input")) || this.#box.querySelector("div");
    first?.focus({ preventScroll: true });
    this.#box.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {string} label
   * @param {string} key
   */
  #key(label, key) {
    return button(label, () => this.#take({ key }), { class: key === "Enter" && "primary" });
  }

  /**
   * @param {Dialog} dialog
   * @param {Screen} screen
   * @returns {[string, ...Node[]]}
   */
  #parts(dialog, { title, lesson }) {
    switch (dialog.kind) {
      case "menu":
        return [dialog.title, ...this.#menu(dialog)];
      case "lesson":
        return [title, el("p", {}, lesson || "This scenario has no lesson.")];
      case "problem":
        return ["Nothing has changed", el("pre", {}, dialog.text)];
      case "confirm":
        return ["Are you sure?", el("p", {}, dialog.text), this.#key("Go ahead", "Enter")];
      case "keys": {
        const keys = [
          ...dialog.keys.filter(([key]) => key && key !== "q"),
          ["Shift+Tab", "to the buttons, where Tab moves on as usual"],
        ];
        return [
          "The keys",
          el(
            "dl",
            {},
            keys.flatMap(([key, what]) => [el("dt", {}, key), el("dd", {}, what)]),
          ),
        ];
      }
    }
  }

  /** @param {Menu} menu */
  #menu({ invitation, items, chosen, typed }) {
    const input = el("input", {
      value: typed,
      autocapitalize: "off",
      autocomplete: "off",
      spellcheck: "false",
    });
    input.setSelectionRange(typed.length, typed.length);
    const form = el(
      "form",
      {},
      el("label", {}, invitation, input),
      el("button", { class: "primary" }, "OK"),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#take(input.value === typed ? { key: "Enter" } : { submit: input.value });
    });
    const choices = items.map(([name, words], index) => {
      const label = el("span", {}, el("strong", {}, name), el("small", {}, words));
      return el(
        "li",
        {},
        button(label, () => this.#take({ choose: index }), {
          "aria-current": index === chosen && "true",
        }),
      );
    });
    return [el("ul", {}, choices), form];
  }
}
