// The text of one file at a time, in CodeMirror, with its problems marked at their places.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { renamed } from "../engine/wording.js";
import { utf8 } from "../state/bytes.js";
import { textOf } from "../state/files.js";
import { coloursFor } from "./colours.js";

/** @import { Problem } from "../engine/protocol.js" */
/** @import { Bytes } from "../state/bytes.js" */

/** Each file's text with its cursor and its undo history, by its bytes. It outlives the editor's view. @type {WeakMap<Bytes, EditorState>} */
const states = new WeakMap();

export class Code {
  #view = new EditorView({
    dispatchTransactions: (transactions, view) => {
      view.update(transactions);
      if (!this.#bytes) return;
      const isEdit = transactions.some((transaction) => transaction.docChanged);
      if (isEdit) this.#bytes = utf8(view.state.doc.toString());
      states.set(this.#bytes, view.state);
      if (isEdit) this.#onEdit(this.#bytes);
    },
  });
  /** @type {Bytes | null} */
  #bytes = null;
  /** @type {(bytes: Bytes) => void} */
  #onEdit = () => {};

  /**
   * Leaves `parent` empty if the file is too long or is no text.
   * @param {HTMLElement} parent
   * @param {string} name
   * @param {Bytes} bytes
   * @param {(bytes: Bytes) => void} onEdit
   */
  show(parent, name, bytes, onEdit) {
    this.#onEdit = onEdit;
    if (bytes === this.#bytes) return;
    const state = states.get(bytes) ?? stateOf(name, bytes);
    this.#bytes = state && bytes;
    if (!state) return parent.replaceChildren();
    if (!this.#view.dom.isConnected) parent.append(this.#view.dom);
    this.#view.setState(state);
    this.#view.dispatch({ scrollIntoView: true });
  }

  /** @param {Problem[]} problems those in the file on show */
  mark(problems) {
    const marks = problems.flatMap(({ place, message }) =>
      place
        ? {
            ...this.#rangeOf(place),
            severity: /** @type {const} */ ("error"),
            message: renamed(message),
          }
        : [],
    );
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  /** @param {NonNullable<Problem["place"]>} place */
  select(place) {
    const { from, to } = this.#rangeOf(place);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  destroy() {
    this.#view.destroy();
  }

  /** A place counts in characters, and the editor in UTF-16. @param {NonNullable<Problem["place"]>} place */
  #rangeOf({ line, column, length }) {
    const { doc } = this.#view.state;
    // A problem at the very end lies after the last line.
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const offset = (/** @type {number} */ count) =>
      from + [...text].slice(0, count).join("").length;
    return { from: offset(column - 1), to: offset(column - 1 + length) };
  }
}

/** @type {(name: string, bytes: Bytes) => EditorState | null} */
function stateOf(name, bytes) {
  const doc = textOf(bytes);
  const extensions = [
    lineNumbers(),
    highlightActiveLineGutter(),
    history(),
    bracketMatching(),
    indentUnit.of("    "),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({
      "aria-label": `The text of ${name}`,
      "aria-describedby": "problems",
      tabindex: "0",
    }),
    coloursFor(name),
  ];
  return doc === null ? null : EditorState.create({ doc, extensions });
}
