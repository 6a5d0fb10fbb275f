// The current game, in its worker. It hands inputs to the engine one at a time, and keeps the place
// in step with each screen.

import { batch, effect, signal, untracked } from "@preact/signals";
import { Engine } from "../engine/engine.js";
import { Crash, Refusal, Stopped } from "../engine/refusal.js";
import { downloadFiles } from "../state/archive.js";
import { challengeKey, keepAttempt, latest, movesIn, solutions } from "../state/attempts.js";
import { utf8 } from "../state/bytes.js";
import { tell, whileBusy } from "../state/notices.js";
import { change, hasPlace, place, refusal } from "../state/place.js";
import { keepProgress } from "../state/progress.js";
import { filesToSend } from "../state/shelf.js";

/** @import { Flags, Input, Moment, Request, Screen, SlidePane } from "../engine/protocol.js" */
/** @import { Place } from "../state/place.js" */

/** @typedef {Request & { ask: "open" | "take" | "work" | "tick" }} Step */

/** How long the engine gets to obey Stop before its worker is ended, in milliseconds. */
const GRACE = 500;

/** A reply that comes this soon is not held up by drawing a progress bar. */
const QUICK = 300;

/** It is `null` while another game is being opened. */
export const screen = signal(/** @type {Screen | null} */ (null));
/** Why the game cannot be opened. */
export const failure = signal(/** @type {unknown} */ (null));
/** While a reply takes long: the rounds played so far, if that is known. */
export const waiting = signal(/** @type {{ rounds: number | null } | null} */ (null));
/** Unfinished moves from an earlier visit, which a new game of this challenge would replace. */
export const unfinished = signal(/** @type {Flags | null} */ (null));
/** Whether the visitor has asked for a field in which to type moves. */
export const isTyping = signal(false);
/** Whether the visitor has chosen a side or a size since the game was opened. */
export const hasChosen = signal(false);

const engine = new Engine({ holdsGame: true });
/** The game that the worker holds. @type {Place | null} */
let opened = null;
/** What is yet to be asked. @type {Step[]} */
let steps = [];
/** Whether the worker has reached a screen, from which a lost game can be opened again. */
let isOpen = false;
let isAsking = false;
let isOnLongWay = false;
let replies = 0;
/** Counts the games, so that a late reply about an earlier one is dropped. */
let games = 0;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let ticker;

/** Whether the screen has yet to show what the last input did. */
export const isBehind = () => isAsking;

/** Opens the current game whenever it is on show, and the worker holds another. */
export function followPlace() {
  effect(() => {
    const now = place();
    const isOnShow = hasPlace() && now.view === "play" && !refusal.value;
    untracked(() => {
      const isSame =
        opened?.flags === now.flags &&
        opened.files === now.files &&
        opened.scenario === now.scenario;
      // A game at rest is kept behind the other views, with what Redo would bring back.
      const isAtRest = !isAsking && !screen.value?.pace.is_playing && !screen.value?.dialog;
      if (opened && !(isSame && (isOnShow || isAtRest))) close();
      if (isOnShow && !opened) open(now);
    });
  });
}

function close() {
  games++;
  engine.stop();
  clearTimeout(ticker);
  [opened, steps, isOpen, isAsking, isOnLongWay] = [null, [], false, false, false];
  screen.value = failure.value = waiting.value = unfinished.value = null;
  isTyping.value = hasChosen.value = false;
}

/** @param {Place} game */
function open(game) {
  opened = game;
  queue({ ask: "open", scenario: game.scenario, flags: game.flags });
}

/** @param {Input} input */
export function take(input) {
  if (!opened || failure.value) return;
  // While the engine is on a long way, these two keys jump the queue.
  if (isOnLongWay && [" ", "Escape"].includes(keyOf(input))) return stop();
  queue({ ask: "take", input });
}

/** Downloads the game under the name that the engine offers. */
export function saveGame() {
  take({ key: "s" });
  take({ key: "Enter" });
}

export function stop() {
  steps = [{ ask: "take", input: { key: "Escape" } }];
  const [game, answered] = [games, replies];
  setTimeout(() => isAsking && game === games && answered === replies && engine.stop(), GRACE);
}

/** @param {Input | undefined} input */
const keyOf = (input) => (typeof input === "object" && "key" in input ? input.key : "");

/** @param {Step | undefined} step */
const keyIn = (step) => (step?.ask === "take" ? keyOf(step.input) : "");

/** @param {Step} step */
function queue(step) {
  steps.push(step);
  if (!isAsking) whileBusy(askAll);
}

