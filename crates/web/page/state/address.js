// Keeps the browser's address in step with the place, so that a reload loses nothing.

import { fragmentOf, packFiles } from "./link.js";
import { whileBusy } from "./notices.js";

/** @import { Files } from "../engine/protocol.js" */
/** @import { Place } from "./place.js" */

/**
 * What an entry of the history remembers besides its address. The draft has its time only if there
 * is a game, which is of the text as it was then.
 * @typedef {{ draft: { id: string, family: string, savedAt?: number } | null, isOwn: boolean | null }} EntryState
 */

/** Browsers refuse to change the address many times a second. In milliseconds. */
const PAUSE = 400;

/** Firefox refuses an address of much more than this many characters. */
const LONGEST = 1_000_000;

/** `null` for files that are too large for an address. @type {WeakMap<Files, string | null>} */
const packedFiles = new WeakMap();

/** The place that is yet to be written. @type {Place | null} */
let due = null;
let isPausing = false;
/** All that was last written but the round, which alone changes many times a second. */
let lastGist = "";
/** How many writes in a row have changed no more than that. */
let repeats = 0;

addEventListener("popstate", () => {
  [due, lastGist] = [null, ""];
});
addEventListener("beforeunload", flush);

/**
 * Spares packing a link's files again.
 * @param {Files} files
 * @param {string} fragment
 */
export function rememberPacked(files, fragment) {
  const packed = fragment.match(/[#&]files=([\w-]+)(?:&|$)/)?.[1];
  if (packed) packedFiles.set(files, packed);
}

export function pushEntry() {
  flush();
  lastGist = "";
  try {
    history.pushState(null, "");
  } catch {
    // The next address then replaces this entry.
  }
}

/** Writes a move or any other change at once, and a run of steps after a pause. @param {Place} place */
export function writeAddress(place) {
  due = place;
  const { draft, isOwn, flags } = place;
  const still = { ...place, flags: flags.filter(([name]) => name !== "round"), draftFamily: null };
  const gist = JSON.stringify([fragmentOf(still, null), draft?.id, isOwn]);
  repeats = gist === lastGist ? repeats + 1 : 0;
  if (!isPausing || repeats <= 1) flush();
  lastGist = gist;
  pause();
}

/** Files are packed only once they have stopped changing. Until then, their draft stands in. */
function pause() {
  if (isPausing) return;
  isPausing = true;
  const before = due?.files;
  setTimeout(async () => {
    const files = due?.files;
    if (files && files === before && !packedFiles.has(files)) {
      packedFiles.set(files, await whileBusy(() => packFiles(files)));
    }
    isPausing = false;
    if (!due) return;
    flush();
    pause();
  }, PAUSE);
}

function flush() {
  if (!due) return;
  const { files, draft, isOwn, flags } = due;
  const link = { ...due, draftFamily: files && (draft?.family ?? "none") };
  const whole = fragmentOf(link, (files && packedFiles.get(files)) ?? null);
  const savedAt = flags.length > 0 ? draft?.savedAt : undefined;
  /** @type {EntryState} */
  const state = { draft: draft && { ...draft, savedAt }, isOwn };
  // A link that came with its files has no draft to stand in, so it is tried at any length.
  const short = fragmentOf(link, null);
  const fragments = whole.length <= LONGEST ? [whole] : draft ? [short] : [whole, short];
  // If all are refused, the browser wants a rest, and the pause tries again.
  const isWritten = fragments.some((fragment) => replaceEntry(state, fragment));
  if (isWritten && (!files || packedFiles.has(files))) due = null;
}

/** @type {(state: EntryState, fragment: string) => boolean} */
function replaceEntry(state, fragment) {
  try {
    history.replaceState(state, "", fragment);
    return true;
  } catch {
    return false;
  }
}
