// The page in a slide's frame. It has the keys only once it is clicked or its slide is shown, and
// gives them back on Esc and at either end of the game.

import { screen, take } from "./session.js";

export const IS_FRAMED = window.parent !== window;

/** reveal.js tells a frame when its slide is shown, and when it is left. */
export function listenToSlides() {
  if (!IS_FRAMED) return;
  addEventListener("message", ({ source, data }) => {
    if (source !== window.parent) return;
    if (data === "slide:start") window.focus();
    if (data !== "slide:stop") return;
    if (screen.value?.pace.is_playing) take({ key: " " });
    if (document.hasFocus()) giveKeysBack();
  });
}

function giveKeysBack() {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  window.parent.focus();
}

/**
 * Hands the keys to the deck, if this one has nothing left to do in the game. A step past either
 * end turns the slide too, so that a presenter's remote needs no second press.
 * @param {string} key
 * @returns {boolean} whether it did
 */
export function leavesFrame(key) {
  if (!IS_FRAMED || !screen.value || screen.value.dialog || screen.value.typed !== null)
    return false;
  const { scene, options, proof, slide } = screen.value;
  if (slide?.is_exploring) return false;
  const [isAtStart, isAtEnd] = slide
    ? [
        slide.number === 1 && slide.answer.length === 0,
        slide.number === slide.count && !slide.hides_answer,
      ]
    : [scene.round === 0, !options.can_step && scene.ending !== null];
  const isPastEnd = ["ArrowRight", "PageDown"].includes(key) && isAtEnd;
  const isPastStart = ["ArrowLeft", "PageUp"].includes(key) && isAtStart;
  if (!isPastEnd && !isPastStart && (key !== "Escape" || proof)) return false;
  giveKeysBack();
  if (key !== "Escape")
    window.parent.postMessage(JSON.stringify({ method: isPastEnd ? "next" : "prev" }), "*");
  return true;
}
