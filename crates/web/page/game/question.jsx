// What stands above the buttons: the question with its answers, or how the game has ended.

import { useLayoutEffect, useRef } from "preact/hooks";
import { advice } from "../engine/wording.js";
import { Typeset } from "../parts/text.jsx";
import { focusGame } from "./keyboard.js";
import { isTyping, take } from "./session.js";

/** @import { Screen } from "../engine/protocol.js" */

/** The most answers that get a button of their own. */
const MOST_BUTTONS = 24;

/** A second tap this soon and this near is part of the first. In milliseconds and pixels. */
const DOUBLE_TAP = { time: 300, distance: 24 };
let lastTap = { timeStamp: -Infinity, clientX: 0, clientY: 0 };

/**
 * @param {string} answer
 * @param {MouseEvent} event
 */
export function answerByPointer(answer, { timeStamp, clientX, clientY, detail }) {
  const distance = Math.hypot(clientX - lastTap.clientX, clientY - lastTap.clientY);
  const isKey = detail === 0;
  if (!isKey && timeStamp - lastTap.timeStamp < DOUBLE_TAP.time && distance < DOUBLE_TAP.distance)
    return;
  lastTap = { timeStamp, clientX, clientY };
  take({ answer });
}

/** A solved challenge asks for no more, so that one tap too many cannot spoil it. @param {Screen} screen */
export const isAsking = ({ scene, challenge }) => scene.question !== null && !challenge?.is_solved;

/** @param {{ screen: Screen }} props */
export function Question({ screen }) {
  const { question, ending, panels } = screen.scene;
  if (screen.challenge?.is_solved && screen.typed === null)
    return <p class="question solved">✓ Solved!</p>;
  // An illegal move keeps its lines, which point at a place in a file.
  const end = ending && (
    <p class={ending.includes("\n") ? "ending lines" : "ending"}>{advice(ending)}</p>
  );
  if (!question) return end || null;

  const figure = panels[0]?.figure;
  const tiles = figure?.kind === "tiles" ? figure.rows.flatMap((row) => row.tiles) : [];
  const areOnTiles = question.answers.every((answer) =>
    tiles.some((tile) => tile.answer === answer),
  );
  const needsField = question.answers.length > MOST_BUTTONS || /\btype\b/i.test(question.text);
  return (
    <>
      {end}
      <p class="question">
        {/* Buttons list the answers, so a long list of them is left out here. */}
        <Typeset
          text={
            needsField
              ? question.text.replace(/(, or take|, or request 1 on) .*/, "$1:")
              : question.text
          }
        />
      </p>
      <div id="answers">
        {!areOnTiles && (
          <div class="choices">
            {question.answers.slice(0, MOST_BUTTONS).map((answer) => (
              <button
                type="button"
                key={answer}
                data-answer={answer}
                aria-label={`Choose ${answer}`}
                onClick={(event) => answerByPointer(answer, event)}
              >
                {answer}
              </button>
            ))}
          </div>
        )}
        {(needsField || isTyping.value || screen.typed !== null) && <TypedAnswer screen={screen} />}
      </div>
    </>
  );
}

/** It also shows what is typed while the game itself has the keys. @param {{ screen: Screen }} props */
function TypedAnswer({ screen }) {
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  useLayoutEffect(() => {
    if (field.current) field.current.value = screen.typed ?? "";
  }, [screen]);
  useLayoutEffect(() => {
    if (isTyping.value) setTimeout(() => field.current?.focus());
  }, [isTyping.value]);
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    take({ answer: field.current?.value ?? "" });
  };
  const leave = (/** @type {KeyboardEvent} */ { key }) => {
    if (key !== "Escape") return;
    isTyping.value = false;
    focusGame();
  };
  return (
    <form onSubmit={submit}>
      <input
        id="typed"
        ref={field}
        aria-label="Type your answer, and press Enter"
        placeholder="or type"
        enterKeyHint="send"
        maxLength={2000}
        autoCapitalize="off"
        autoComplete="off"
        spellcheck={false}
        onKeyDown={leave}
      />
    </form>
  );
}
