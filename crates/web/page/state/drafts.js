// Edited scenarios with their files, written as they change.
//
// A tab writes only to drafts that it has made. Editing any other makes a new one of the same
// family, which takes the old one's place unless that has changed too. So two tabs never overwrite
// each other. A file that is too large to edit has a key of its own, and is written once.

import { signal } from "@preact/signals";
import { areSameFiles, MOST_SHOWN_BYTES } from "./files.js";
import { tell, whileBusy } from "./notices.js";
import { keysOfKind, newId, read, readAll, transact, write } from "./store.js";

/** @import { Files } from "../engine/protocol.js" */
/** @import { Bytes } from "./bytes.js" */

/** @typedef {{ id: string, family: string, savedAt: number }} DraftName */
/** @typedef {DraftName & { scenario: string, files: Files }} Draft */
/** @typedef {DraftName & { scenario: string, files: [string, Bytes | string][] }} StoredDraft a large file is its key */

/** This tab's drafts, whether the browser has kept them or not. @type {Map<string, Draft>} */
const own = new Map();

/** @type {WeakMap<Bytes, string>} */
const largeKeys = new WeakMap();

/** For each of this tab's drafts that the browser has not kept whole, what is missing. */
export const unkept = signal(/** @type {Map<string, string>} */ (new Map()));

let writing = 0;
addEventListener("beforeunload", (event) => {
  if (writing > 0 || unkept.value.size > 0) event.preventDefault();
});

/**
 * @param {DraftName | null} earlier the draft that this continues
 * @param {string} scenario
 * @param {Files} files
 * @returns {DraftName}
 */
export function keepDraft(earlier, scenario, files) {
  const id = earlier && own.has(earlier.id) ? earlier.id : newId();
  const savedAt = Math.max(Date.now(), (earlier?.savedAt ?? 0) + 1);
  const name = { id, family: earlier?.family ?? id, savedAt };
  const draft = { ...name, scenario, files };
  own.set(id, draft);
  writing++;
  whileBusy(async () => {
    const missing = await writeDraft(draft).catch(() => "this draft");
    writing--;
    if (own.get(id) === draft) noteUnkept(id, missing);
    if (!missing && earlier && earlier.id !== id) await dropDraft(earlier).catch(() => {});
  });
  return name;
}

/** @type {(id: string, missing: string) => void} */
function noteUnkept(id, missing) {
  const others = [...unkept.value].filter(([other]) => other !== id);
  if (missing || others.length < unkept.value.size) {
    unkept.value = new Map(missing ? [...others, [id, missing]] : others);
  }
}

/** Large files that are being written, or that found no room. @type {WeakMap<Bytes, Promise<boolean>>} */
const largeWrites = new WeakMap();

/**
 * @param {Draft} draft
 * @returns {Promise<string>} the names of the large files for which there is no room
 */
export async function writeDraft({ files, ...rest }) {
  const large = [...files].filter(([, bytes]) => bytes.length > MOST_SHOWN_BYTES);
  for (const [, bytes] of large) largeKeys.set(bytes, largeKeys.get(bytes) ?? `file ${newId()}`);
  const stored = [...files].map(([name, bytes]) => [name, largeKeys.get(bytes) ?? bytes]);
  await write(`draft ${rest.id}`, { ...rest, files: stored });
  const areKept = await Promise.all(large.map(([, bytes]) => keepLarge(bytes)));
  return large.flatMap(([name], at) => (areKept[at] ? [] : name)).join(", ");
}

/** Looks first, since another tab may have written the file, or deleted it. @param {Bytes} bytes */
function keepLarge(bytes) {
  const key = largeKeys.get(bytes) ?? "";
  const keep = async () => {
    if (!(await transact("readonly", (store) => store.getKey(key)))) await write(key, bytes);
    return largeWrites.delete(bytes);
  };
  const isKept = largeWrites.get(bytes) ?? keep().catch(() => false);
  largeWrites.set(bytes, isKept);
  return isKept;
}

/** The latest first. @returns {Promise<(Draft | StoredDraft)[]>} */
export async function listDrafts() {
  const stored = /** @type {StoredDraft[]} */ (await readAll("draft"));
  const all = [...own.values(), ...stored.filter(({ id }) => !own.has(id))];
  return all.sort((a, b) => b.savedAt - a.savedAt);
}

/**
 * Fetches its large files, and says so if one was never kept.
 * @param {Draft | StoredDraft} listed
 * @returns {Promise<Draft>}
 */
export async function loadDraft(listed) {
  if (listed.files instanceof Map) return { ...listed, files: listed.files };
  /** @type {Files} */
  const files = new Map();
  for (const [name, content] of listed.files) {
    const bytes = typeof content === "string" ? await read(content) : content;
    if (!bytes) tell(`This browser had no room for ${name}. Drop it on the page again.`);
    else files.set(name, bytes);
    if (bytes && typeof content === "string") largeKeys.set(bytes, content);
  }
  return { ...listed, files };
}

/**
 * The draft with this `id`, or else the one that has taken its place.
 * @param {string} family
 * @param {string} [id]
 */
export async function findDraft(family, id) {
  const all = await listDrafts();
  const found = all.find((one) => one.id === id) ?? all.find((one) => one.family === family);
  return found && loadDraft(found);
}

/**
 * The draft that has just these files, so that a link to one's own draft makes no second copy.
 * @param {string | null} scenario
 * @param {Files} files
 */
export async function draftWith(scenario, files) {
  const isSmall = (/** @type {[string, Bytes | string]} */ [, it]) => typeof it !== "string";
  const alike = (await listDrafts()).filter((one) => one.scenario === scenario);
  const drafts = await Promise.all(
    alike.filter((one) => [...one.files].every(isSmall)).map(loadDraft),
  );
  return drafts.find((draft) => areSameFiles(draft.files, files));
}

/**
 * Deletes a draft, unless it has changed since `savedAt`, and the large files that only it had.
 * @param {DraftName} name
 */
export async function dropDraft({ id, savedAt }) {
  own.delete(id);
  noteUnkept(id, "");
  await transact("readwrite", (store) => {
    const all = store.getAll(keysOfKind("draft"));
    all.onsuccess = () => {
      const drafts = /** @type {StoredDraft[]} */ (all.result);
      const dropped = drafts.find((one) => one.id === id && one.savedAt <= savedAt);
      if (!dropped) return;
      store.delete(`draft ${id}`);
      const used = drafts.flatMap((one) => (one === dropped ? [] : one.files.map(([, it]) => it)));
      for (const [, key] of dropped.files) {
        if (typeof key === "string" && !used.includes(key)) store.delete(key);
      }
    };
    return all;
  });
}
