// Files on their way to and from the visitor's disk.

import { unzipSync, zipSync } from "fflate";
import { Refusal } from "../engine/refusal.js";
import { toBase64 } from "./bytes.js";
import { MOST_BYTES } from "./files.js";

/** @import { Files } from "../engine/protocol.js" */

/** The head as it came, before the editor has added its styles. */
const HEAD = document.head.outerHTML;

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name.split("/").pop() ?? name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Downloads one file as it is, and several as one archive.
 * @param {string} name the archive's, without `.zip`
 * @param {Files} files
 */
export function downloadFiles(name, files) {
  const [first] = files;
  if (first && files.size === 1) download(...first);
  else download(`${name}.zip`, new Uint8Array(zipSync(Object.fromEntries(files))));
}

/**
 * The files in an archive, without a folder that all of them share.
 * @param {string} name
 * @param {Uint8Array} bytes
 * @returns {Files}
 */
export function filesInZip(name, bytes) {
  let size = 0;
  const filter = (/** @type {import("fflate").UnzipFileInfo} */ file) => {
    size += file.originalSize;
    if (size > MOST_BYTES) throw new Error("too large");
    return !/\/$|^__MACOSX\//.test(file.name);
  };
  try {
    const files = Object.entries(unzipSync(bytes, { filter }));
    const folder = files[0]?.[0].match(/^[^/]*\//)?.[0] ?? "";
    const cut = files.every(([path]) => path.startsWith(folder)) ? folder.length : 0;
    return new Map(files.map(([path, content]) => [path.slice(cut), new Uint8Array(content)]));
  } catch {
    throw new Refusal(
      `${name} is damaged, or unpacks to more than ${MOST_BYTES >> 20} MiB.`,
      "Unpack it, and drop the files themselves.",
    );
  }
}

/**
 * This page, with other scenarios to open on.
 * @param {{ name: string, files: Files | null }[]} lecture a bundled scenario needs no files
 */
export function copyOfPage(lecture) {
  const packed = lecture.map(({ name, files }) => ({
    name,
    files: Object.fromEntries([...(files ?? [])].map(([file, bytes]) => [file, toBase64(bytes)])),
  }));
  // Within a script element, `<` could begin the tag that ends it.
  const json = JSON.stringify(packed).replaceAll("<", "\\u003c");
  const parts = [...document.querySelectorAll("body > :is(noscript, script)")].map((part) =>
    part.id === "lecture"
      ? `<script type="text/plain" id="lecture">${json}</script>`
      : part.outerHTML,
  );
  return `<!doctype html>\n<html lang="en">${HEAD}<body><div id="app"></div>${parts.join("\n")}</body></html>\n`;
}
