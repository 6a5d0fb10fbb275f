// What the page tells the visitor outside any view.

import { signal } from "@preact/signals";

/** @typedef {{ label: string, run(): unknown }} Offer */

/** A line that shows for some seconds, and is read out. */
export const toast = signal(/** @type {{ text: string, offer?: Offer } | null} */ (null));

/** @type {ReturnType<typeof setTimeout> | undefined} */
let fading;

/**
 * @param {string} text
 * @param {Offer} [offer] a button beside it
 */
export function tell(text, offer) {
  toast.value = { text, offer };
  clearTimeout(fading);
  const clear = () => {
    toast.value = null;
  };
  fading = setTimeout(clear, (offer ? 8000 : 3000) + 50 * text.length);
}

/** The dialog that stands in front of the view. The game's own questions come from the engine. */
export const dialog = signal(/** @type {"menu" | "share" | "open" | "class" | null} */ (null));

let jobs = 0;

/**
 * Marks the page as busy until `work` is done, so that a screen reader waits for the result.
 * @template T
 * @param {() => Promise<T>} work
 */
export async function whileBusy(work) {
  jobs++;
  document.body.ariaBusy = "true";
  try {
    return await work();
  } finally {
    // One job often starts the next, by way of a view that has yet to be drawn.
    setTimeout(() => --jobs === 0 && document.body.removeAttribute("aria-busy"));
  }
}
