// Which key presses are the game's, and which stay with the browser.

import { dialog } from "../state/notices.js";
import { isBehind, take, unfinished } from "./session.js";
import { IS_FRAMED, leavesFrame } from "./slide.js";

const NAMED = new Set(
  "ArrowLeft ArrowRight ArrowUp ArrowDown PageUp PageDown Home End Enter Escape Backspace Tab F1".split(
    " ",
  ),
);

export function listenToKeys() {
  addEventListener("keydown", (event) => {
    const isGameInFront = document.getElementById("play") && !dialog.value && !unfinished.value;
    if (!isGameInFront || event.defaultPrevented) return;
    const key = undoKeyOf(event) ?? (isOurs(event) ? event.key : null);
    if (key === null) return;
    event.preventDefault();
    if (isBehind() ? !event.repeat : !leavesFrame(key)) take({ key });
  });
  // After a click the keys go to the game again, so that Space does not press the same button.
  addEventListener("click", ({ detail, target }) => {
    const isControl = target instanceof Element && target.closest("button, [role=button]");
    if (detail > 0 && isControl) focusGame();
  });
}

/** A frame that has not been given the keys must not take them. */
export function focusGame() {
  if (!IS_FRAMED || document.hasFocus())
    document.getElementById("play")?.focus({ preventScroll: true });
}

/** The game's own key for Ctrl+Z, Ctrl+Shift+Z or Ctrl+Y. @param {KeyboardEvent} event */
function undoKeyOf({ key, ctrlKey, metaKey, altKey, shiftKey, target }) {
  const isInField = target instanceof Element && target.closest("input, dialog");
  if (!(ctrlKey || metaKey) || altKey || isInField || !/^[zy]$/i.test(key)) return null;
  return shiftKey || /y/i.test(key) ? "U" : "u";
}

/** @param {KeyboardEvent} event */
function isOurs({ key, target, ctrlKey, altKey, metaKey, shiftKey, isComposing }) {
  // AltGr arrives as Ctrl and Alt together, and a Mac types [ and ] with Alt.
  const isTyped = key.length === 1 && !/\w/.test(key);
  const isShortcut = metaKey || (ctrlKey && !altKey) || (altKey && !isTyped);
  if (isShortcut || isComposing || ([...key].length > 1 && !NAMED.has(key))) return false;
  if (!(target instanceof Element)) return true;
  // A dialog that is about to change or close must not swallow what is typed ahead.
  if (isBehind() && target.closest("dialog")) return true;
  if (target.closest("input")) {
    return key === "Escape" || (target.closest("dialog") !== null && /Up$|Down$/.test(key));
  }
  // Tab opens the proofs only while the game itself has the focus. Shift+Tab leads to the controls.
  if (key === "Tab") return !shiftKey && (target.id === "play" || target === document.body);
  const isPressable = target.closest("button, summary, [role=button]") !== null;
  return !(isPressable && (key === "Enter" || key === " "));
}
