// What the visitor brings: files that are dropped or chosen, and links or text that are pasted.

import { Refusal } from "../engine/refusal.js";
import { filesInZip } from "./archive.js";
import { utf8 } from "./bytes.js";
import { filesNamedBy, MOST_BYTES, MOST_FILES, scenarioIn, sizeOf, textOf } from "./files.js";
import { tell, whileBusy } from "./notices.js";
import { edit, FRESH, go, place, placeOfLink } from "./place.js";
import { shelvedChallenges, shelvedFiles } from "./shelf.js";

/** @import { Files, Flags } from "../engine/protocol.js" */

/** How a saved challenge begins. `live/src/hand_in.rs` writes it. */
const PLAYED_BY_HAND = /^\/\/ Played by hand: (.*)/;

const TOO_MUCH = new Refusal(
  `The page holds at most ${MOST_FILES} files and ${MOST_BYTES >> 20} MiB.`,
  "Use a shorter trace, or pack it with gzip.",
);

/** Takes in something, and says why if that fails. @param {() => Promise<unknown>} work */
const taking = (work) =>
  whileBusy(work).catch((error) => tell(`✗ ${error.message} ${error.remedy ?? ""}`));

/** @param {File[]} chosen */
export const takeFiles = (chosen) =>
  taking(async () => {
    if (chosen.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) throw TOO_MUCH;
    /** @type {Files} */
    const brought = new Map();
    for (const file of chosen) {
      const buffer = await file.arrayBuffer().catch(() => {
        throw new Refusal(`${file.name} cannot be read.`, "Drop files, and not a folder.");
      });
      const bytes = new Uint8Array(buffer);
      const inside = /\.zip$/i.test(file.name)
        ? filesInZip(file.name, bytes)
        : [[file.name, bytes]];
      for (const [name, content] of /** @type {Files} */ (inside)) {
        brought.set(name.replace(/\.ron$/i, ".ron"), content);
      }
    }
    await take(brought);
  });

/** A link, whatever page it was made in, or the text of a scenario. @param {string} pasted */
export const takeText = (pasted) =>
  taking(async () => {
    const text = pasted.trim();
    if (/^(\/\/|\/\*|\w+\s*\()/.test(text))
      return take(new Map([["pasted.ron", utf8(`${text}\n`)]]));
    if (!/#\w+=/.test(text)) {
      throw new Refusal(
        "That is neither a link nor a scenario.",
        "A link has a part like #scenario=…",
      );
    }
    // Mail breaks a long link into lines, and may put it in brackets.
    const fragment = text.slice(text.search(/#\w+=/)).replace(/\s*\n\s*|>$/g, "");
    go({ ...(await placeOfLink(fragment)), isEmbedded: false });
  });

/** @param {Files} brought */
async function take(brought) {
  const scenarios = [...brought.keys()].flatMap((name) => scenarioIn(name) ?? []);
  const [first] = scenarios;
  if (first && scenarios.length === 1 && (await openHandedIn(first, brought))) return;

  const { scenario: old, files: edited, draft } = place();
  const scenario = first ?? old;
  if (!scenario)
    throw new Refusal("These files need a scenario that names them.", "Open one first.");
  const present = edited ?? (old ? await shelvedFiles(old) : new Map());
  // A new scenario keeps the files that it names, and those that were waiting for it.
  const [named, namedByOld] = [
    filesNamedBy(scenario, new Map([...present, ...brought])),
    filesNamedBy(old ?? "", present),
  ];
  const stays = (/** @type {string} */ name) =>
    !first || (!scenarioIn(name) && (named.has(name) || !namedByOld.has(name)));
  const files = new Map([...[...present].filter(([name]) => stays(name)), ...brought]);
  if (sizeOf(files) > MOST_BYTES || files.size > MOST_FILES) throw TOO_MUCH;

  // Whatever is replaced or left behind stays in the earlier draft.
  const isAddition = !first && ![...brought.keys()].some((name) => present.has(name));
  if (!isAddition || place().view !== "editor") go({ view: "editor" });
  edit(scenario, files, isAddition ? draft : null);
}

/**
 * Opens a saved challenge with its moves. If the page has that challenge, its own copy judges them,
 * since the goal in the file could have been changed.
 * @param {string} name
 * @param {Files} files
 * @returns {Promise<boolean>} whether it is one
 */
async function openHandedIn(name, files) {
  const text = textOf(files.get(`${name}.ron`) ?? new Uint8Array()) ?? "";
  const written = text.match(PLAYED_BY_HAND)?.[1];
  if (written === undefined) return false;
  const { challenge, flags } = readPlayed(written);
  const game = { ...FRESH, view: /** @type {const} */ ("play"), flags, isOwn: false };
  const { files: edited, draft } = place();
  if ((await shelvedChallenges()).some((entry) => entry.name === challenge))
    go({ ...game, scenario: challenge });
  else if (draft && edited?.has(`${challenge}.ron`))
    go({ ...game, scenario: challenge, files: edited, draft });
  else if (/\bchallenge\s*:/.test(text.replace(PLAYED_BY_HAND, "")))
    go({ ...game, scenario: name, files });
  else return false;
  return true;
}

/** @param {string} json */
function readPlayed(json) {
  try {
    const { challenge, moves, round } = JSON.parse(json);
    const escaped = moves.map((/** @type {string} */ move) => move.replace(/[\\,]/g, "\\$&"));
    /** @type {Flags} */
    const flags = [
      ["round", `${round}`],
      ["moves", escaped.join(",")],
    ];
    return { challenge: `${challenge}`, flags };
  } catch {
    throw new Refusal("The first line of this saved game is damaged.", "Ask for the file again.");
  }
}

/** Lets files and links be dropped or pasted anywhere. */
export function listenForIntake() {
  const isField = (/** @type {Event} */ { target }) =>
    target instanceof Element && target.closest("input, textarea, [contenteditable]") !== null;
  /** @type {(event: Event, data: DataTransfer | null) => void} */
  const receive = (event, data) => {
    const [files, text] = [[...(data?.files ?? [])], data?.getData("text/plain")];
    if (place().isEmbedded || (files.length === 0 && (!text || isField(event)))) return;
    event.preventDefault();
    event.stopPropagation();
    if (files.length > 0) takeFiles(files);
    else takeText(text ?? "");
  };
  addEventListener(
    "dragover",
    (event) =>
      (isField(event) && !event.dataTransfer?.types.includes("Files")) || event.preventDefault(),
  );
  addEventListener("drop", (event) => receive(event, event.dataTransfer), true);
  addEventListener("paste", (event) => isField(event) || receive(event, event.clipboardData));
}
