// The files of one scenario.

import { areSameBytes } from "./bytes.js";

/** @import { Files } from "../engine/protocol.js" */

/** The most that the editor holds. `just web` has the same limit. */
export const MOST_BYTES = 16 << 20;
export const MOST_FILES = 100;

/** A larger file is kept and played, but not shown. */
export const MOST_SHOWN_BYTES = 2 << 20;

/** @param {Files} files */
export const sizeOf = (files) => [...files.values()].reduce((sum, bytes) => sum + bytes.length, 0);

/** @type {(a: Files, b: Files) => boolean} */
export const areSameFiles = (a, b) =>
  a.size === b.size &&
  [...a].every(([name, bytes]) => {
    const other = b.get(name);
    return other !== undefined && areSameBytes(bytes, other);
  });

/**
 * The name of the scenario in a file, or `null` if it is a script, a trace or another file.
 * @param {string} file
 */
export const scenarioIn = (file) => (file.endsWith(".ron") ? file.slice(0, -4) : null);

/**
 * A scenario's file, and those of the others whose names stand in its text.
 * @param {string} scenario
 * @param {Files} files
 * @returns {Files}
 */
export function filesNamedBy(scenario, files) {
  const named = new Set([`${scenario}.ron`]);
  // A lesson names scenarios, which name files in their turn.
  for (const file of named) {
    const text = textOf(files.get(file) ?? new Uint8Array())?.replace(/\\+/g, "/") ?? "";
    const scenarios = [...text.matchAll(/\bscenario\s*:\s*"([^"]*?)(?:\.ron)?"/g)];
    for (const name of scenarioIn(file) ? files.keys() : []) {
      const isScenario = scenarios.some(([, stem]) => stem === scenarioIn(name));
      if (scenarioIn(name) ? isScenario : text.includes(`${name}"`)) named.add(name);
    }
  }
  return new Map([...files].filter(([name]) => named.has(name)));
}

/**
 * A file as the editor shows it, in the encodings that the engine reads. `null` if it is too long,
 * or is no text.
 * @param {Uint8Array} bytes
 */
export function textOf(bytes) {
  if (bytes.length > MOST_SHOWN_BYTES) return null;
  const mark = [bytes[0], bytes[1]].join();
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[mark] ?? "utf-8";
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.includes("\0") ? null : text.replace(/\r\n?/g, "\n");
}
