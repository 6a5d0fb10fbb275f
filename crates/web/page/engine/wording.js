// The engine words its messages for the command line. This says them in the page's terms.

/** @import { Problem } from "./protocol.js" */

/** What the page calls each flag for which it has a field or a menu. @type {Record<string, string>} */
const FIELDS = {
  requests: "Requests",
  k: "Cache size",
  player: "Players",
  adversary: "Adversary",
  start: "In the cache at first",
  "page-size": "Page size",
  set: "Parameters",
};

/** Flags that the page has only as a scenario's field of the same name. */
const SCENARIO_FIELDS = ["rounds", "trials", "seed"];

/** A flag, with its value if both are in backticks. */
const FLAG = /`--([a-z-]+)(?:[ =]([^`]*))?`|(?<![\w`-])--([a-z][a-z-]*)/g;
const COMMAND_LINE = /(?<![\w-])--[a-z]|`nemesis |`play`/;

/** The field in which a problem lies, if that is not a file. @param {Problem["place"]} place */
export function fieldOf(place) {
  const flag = place?.file.match(/^--(.*)/)?.[1];
  return flag === undefined ? null : (FIELDS[flag] ?? flag);
}

/** `text` with each flag under the page's name for it, and with no word of keys. @param {string} text */
export function renamed(text) {
  return text.replace(/ \(key [^)]*\)/g, "").replace(FLAG, (whole, quoted, value, bare) => {
    const flag = quoted ?? bare;
    if (flag in FIELDS) return value ? `\`${value}\` in “${FIELDS[flag]}”` : `“${FIELDS[flag]}”`;
    return SCENARIO_FIELDS.includes(flag) ? `the scenario's \`${flag}\`` : whole;
  });
}

/**
 * Advice, without the clauses that only the command line can follow.
 * @param {string} text
 */
export function advice(text) {
  const named = renamed(text);
  const sentences = named.split(/(?<=[.?]) /).map((sentence) => {
    const clauses = sentence.replace(/\.$/, "").split(/(?=[;:] |, (?:or|and|which) )/);
    const kept = clauses.filter((clause) => !COMMAND_LINE.test(clause)).join("");
    return (
      kept && kept.replace(/^([;:]|, (or|and|which)) /, "") + (sentence.endsWith(".") ? "." : "")
    );
  });
  return sentences.filter(Boolean).join(" ");
}
