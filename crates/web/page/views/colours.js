// Colours for RON and Rhai. Both read like Rust, so one tokenizer serves, with Rhai's keywords.

import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter } from "@lezer/highlight";

const RHAI_KEYWORDS =
  /^(?:fn|let|const|if|else|switch|while|until|loop|do|for|in|break|continue|return|throw|try|catch|this|true|false)\b/;

/** What may be open at the end of a line, and the rest of it up to its end. */
const OPENINGS = [
  { start: "/*", rest: /^.*?\*\//, token: "comment" },
  { start: 'r#"', rest: /^.*?"#/, token: "string" },
  { start: '"', rest: /^(?:[^"\\]|\\.)*"/, token: "string" },
  { start: "`", rest: /^[^`]*`/, token: "string" },
];

/** @param {RegExp} keywords */
const language = (keywords) =>
  StreamLanguage.define({
    startState: () => ({ open: -1 }),
    token(stream, state) {
      if (state.open < 0) state.open = OPENINGS.findIndex(({ start }) => stream.match(start));
      const opening = OPENINGS[state.open];
      if (opening) {
        if (stream.match(opening.rest)) state.open = -1;
        else stream.skipToEnd();
        return opening.token;
      }
      if (stream.match(/^\/\/.*/)) return "comment";
      if (stream.match(/^'(?:[^'\\]|\\.)'/)) return "string";
      if (stream.match(/^\d\w*(?:\.\d\w*)?/)) return "number";
      if (stream.match(keywords)) return "keyword";
      if (stream.match(/^[A-Z]\w*/)) return "typeName";
      if (stream.match(/^\w+(?=\s*[:(])/)) return "propertyName";
      if (!stream.match(/^\w+/)) stream.next();
      return null;
    },
    languageData: { commentTokens: { line: "//" } },
  });

/** @type {Record<string, ReturnType<typeof language>>} */
const LANGUAGES = { ron: language(/^(?:true|false)\b/), rhai: language(RHAI_KEYWORDS) };

/** A trace or any other file has none. @param {string} name */
export function coloursFor(name) {
  const found = Object.entries(LANGUAGES).find(([ending]) => name.endsWith(`.${ending}`));
  return found ? [found[1], syntaxHighlighting(classHighlighter)] : [];
}
