// What the game asks in front of the board: a choice, a confirmation, or to read something.

import { Fragment } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Refusal } from "../engine/refusal.js";
import { Complaint } from "../parts/complaint.jsx";
import { Dialog } from "../parts/dialog.jsx";
import { capitalized, Typeset } from "../parts/text.jsx";
import { change } from "../state/place.js";
import { take, unfinished } from "./session.js";

/** @import { Dialog as GameDialog, Flags, Menu, Screen } from "../engine/protocol.js" */

const close = () => take({ key: "Escape" });

const PAGE_KEYS = [
  ["Ctrl+Z", "undo; with Shift, redo"],
  ["Shift+Tab", "to the buttons, where Tab moves on as usual"],
];

/** @param {{ screen: Screen, dialog: GameDialog }} props */
export function Prompt({ screen, dialog }) {
  switch (dialog.kind) {
    case "menu":
      return (
        <Dialog title={dialog.title} onClose={close}>
          <Choices menu={dialog} />
        </Dialog>
      );
    case "lesson":
      return (
        <Dialog title={screen.title} onClose={close}>
          <p>
            <Typeset text={screen.lesson || "This scenario has no lesson."} />
          </p>
        </Dialog>
      );
    case "problem":
      return (
        <Dialog title="Nothing has changed" onClose={close}>
          <Complaint error={new Refusal(dialog.text, "", dialog.problems)} />
        </Dialog>
      );
    case "confirm":
      return (
        <Dialog title="Start a new game?" onClose={close}>
          <p>{dialog.text}</p>
          <p class="row">
            <button type="button" class="primary" onClick={() => take({ key: "Enter" })}>
              Start a new game
            </button>
            <button type="button" onClick={close}>
              Keep this one
            </button>
          </p>
        </Dialog>
      );
    case "keys":
      return (
        <Dialog title="The keys" onClose={close}>
          <dl>
            {[...dialog.keys.filter(([key]) => key), ...PAGE_KEYS].map(([key, what]) => (
              <Fragment key={key}>
                <dt>{key}</dt>
                <dd>{what}</dd>
              </Fragment>
            ))}
          </dl>
        </Dialog>
      );
  }
}

/** @param {{ menu: Menu }} props */
function Choices({ menu }) {
  const { invitation, items, chosen, typed } = menu;
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  useLayoutEffect(() => {
    const input = field.current;
    if (!input) return;
    input.value = typed;
    // This waits for the dialog to open. On a phone, the keyboard would cover the list.
    queueMicrotask(() => {
      if (matchMedia("(hover: hover)").matches || items.length === 0)
        input.focus({ preventScroll: true });
      const [list, item] = [
        document.getElementById("choices"),
        document.querySelector("#choices [aria-current]"),
      ];
      if (list && item instanceof HTMLElement)
        list.scrollTop = item.offsetTop - list.clientHeight / 2;
    });
  }, [menu]);
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const text = field.current?.value ?? typed;
    take(text === typed ? { key: "Enter" } : { submit: text });
  };
  return (
    <>
      <div id="choices">
        {items.map(([name, words], index) => (
          <button
            type="button"
            key={name}
            aria-current={index === chosen || undefined}
            onClick={() => take({ choose: index })}
          >
            <strong>{name}</strong>{" "}
            <small>
              <Typeset text={words} />
            </small>
          </button>
        ))}
      </div>
      <form class="field-row" onSubmit={submit}>
        <input
          ref={field}
          aria-label={invitation}
          placeholder={capitalized(invitation)}
          autoCapitalize="off"
          autoComplete="off"
          spellcheck={false}
        />
        <button type="submit" class="primary">
          OK
        </button>
      </form>
    </>
  );
}

/** @param {{ flags: Flags }} props those of the game that was left unfinished */
export function Resume({ flags }) {
  const decline = () => {
    unfinished.value = null;
  };
  return (
    <Dialog title="Go on where you left off?" onClose={decline}>
      <p>
        You have begun this challenge before. A new game takes the place of that one, from your
        first move on.
      </p>
      <p class="row">
        <button
          type="button"
          class="primary"
          onClick={() => change({ flags: [...flags], isOwn: true })}
        >
          Go on with my game
        </button>
        <button type="button" onClick={decline}>
          Start a new game
        </button>
      </p>
    </Dialog>
  );
}
