// Carries over the drafts and solved marks that an older page has kept in `localStorage`. They stay
// there too, since that page may still be in use.

import { solutions } from "./attempts.js";
import { writeDraft } from "./drafts.js";
import { MOST_BYTES } from "./files.js";
import { unpackFiles } from "./link.js";
import { tell } from "./notices.js";
import { read, readLocal, write } from "./store.js";

/** @param {string} key */
function readList(key) {
  try {
    const list = JSON.parse(readLocal(key) ?? "[]");
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}

export async function carryOver() {
  const solved = readList("solved").map((name) => /** @type {[string, []]} */ ([`${name}`, []]));
  solutions.value = new Map([...solved, ...solutions.value]);

  // That page stored another copy of a draft on each visit.
  const seen = new Set();
  for (const draft of readList("drafts")) {
    const { id, scenario, savedAt, files: packed } = draft ?? {};
    if (typeof packed !== "string" || typeof scenario !== "string" || seen.has(packed)) continue;
    seen.add(packed);
    // The mark keeps a draft that has since been deleted from coming back.
    const name = `older-${id}-${savedAt}`;
    if (await read(`carried ${name}`)) continue;
    try {
      const files = await unpackFiles(packed, 2 * MOST_BYTES);
      const missing = await writeDraft({
        id: name,
        family: name,
        scenario,
        savedAt: Number(savedAt) || 0,
        files,
      });
      if (missing) throw new Error("there is no room");
      await write(`carried ${name}`, true);
    } catch {
      tell(
        `An older page's draft of ${scenario} could not be carried over. It is still in that page.`,
      );
    }
  }
}
