// Which key presses are the classroom's, and which stay with the browser.

import { byId } from "./dom.js";

const NAMED = new Set(
  "ArrowLeft ArrowRight ArrowUp ArrowDown PageUp PageDown Home End Enter Escape Backspace Tab F1".split(
    " ",
  ),
);

/**
 * @param {(key: string, isRepeat: boolean) => void} onKey
 * @param {() => boolean} isBehind whether the screen has yet to show what the last input did
 */
export function listenToKeys(onKey, isBehind) {
  addEventListener("keydown", (event) => {
    if (byId("play").hidden || event.defaultPrevented || !isOurs(event, isBehind())) return;
    event.preventDefault();
    onKey(event.key, event.repeat);
  });
  // After a click the keys go to the game again, so that Space does not press the same button.
  addEventListener("click", (event) => {
    const isControl =
      event.target instanceof Element && event.target.closest("button, [role=button]");
    if (event.detail > 0 && isControl && !byId("play").hidden)
      byId("play").focus({ preventScroll: true });
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {boolean} isBehind
 */
function isOurs({ key, target, ctrlKey, altKey, metaKey, shiftKey, isComposing }, isBehind) {
  // AltGr arrives as Ctrl and Alt together, and a Mac types [ and ] with Alt.
  const isTyped = key.length === 1 && !/\w/.test(key);
  const isShortcut = metaKey || (ctrlKey && !altKey) || (altKey && !isTyped);
  if (isShortcut || isComposing || ([...key].length > 1 && !NAMED.has(key))) return false;
  if (!(target instanceof Element)) return true;
  // A dialog that is about to change or close must not swallow what is typed ahead.
  if (isBehind && target.closest("dialog")) return true;
  if (target.closest("input")) {
    return key === "Escape" || (target.closest("dialog") !== null && /Up$|Down$/.test(key));
  }
  if (target.closest("#report")) return false;
  // Tab opens the proofs only while the game itself has the focus. Shift+Tab leads to the controls.
  if (key === "Tab") return !shiftKey && (target.id === "play" || target === document.body);
  const isPressable = target.closest("button, summary, [role=button]") !== null;
  return !(isPressable && (key === "Enter" || key === " "));
}
