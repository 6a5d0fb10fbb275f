// The fragment of the page's address, which holds the whole state. Links are stored data:
// whatever a version 1 link means, it means for ever.

import { Refusal } from "../engine/refusal.js";
import { fromBase64, gunzip, gzip, toBase64, utf8 } from "./bytes.js";
import { MOST_FILES, sizeOf } from "./files.js";

/** @import { Files, Flags } from "../engine/protocol.js" */

const VERSION = "1";

/** The most that a link's files may unpack to, and the most characters in a link. */
export const MOST_LINKED_BYTES = 1 << 20;
const MOST_CHARACTERS = 2_000_000;

const VIEWS = /** @type {const} */ ([
  "play",
  "report",
  "solver",
  "editor",
  "course",
  "scenarios",
  "challenges",
  "homework",
]);

/** The names that the page reads itself. The engine reads all others. */
const OWN_NAMES = ["v", "view", "embed", "all", "scenario", "lesson", "files", "draft"];

/** @typedef {(typeof VIEWS)[number]} View */

/**
 * @typedef {object} Link
 * @property {View} view
 * @property {boolean} isEmbedded
 * @property {boolean} showsAll whether the report and the solver are about all matches
 * @property {string | null} scenario its name or a lesson's, without `.ron`
 * @property {Files | null} files the scenario and what it names, unless they come with the page
 * @property {string | null} draftFamily the draft in this browser that stands in for the files
 * @property {Flags} flags everything else, which the engine reads
 */

const damaged = (/** @type {string} */ how) =>
  new Refusal(`This link is damaged: ${how}.`, "It may have been cut short. Ask for it again.");

/**
 * @param {string} fragment with or without its `#`
 * @returns {Promise<Link>}
 */
export async function readLink(fragment) {
  if (fragment.length > MOST_CHARACTERS) {
    const most = MOST_CHARACTERS.toLocaleString("en");
    throw new Refusal(`This link has over ${most} characters.`, "Ask for the files instead.");
  }
  const pairs = fragment.replace(/^#/, "").split("&").filter(Boolean).map(readPair);
  const own = new Map(pairs);
  const version = own.get("v") ?? VERSION;
  if (version !== VERSION) {
    throw new Refusal(
      `This link is of version “${version.slice(0, 20)}”, and this page reads version ${VERSION}.`,
      "Open it in the page that it came from, or in a newer one.",
    );
  }
  const view = VIEWS.find((view) => view === (own.get("view") ?? "play"));
  if (!view) throw damaged(`its view is none of ${VIEWS.join(", ")}`);
  const isOn = (/** @type {string} */ name) => {
    if (!["0", "1"].includes(own.get(name) ?? "0")) throw damaged(`${name} is neither 0 nor 1`);
    return own.get(name) === "1";
  };
  const [isEmbedded, showsAll] = [isOn("embed"), isOn("all")];
  const packed = own.get("files");
  const files = packed === undefined ? null : await unpackFiles(packed, MOST_LINKED_BYTES);
  const scenario = (own.get("scenario") ?? own.get("lesson"))?.replace(/\.ron$/, "") ?? null;
  if (files && !files.has(`${scenario}.ron`)) throw damaged("its scenario is not among its files");
  const flags = pairs.filter(([name]) => !OWN_NAMES.includes(name));
  const draftFamily = files ? null : (own.get("draft") ?? null);
  return { view, isEmbedded, showsAll, scenario, files, draftFamily, flags };
}

/**
 * A `+` stays a plus, as in `set=pages=k+1`.
 * @param {string} pair
 * @returns {[string, string]}
 */
function readPair(pair) {
  const [name = "", ...value] = pair.split("=");
  try {
    return [decodeURIComponent(name), decodeURIComponent(value.join("="))];
  } catch {
    throw damaged("a % in it begins no character");
  }
}

/**
 * @param {Link} link
 * @returns {Promise<string | null>} `null` if it is more than a link may hold
 */
export async function writeLink(link) {
  const packed = link.files && (await packFiles(link.files));
  const fragment = fragmentOf(link, packed);
  return (link.files && !packed) || fragment.length > MOST_CHARACTERS ? null : fragment;
}

/**
 * @param {Link} link
 * @param {string | null} packed its files. Without them, it names their draft.
 */
export function fragmentOf({ view, isEmbedded, showsAll, scenario, draftFamily, flags }, packed) {
  const pairs = [["v", VERSION]];
  if (view !== "play") pairs.push(["view", view]);
  const isLesson = flags.some(([name]) => name === "slide");
  if (scenario !== null) pairs.push([isLesson ? "lesson" : "scenario", scenario]);
  pairs.push(...flags);
  if (isEmbedded) pairs.push(["embed", "1"]);
  if (showsAll) pairs.push(["all", "1"]);
  if (!packed && draftFamily !== null) pairs.push(["draft", draftFamily]);
  const written = pairs.map((pair) => pair.map(escaped).join("=")).join("&");
  return `#${written}${packed ? `&files=${packed}` : ""}`;
}

/** Brackets are escaped too, since mail and Markdown end a link at one. @param {string} text */
function escaped(text) {
  const whole = new TextDecoder("utf-8", { ignoreBOM: true }).decode(utf8(text));
  const plain = encodeURIComponent(whole).replaceAll("%2C", ",");
  return plain.replaceAll("(", "%28").replaceAll(")", "%29");
}

/** @param {Files} files */
const indexOf = (files) =>
  utf8(`${JSON.stringify([...files].map(([name, bytes]) => [name, bytes.length]))}\n`);

/**
 * One line of JSON with each file's name and length, and then their bytes; in gzip, in base64.
 * @param {Files} files
 * @returns {Promise<string | null>} `null` if they are more than a link may hold
 */
export async function packFiles(files) {
  if (sizeOf(files) + indexOf(files).length > MOST_LINKED_BYTES) return null;
  const whole = await new Blob([indexOf(files), ...files.values()]).arrayBuffer();
  return toBase64(await gzip(new Uint8Array(whole)));
}

/**
 * @param {string} packed
 * @param {number} most
 * @returns {Promise<Files>}
 */
export async function unpackFiles(packed, most) {
  try {
    const whole = await gunzip(fromBase64(packed), most);
    if (whole) return splitFiles(whole);
  } catch {
    throw damaged("its files do not unpack");
  }
  throw new Refusal(
    `This link's files unpack to more than the limit of ${most >> 20} MiB.`,
    "Ask for the files themselves, and drop them on the editor.",
  );
}

/** @param {import("./bytes.js").Bytes} whole */
function splitFiles(whole) {
  let at = whole.indexOf(10) + 1;
  /** @type {Files} */
  const files = new Map();
  for (const [name, length] of JSON.parse(new TextDecoder().decode(whole.subarray(0, at)))) {
    const isEntry = typeof name === "string" && Number.isInteger(length) && length >= 0;
    if (!isEntry || files.has(name) || files.size === MOST_FILES) throw new Error("a bad entry");
    files.set(name, whole.slice(at, at + length));
    at += length;
  }
  if (at !== whole.length) throw new Error("the lengths do not add up");
  return files;
}