async function askAll() {
  const game = games;
  clearTimeout(ticker);
  isAsking = true;
  const slow = setTimeout(() => {
    if (game === games) waiting.value ??= { rounds: null };
  }, QUICK);
  let cause = steps[0];
  for (
    let step = steps.shift();
    step && game === games;
    step = game === games ? steps.shift() : undefined
  ) {
    if (step.ask !== "work") cause = step;
    try {
      const moment = await engine.ask(step, step.ask === "open" ? filesToSend(place()) : null);
      if (game === games) receive(moment, cause);
    } catch (error) {
      if (game === games) recover(error);
    }
  }
  clearTimeout(slow);
  if (game !== games) return;
  isAsking = isOnLongWay = false;
  waiting.value = null;
}

/**
 * Only the last of several screens is shown, so no key meets a screen that is about to go.
 * @param {Moment} moment
 * @param {Step | undefined} cause
 */
function receive({ screen: next, flags, isBusy, pause, saved }, cause) {
  replies++;
  const files = new Map(saved.map(([name, text]) => [name, utf8(text)]));
  if (saved[0]) downloadFiles(saved[0][0].replace(/\.ron$/, ""), files);
  isOnLongWay = isBusy;
  if (isBusy) {
    if (waiting.value) waiting.value = { rounds: next.pace.working };
    if (keyIn(steps[0]) !== "Escape") steps.unshift({ ask: "work" });
    return;
  }
  if (next.slide) keepLesson(next, next.slide, flags);
  const isOwn =
    next.slide !== null || (isOpen ? keepMoves(next, flags, cause) : recognizeMoves(next, flags));
  isOpen = true;
  batch(() => {
    opened = { ...place(), flags, isOwn };
    change({ flags, isOwn });
    if (next.dialog?.kind === "menu") hasChosen.value = true;
    if (steps.length === 0) screen.value = next;
  });
  if (pause !== null && steps.length === 0)
    ticker = setTimeout(() => queue({ ask: "tick" }), pause);
}

/**
 * Keeps how far the visitor has come in a lesson of the page's, and a bundled challenge solved in it.
 * @param {Screen} next
 * @param {SlidePane} slide
 * @param {Flags} flags
 */
function keepLesson({ challenge }, slide, flags) {
  const { scenario, files, isEmbedded } = place();
  if (files || isEmbedded || scenario === null) return;
  keepProgress(scenario, slide);
  const name = filesToSend(place()) ? null : slide.scenario;
  if (name && challenge?.is_solved && !solutions.value.has(name)) {
    const ofGame = flags.filter(([flag]) => !["slide", "answer", "explore"].includes(flag));
    keepAttempt({ challenge: name, flags: ofGame }, true);
  }
}

/**
 * Says whether a game that has just opened is the visitor's own, and notes one that it would replace.
 * @param {Screen} next
 * @param {Flags} flags
 */
function recognizeMoves({ challenge }, flags) {
  const [key, moves, { isOwn, isEmbedded }] = [challengeKey(place()), movesIn(flags), place()];
  const [last, solving] = [latest.value.get(key), solutions.value.get(key)];
  const isUnfinished = movesIn(last) !== "" && movesIn(last) !== movesIn(solving);
  if (challenge?.is_its_game && isUnfinished && !moves && !isEmbedded)
    unfinished.value = last ?? null;
  return isOwn ?? ["", movesIn(last), movesIn(solving)].includes(moves);
}

/**
 * Keeps the visitor's own game of a challenge, and says whether it is their own. Someone else's
 * becomes so only with a first move, and not by undoing and redoing.
 * @param {Screen} next
 * @param {Flags} flags
 * @param {Step | undefined} cause
 */
function keepMoves({ challenge }, flags, cause) {
  const [before, after] = [movesIn(place().flags), movesIn(flags)];
  const isFirstMove = !before && after !== "" && !["u", "U"].includes(keyIn(cause));
  const isOwn = place().isOwn === true || isFirstMove;
  // A game that has been left for another side or size is not the challenge's, and stays kept.
  const isPlayed = after !== "" || (before !== "" && screen.value?.dialog == null);
  if (isOwn && isPlayed && challenge?.is_its_game && !place().isEmbedded) {
    keepAttempt({ challenge: challengeKey(place()), flags }, challenge.is_solved);
  }
  return isOwn;
}

/** The worker is gone, so the last screen is opened again in a new one. @param {unknown} error */
function recover(error) {
  isOnLongWay = false;
  if (isOpen && (error instanceof Stopped || error instanceof Crash)) {
    tell(
      error instanceof Crash ? `✗ ${error.message}. The game is back where it was.` : "Stopped.",
    );
    [steps, isOpen] = [[{ ask: "open", scenario: place().scenario, flags: place().flags }], false];
    return;
  }
  steps = [];
  const stopped = new Refusal("Stopped before the game had opened.", "Try a smaller game.");
  failure.value = error instanceof Stopped ? stopped : error;
}
