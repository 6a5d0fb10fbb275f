// The one state: the current scenario with its files, the current game, and the view of them that is
// on show. Every view reads it here, and changes it only through this module.

import { batch, signal } from "@preact/signals";
import { Refusal } from "../engine/refusal.js";
import { pushEntry, rememberPacked, writeAddress } from "./address.js";
import { movesIn } from "./attempts.js";
import { draftWith, findDraft, keepDraft } from "./drafts.js";
import { readLink } from "./link.js";
import { dialog, tell, whileBusy } from "./notices.js";
import { EXAMPLE, OPENING, OPENING_VIEW } from "./shelf.js";

/** @import { Files, Flags } from "../engine/protocol.js" */
/** @import { EntryState } from "./address.js" */
/** @import { Draft, DraftName } from "./drafts.js" */
/** @import { Link } from "./link.js" */

/**
 * A link, and what only this browser knows about it. `isOwn` says whether the moves were made here,
 * and not brought by a link or a file. It is `null` until the game has opened.
 * @typedef {Omit<Link, "draftFamily"> & { draft: DraftName | null, isOwn: boolean | null }} Place
 */

/** What a scenario that is chosen anew starts from. @satisfies {Partial<Place>} */
export const FRESH = { files: null, draft: null, flags: [], showsAll: false, isOwn: true };

/** It is `null` until the first address has been read. */
const current = signal(/** @type {Place | null} */ (null));

/** @type {Place} */
const HOME = { ...FRESH, view: OPENING_VIEW, isEmbedded: false, scenario: OPENING };

export const hasPlace = () => current.value !== null;
export const place = () => current.value ?? HOME;

/** Why the address could not be opened. It is shown in place of any view. */
export const refusal = signal(/** @type {unknown} */ (null));

/** Counts the moves from place to place, so that a slow one gives way to a later. */
let visits = 0;

/** Changes the place within one entry of the browser's history. @param {Partial<Place>} changed */
export function change(changed) {
  batch(() => {
    refusal.value = null;
    current.value = { ...place(), ...changed };
  });
  writeAddress(place());
}

/** Goes to another place, which the browser's Back leaves again. @param {Partial<Place>} changed */
export function go(changed) {
  visits++;
  dialog.value = null;
  pushEntry();
  change(changed);
}

export const goHome = () => go(HOME);

/** @param {Draft} draft */
export const placeOfDraft = ({ id, family, savedAt, scenario, files }) => ({
  ...FRESH,
  scenario,
  files,
  draft: { id, family, savedAt },
});

/**
 * Puts other files in place of the current ones, and keeps them. The game was of the old text, so it
 * starts again.
 * @param {string} scenario
 * @param {Files} files
 * @param {DraftName | null} earlier the draft that they continue
 */
export function edit(scenario, files, earlier = place().draft) {
  tellOfLostMoves(place().flags);
  change({ ...FRESH, scenario, files, draft: keepDraft(earlier, scenario, files) });
}

/** @param {Flags} flags */
function tellOfLostMoves(flags) {
  if (movesIn(flags))
    tell("The scenario has changed, so the game starts again without your moves.");
}

/**
 * @param {string} fragment
 * @param {EntryState | null} state what the history's entry remembers, if this tab has been there
 * @returns {Promise<Place>}
 */
export async function placeOfLink(fragment, state = null) {
  if (["", "#"].includes(fragment)) return HOME;
  const { draftFamily, ...link } = await readLink(fragment);
  const isExercise = link.view === "homework" || link.flags.some(([name]) => name === "requests");
  const scenario =
    link.scenario ?? (isExercise ? null : link.view === "editor" ? EXAMPLE : OPENING);
  const linked = { ...link, scenario, draft: null, isOwn: state?.isOwn ?? null };
  if (link.files) rememberPacked(link.files, fragment);

  const family = state?.draft?.family ?? draftFamily;
  const draft = family
    ? await findDraft(family, state?.draft?.id)
    : link.files && (await draftWith(scenario, link.files));
  if (!draft && draftFamily) {
    throw new Refusal(
      "This address is of a draft that this browser does not have.",
      "Its files were too large for a link. Ask for the files, and drop them on the page.",
    );
  }
  if (!draft) return linked;
  const hasChanged = (state?.draft?.savedAt ?? draft.savedAt) !== draft.savedAt;
  if (hasChanged) tellOfLostMoves(link.flags);
  const { files, draft: name } = placeOfDraft(draft);
  const game = hasChanged || !files.has(`${scenario}.ron`) ? placeOfDraft(draft) : {};
  return { ...linked, files, draft: name, ...game };
}

/** Opens the place that the address names. */
export function followAddress() {
  const visit = ++visits;
  dialog.value = null;
  return whileBusy(async () => {
    try {
      const found = await placeOfLink(location.hash, history.state);
      if (visit === visits) change(found);
    } catch (error) {
      if (visit === visits) refusal.value = error;
    }
  });
}
