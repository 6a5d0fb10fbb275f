// A box in front of the view. On a phone it rises from the bottom, where the thumb is.

import { useLayoutEffect, useRef } from "preact/hooks";
import { dialog } from "../state/notices.js";
import { Typeset } from "./text.jsx";

/** @import { ComponentChildren } from "preact" */

export function closeDialog() {
  dialog.value = null;
}

/** @param {{ title: string, wide?: boolean, onClose?(): void, children: ComponentChildren }} props */
export function Dialog({ title, wide = false, onClose = closeDialog, children }) {
  const box = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const element = box.current;
    element?.showModal();
    element?.querySelector("div")?.focus({ preventScroll: true });
    return () => element?.close();
  }, []);
  // Only its owner closes it, so that the two never disagree.
  const cancel = (/** @type {Event} */ event) => {
    event.preventDefault();
    onClose();
  };
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: Esc does what a click beside the box does.
    <dialog
      ref={box}
      class={wide ? "wide" : ""}
      aria-labelledby="dialog-title"
      onCancel={cancel}
      onClick={(event) => event.target === box.current && onClose()}
    >
      <div tabIndex={-1}>
        <header>
          <h2 id="dialog-title">
            <Typeset text={title} />
          </h2>
          <button type="button" class="quiet" aria-label="Close" onClick={onClose}>
            ✕
          </button>
        </header>
        {children}
      </div>
    </dialog>
  );
}
