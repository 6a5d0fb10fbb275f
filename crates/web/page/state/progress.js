// How far the visitor has come in each lesson.

import { signal } from "@preact/signals";
import { whileBusy } from "./notices.js";
import { readAll, write } from "./store.js";

/** @import { SlidePane } from "../engine/protocol.js" */

/** @typedef {{ lesson: string, slide: number, count: number, isFinished: boolean }} Progress */

/** By the lesson's name. */
export const progress = signal(/** @type {Map<string, Progress>} */ (new Map()));

export async function loadProgress() {
  const kept = /** @type {Progress[]} */ (await readAll("lesson"));
  const byName = new Map(kept.map((one) => [one.lesson, one]));
  progress.value = new Map([...byName, ...progress.value]);
}

/**
 * Notes the slide on show. A lesson whose last slide was reached stays finished.
 * @param {string} lesson
 * @param {SlidePane} slide
 */
export function keepProgress(lesson, { number, count }) {
  const earlier = progress.value.get(lesson);
  if (earlier?.slide === number) return;
  const isFinished = earlier?.isFinished === true || number === count;
  const now = { lesson, slide: number, count, isFinished };
  progress.value = new Map(progress.value).set(lesson, now);
  // If the browser keeps nothing, the address still holds the slide.
  whileBusy(() => write(`lesson ${lesson}`, now).catch(() => {}));
}
