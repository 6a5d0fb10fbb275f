// The live game. It hands inputs to the engine one at a time, and has each screen drawn.

import { byId, download, toast } from "./dom.js";
import { Engine } from "./engine.js";
import { listenToKeys } from "./keyboard.js";
import { Crash, Refusal, Stopped } from "./refusal.js";
import { HOME } from "./router.js";
import { Runner, report, Waiting } from "./runner.js";
import { Stage } from "./stage.js";
import { isSolved, keepSolved } from "./store.js";

/** @import { Place } from "./link.js" */
/** @import { Input, Moment, Request } from "./protocol.js" */
/** @import { Router } from "./router.js" */
/** @import { Shelf } from "./shelf.js" */

/** @typedef {Request & { ask: "open" | "take" | "work" | "tick" }} Step */

/** How long the engine gets to obey Stop before its worker is ended, in milliseconds. */
const GRACE = 500;

/** An answer that comes this soon is not held up by a frame for the progress bar. */
const QUICK = 50;

export class Classroom {
  #router;
  #shelf;
  #engine = new Engine({ holdsGame: true });
  #runner = new Runner(byId("report"));
  #waiting = new Waiting(() => this.#stop());
  #stage = new Stage(
    (input) => this.take(input),
    () => this.#nextChallenge(),
  );
  /** What is yet to be asked. @type {Step[]} */
  #steps = [];
  /** Whether a screen has been reached, from which a lost game can be opened again. */
  #isOpen = false;
  #isAsking = false;
  #answers = 0;
  #visits = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {Router} router
   * @param {Shelf} shelf
   */
  constructor(router, shelf) {
    this.#router = router;
    this.#shelf = shelf;
    listenToKeys(
      (key, isRepeat) => (isRepeat && this.#isAsking ? undefined : this.take({ key })),
      () => this.#isAsking,
    );
    byId("show-report").addEventListener("click", () => this.#report());
  }

  /** @param {Place} place */
  async show({ scenario, flags }) {
    const isExercise = flags.some(([name]) => name === "requests");
    const name = scenario ?? (isExercise ? null : this.#shelf.opening);
    this.#router.place = { ...this.#router.place, scenario: name };
    this.#stage.clear();
    this.#steps = [{ ask: "open", scenario: name, flags }];
    await this.#ask();
  }

  hide() {
    this.#visits++;
    this.#engine.stop();
    this.#runner.clear();
    this.#stage.closeDialog();
    clearTimeout(this.#timer);
    [this.#steps, this.#isOpen, this.#isAsking] = [[], false, false];
  }

  /** @param {Input} input */
  take(input) {
    // While the engine is on a long way, Escape jumps the queue.
    const isOnItsWay = this.#isAsking && byId("play").classList.contains("working");
    if (isOnItsWay && "key" in input && [" ", "Escape"].includes(input.key)) return this.#stop();
    this.#queue({ ask: "take", input });
  }

  /** @param {Step} step */
  #queue(step) {
    this.#steps.push(step);
    if (!this.#isAsking) this.#ask().catch((error) => this.#router.refuse(error));
  }

  #stop() {
    this.#steps = [{ ask: "take", input: { key: "Escape" } }];
    const answers = this.#answers;
    setTimeout(() => this.#isAsking && answers === this.#answers && this.#engine.stop(), GRACE);
  }

  #files() {
    const { scenario, files } = this.#router.place;
    return files ?? this.#shelf.ownFiles(scenario ?? "");
  }

  /** Works through the steps. Only the last screen is drawn, so no key meets a screen that is about to go. */
  async #ask() {
    const visit = this.#visits;
    clearTimeout(this.#timer);
    this.#isAsking = true;
    const wait = byId("wait");
    wait.hidden = true;
    wait.replaceChildren(this.#waiting.reset());
    const showing = setTimeout(() => wait.removeAttribute("hidden"), QUICK);
    try {
      for (let step = this.#steps.shift(); step; step = this.#steps.shift()) {
        const moment = await this.#engine
          .ask(step, step.ask === "open" ? this.#files() : undefined)
          .catch((error) => this.#recover(error, visit));
        if (visit !== this.#visits) return;
        if (moment) this.#receive(moment);
      }
    } finally {
      clearTimeout(showing);
      if (visit === this.#visits) {
        this.#isAsking = false;
        wait.replaceChildren();
      }
    }
  }

  /** @param {Moment} moment */
  #receive({ screen, flags, isBusy, pause, saved }) {
    this.#answers++;
    for (const [name, text] of saved) download(name, text);
    byId("play").classList.toggle("working", isBusy);
    if (isBusy) {
      this.#waiting.show({ done: screen.pace.working ?? 0, total: 0, unit: "rounds" });
      const [next] = this.#steps;
      const isStopping = next?.ask === "take" && "key" in next.input && next.input.key === "Escape";
      if (!isStopping) this.#steps.unshift({ ask: "work" });
      return;
    }
    this.#isOpen = true;
    this.#router.note({ flags });
    const { scenario, files } = this.#router.place;
    if (screen.challenge?.is_solved && scenario && !files) keepSolved(scenario);
    if (this.#steps.length > 0) return;
    this.#stage.draw(screen);
    if (pause !== null) this.#timer = setTimeout(() => this.#queue({ ask: "tick" }), pause);
  }

  /**
   * The worker is gone, so the last screen is opened again in a new one.
   * @param {unknown} error
   * @param {number} visit
   */
  #recover(error, visit) {
    if (visit !== this.#visits) return;
    if (!this.#isOpen && error instanceof Stopped) {
      throw new Refusal(
        "Stopped before the game had opened.",
        "The editor shows what it was doing.",
      );
    }
    if (!this.#isOpen || !(error instanceof Stopped || error instanceof Crash)) throw error;
    toast(
      error instanceof Crash ? `✗ ${error.message}. The game is back where it was.` : "Stopped.",
    );
    const { scenario, flags } = this.#router.place;
    [this.#steps, this.#isOpen] = [[{ ask: "open", scenario, flags }], false];
  }

  #report() {
    const { scenario, flags } = this.#router.place;
    const draw = (/** @type {import("./protocol.js").Played} */ played) =>
      report(scenario ?? "requests", played);
    this.#runner.run({ ask: "play", scenario, flags }, this.#files() ?? null, draw);
  }

  async #nextChallenge() {
    const challenges = await this.#shelf.challenges();
    const after = challenges.findIndex(({ name }) => name === this.#router.place.scenario) + 1;
    const next = challenges.slice(after).find(({ name }) => !isSolved(name));
    this.#router.go(next ? { ...HOME, scenario: next.name } : { ...HOME, view: "challenges" });
  }
}
