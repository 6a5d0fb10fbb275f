// The view of the current game: its goal, its board, one question, and four buttons.

import { useLayoutEffect } from "preact/hooks";
import { advice } from "../engine/wording.js";
import { Complaint, Waiting } from "../parts/complaint.jsx";
import { grouped, Typeset } from "../parts/text.jsx";
import { dialog } from "../state/notices.js";
import { go, goHome, place } from "../state/place.js";
import { Board } from "./board.jsx";
import { Controls } from "./controls.jsx";
import { Goal } from "./goal.jsx";
import { focusGame } from "./keyboard.js";
import { BackToSlide, Slide } from "./lesson.jsx";
import { Prompt, Resume } from "./prompts.jsx";
import { Proof } from "./proof.jsx";
import { Question } from "./question.jsx";
import { Ratio } from "./ratio.jsx";
import { failure, hasChosen, screen, stop, unfinished, waiting } from "./session.js";

/** @import { Screen } from "../engine/protocol.js" */

export function Game() {
  const shown = screen.value;
  const isInFront = !shown?.dialog && !dialog.value && !unfinished.value;
  useLayoutEffect(() => {
    if (
      isInFront &&
      !document.activeElement?.matches("input, #top :focus-visible, #play :focus-visible")
    )
      focusGame();
  }, [isInFront, shown === null]);
  if (failure.value) return <Failed />;
  const rounds = waiting.value?.rounds;
  const slide = shown?.slide?.is_exploring ? null : shown?.slide;
  return (
    <main
      id="play"
      class={slide ? "on-slide" : shown?.proof ? "proving" : ""}
      tabIndex={-1}
      aria-labelledby="title"
    >
      {shown && (slide ? <Slide screen={shown} slide={slide} /> : <Opened screen={shown} />)}
      {waiting.value && (
        <Waiting
          progress={rounds ? { done: rounds, total: 0, unit: "rounds" } : null}
          onStop={stop}
        />
      )}
    </main>
  );
}

/** @param {{ screen: Screen }} props */
function Opened({ screen }) {
  const { scene, challenge, proof, convergence, notice, lesson, pace } = screen;
  // The names of the sides and their classes mean nothing to a newcomer who has yet to move.
  const isFirstScreen =
    scene.round === 0 && screen.options.is_plain && !proof && !hasChosen.value && !screen.slide;
  const ratio = convergence.rows.at(-1)?.cells[3];
  const said = [
    roundOf(screen),
    scene.story[0],
    scene.question?.text,
    scene.ending,
    challenge?.status.text,
  ];
  return (
    <>
      <p id="status">
        <strong id="round">{roundOf(screen)}</strong>
        <span id="pairing">{!isFirstScreen && <Typeset text={screen.pairing} />}</span>
        {ratio && (
          <span id="near-ratio">
            Ratio <strong>{ratio}</strong>
          </span>
        )}
        {screen.slide && <BackToSlide slide={screen.slide} />}
      </p>
      <Board screen={screen} isFirstScreen={isFirstScreen} />
      <div id="side">
        {challenge && <Goal challenge={challenge} />}
        {proof ? (
          <Proof proof={proof} scene={scene} />
        ) : (
          <section id="about" tabIndex={0} aria-label="The ratio and the lesson">
            <Ratio convergence={convergence} />
            {lesson && !isFirstScreen && (
              <p class="lesson">
                <Typeset text={lesson} />
              </p>
            )}
          </section>
        )}
      </div>
      <div id="dock">
        <p id="notice" role="status" class={notice?.tone}>
          {notice && <Typeset text={advice(notice.text)} />}
        </p>
        <Question screen={screen} />
      </div>
      <Controls screen={screen} />
      <p id="spoken" class="unseen" aria-live="polite">
        {pace.is_playing ? "" : advice(said.filter(Boolean).join(" "))}
      </p>
      {screen.dialog && <Prompt screen={screen} dialog={screen.dialog} />}
      {unfinished.value && <Resume flags={unfinished.value} />}
    </>
  );
}

/** @param {Screen} screen */
function roundOf({ scene, length }) {
  return `Round ${grouped(scene.round)}${length ? ` of ${grouped(length)}` : ""}`;
}

function Failed() {
  const { files, isEmbedded } = place();
  return (
    <main id="refused" class="sheet">
      <h2>This game cannot be opened</h2>
      <Complaint error={failure.value} />
      {!isEmbedded && (
        <p class="row">
          {files && (
            <button type="button" class="primary" onClick={() => go({ view: "editor", flags: [] })}>
              Open it in the editor
            </button>
          )}
          <button type="button" onClick={goHome}>
            Go to the start
          </button>
        </p>
      )}
    </main>
  );
}
