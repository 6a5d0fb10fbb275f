// The files of one scenario.

/** @import { Files } from "./protocol.js" */

/** The most that the editor holds. `just web` has the same limit. */
export const MOST_BYTES = 16 << 20;
export const MOST_FILES = 100;

/** A larger file is kept and played, but not shown. */
const MOST_SHOWN_BYTES = 200_000;

/** @param {Files} files */
export const sizeOf = (files) => [...files.values()].reduce((sum, bytes) => sum + bytes.length, 0);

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
