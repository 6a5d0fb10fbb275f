// Draws the classroom's screen.

import { el } from "../../report/src/html/scene/el.js";
import { drawScene } from "../../report/src/html/scene/scene.js";
import { drawConvergence } from "./convergence.js";
import { DialogBox } from "./dialog.js";
import { button, byId, field } from "./dom.js";
import { drawChallenge, drawProof } from "./panes.js";
import { patchChildren } from "./patch.js";

/** @import { Input, Screen } from "./protocol.js" */

/** Keys that have no button among the others: they have a fixed one, or mean nothing in a page. */
const UNLISTED = new Set(["Home", "ArrowLeft", "ArrowRight", "End", " ", "q", "h"]);

/** @type {Record<string, string>} */
const KEY_CAPS = { Escape: "Esc", ArrowUp: "↑", ArrowDown: "↓" };

/** The sizes that a scene tries in turn, until it fits its part of a wide window. */
const SCALES = [1, 0.92, 0.84, 0.76, 0.68];

export class Stage {
  #take;
  #onNextChallenge;
  #dialog;
  /** @type {Screen | undefined} */
  #screen;
  #window = "";
  /** The scene's size, and what it was found for. */
  #fit = { scale: 1, setting: "" };

  /**
   * @param {(input: Input) => void} take
   * @param {() => void} onNextChallenge
   */
  constructor(take, onNextChallenge) {
    this.#take = take;
    this.#onNextChallenge = onNextChallenge;
    this.#dialog = new DialogBox(take);
    for (const control of document.querySelectorAll("[data-key]")) {
      control.addEventListener("click", () =>
        take({ key: control.getAttribute("data-key") ?? "" }),
      );
    }
    const typed = field("typed", HTMLInputElement);
    byId("answers").addEventListener("submit", (event) => {
      event.preventDefault();
      take({ answer: typed.value });
    });
    addEventListener(
      "resize",
      () => this.#screen && this.#window !== windowSize() && this.draw(this.#screen),
    );
  }

  /** Hides the last game while the next one opens. */
  clear() {
    this.#screen = undefined;
    byId("play").classList.add("opening");
    byId("play").focus({ preventScroll: true });
  }

  closeDialog() {
    this.#dialog.close();
  }

  /** @param {Screen} screen */
  draw(screen) {
    [this.#screen, this.#window] = [screen, windowSize()];
    const { title, pairing, scene, proof, challenge, convergence, notice, pace } = screen;
    const restoreFocus = focusKeeper();
    const play = byId("play");
    play.classList.remove("opening");
    play.classList.toggle("proving", proof !== null);
    document.title = `${title} · Nemesis`;
    byId("title").textContent = title;
    byId("pairing").textContent = pairing;
    byId("round").textContent = roundOf(screen);
    byId("pace").textContent = pace.is_playing ? `Pause (${pace.speed}/s)` : "Play";
    byId("notice").replaceChildren(notice ? el("span", { class: notice.tone }, notice.text) : "");
    byId("next").classList.toggle("primary", scene.question === null && scene.ending === null);
    const ratio = convergence.rows.at(-1)?.cells[3];
    byId("near-ratio").replaceChildren(...(ratio ? ["Ratio ", el("strong", {}, ratio)] : []));
    byId("answers").hidden = scene.question === null;
    field("typed", HTMLInputElement).value = screen.typed ?? "";

    const panes = [
      challenge && drawChallenge(challenge, this.#take, this.#onNextChallenge),
      proof ? drawProof(proof, this.#take) : drawConvergence(convergence, emsOf(byId("panes"))),
      !proof && screen.lesson && el("p", { class: "lesson" }, screen.lesson),
    ];
    byId("panes").replaceChildren(...panes.filter((pane) => pane instanceof Node));
    if (!screen.dialog) patchChildren(byId("keys"), this.#buttons(screen));
    play.style.setProperty("--transport", `${byId("transport").offsetHeight}px`);
    this.#drawScene(screen);
    const spoken = [
      roundOf(screen),
      scene.story[0],
      scene.question?.text,
      scene.ending,
      challenge?.status.text,
    ];
    if (!pace.is_playing) byId("spoken").textContent = spoken.filter(Boolean).join(" ");
    restoreFocus();
    this.#dialog.show(screen);
  }

  /** Within one game it only shrinks, so that it does not pulse from round to round. @param {Screen} screen */
  #drawScene({ scene, pairing, proof }) {
    const [board, box] = [byId("board"), byId("scene")];
    const setting = [pairing, proof === null, this.#window, scene.round === 0].join();
    const largest = setting === this.#fit.setting ? this.#fit.scale : 1;
    const onAnswer = (/** @type {string} */ answer) => this.#take({ answer });
    for (const scale of SCALES.filter((scale) => scale <= largest)) {
      this.#fit = { scale, setting };
      box.style.fontSize = `${scale}em`;
      patchChildren(box, [drawScene(scene, { onAnswer, ems: emsOf(box) })]);
      if (board.scrollHeight <= board.clientHeight) break;
    }
  }

  /** @param {Screen} screen */
  #buttons({ keys, proof }) {
    // Outside a proof, ↓ offers the answers, which here have tiles.
    return keys
      .filter(({ key }) => !UNLISTED.has(key) && (key !== "ArrowDown" || proof !== null))
      .map(({ key, label }) => {
        const cap = el("kbd", { "aria-hidden": "true" }, KEY_CAPS[key] ?? key);
        const words =
          label === key ? el("span", {}, "change ", el("var", {}, key)) : el("span", {}, label);
        return button(el("span", {}, words, cap), () => this.#take({ key }), {
          "data-focus": key,
          "aria-keyshortcuts": key,
        });
      });
  }
}

/** @param {Screen} screen */
function roundOf({ scene, length }) {
  const [round, all] = [scene.round, length].map((count) => count?.toLocaleString("en"));
  return all ? `Round ${round} of ${all}` : `Round ${round}`;
}

/** A phone's keyboard and address bar change its height, and must not redraw what is being typed. */
const windowSize = () =>
  [innerWidth, matchMedia("(hover: hover)").matches ? innerHeight : 0].join();

/** @param {HTMLElement} box */
const emsOf = (box) => box.clientWidth / Number.parseFloat(getComputedStyle(box).fontSize);

/** Drawing replaces the controls. What this returns gives the focus to the one in the same place. */
function focusKeeper() {
  const focused = document.activeElement;
  const all = (/** @type {string} */ selector) => [...byId("play").querySelectorAll(selector)];
  const place = focused ? all("[data-answer]").indexOf(focused) : -1;
  const name = focused?.getAttribute("data-focus");
  return () => {
    if (focused?.isConnected) return;
    const heir =
      all("[data-answer]")[place] ??
      all("[data-focus]").find((one) => one.getAttribute("data-focus") === name);
    const next = heir instanceof HTMLElement || heir instanceof SVGElement ? heir : byId("play");
    next.focus({ preventScroll: true });
  };
}
