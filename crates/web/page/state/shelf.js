// The scenarios that come with the page: the lecturer's own, and the bundled ones.

import { signal } from "@preact/signals";
import { Engine } from "../engine/engine.js";
import { fromBase64, utf8 } from "./bytes.js";

/** @import { Entry, Files, Listing } from "../engine/protocol.js" */

/** @typedef {{ name: string, files: Record<string, string> }} PackedScenario its files are in base64 */

const engine = new Engine();

/** @type {PackedScenario[]} */
const packed = JSON.parse(document.getElementById("lecture")?.textContent ?? "[]");

/** The lecturer's scenarios by name. A bundled one among them has no files. */
const lecture = new Map(
  packed.map(({ name, files }) => {
    const unpacked = new Map(Object.entries(files).map(([file, text]) => [file, fromBase64(text)]));
    return [name, unpacked.size > 0 ? unpacked : null];
  }),
);

/** What the editor opens when it is given no scenario. */
export const EXAMPLE = "det_lower_bound";

/** A lecturer's page opens on their first scenario or lesson, and any other on the course. */
export const OPENING_VIEW = packed.length > 0 ? "play" : "course";

/** The scenario of any other link that names none. */
export const OPENING = packed[0]?.name ?? "challenge_1_missing_page";

/**
 * The files that the engine must be handed, which for a bundled scenario are none.
 * @param {{ scenario: string | null, files?: Files | null }} place
 */
export const filesToSend = ({ scenario, files }) => files ?? lecture.get(scenario ?? "") ?? null;

/** @type {Map<string, Files>} */
const bundledFiles = new Map();

/**
 * The files of a scenario that comes with the page. They are the same object each time.
 * @param {string} scenario
 */
export async function shelvedFiles(scenario) {
  const known = filesToSend({ scenario }) ?? bundledFiles.get(scenario);
  if (known) return known;
  const texts = await engine.ask({ ask: "files", scenario });
  const files = new Map(texts.map(([file, text]) => [file, utf8(text)]));
  bundledFiles.set(scenario, files);
  return files;
}

/** What the lists show, once `loadListing` has been called. */
export const listing = signal(/** @type {(Listing & { lecture: Entry[] }) | null} */ (null));

export async function loadListing() {
  if (listing.value) return listing.value;
  const entryOf = (/** @type {string} */ scenario) =>
    engine.ask({ ask: "entry", scenario }, filesToSend({ scenario }));
  const own = await Promise.all([...lecture.keys()].map(entryOf));
  const all = await engine.ask({ ask: "listing" });
  const bundled = all.bundled.filter(({ name }) => !lecture.has(name));
  listing.value = { ...all, lecture: own, bundled };
  return listing.value;
}

/** The lecturer's challenges, and then the bundled ones. */
export async function shelvedChallenges() {
  const { lecture, bundled } = await loadListing();
  return [...lecture, ...bundled].filter((entry) => entry.isChallenge);
}

/** The lecturer's lessons, and then the bundled ones. */
export async function shelvedLessons() {
  const { lecture, bundled } = await loadListing();
  return [...lecture, ...bundled].filter((entry) => entry.isLesson);
}
