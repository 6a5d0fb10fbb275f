// A slide of a lesson: its words, the parts of the game that it shows, and its question.

import { useLayoutEffect, useRef } from "preact/hooks";
import { advice } from "../engine/wording.js";
import { Typeset } from "../parts/text.jsx";
import { Board } from "./board.jsx";
import { Controls } from "./controls.jsx";
import { Goal, Sign } from "./goal.jsx";
import { focusGame } from "./keyboard.js";
import { Prompt } from "./prompts.jsx";
import { Question } from "./question.jsx";
import { Ratio } from "./ratio.jsx";
import { take } from "./session.js";

/** @import { Screen, SlidePane } from "../engine/protocol.js" */

/** @param {{ texts: string[] }} props */
const Paragraphs = ({ texts }) => (
  <>
    {texts.map((text) => (
      <p key={text}>
        <Typeset text={text} />
      </p>
    ))}
  </>
);

/** @param {{ screen: Screen, slide: SlidePane }} props */
export function Slide({ screen, slide }) {
  const { scene, convergence, challenge, notice } = screen;
  const hasBoard = slide.shows_requests || scene.panels.length > 0 || scene.story.length > 0;
  const hasPicture = !slide.problem && (hasBoard || convergence.rows.length > 0);
  const answer = useRef(/** @type {HTMLDivElement | null} */ (null));
  const hasAnswer = slide.answer.length > 0;
  useLayoutEffect(() => answer.current?.scrollIntoView({ block: "nearest" }), [hasAnswer]);
  const said = hasAnswer ? slide.answer : [slide.title, ...slide.say, ...slide.ask];
  return (
    <>
      <SlideChooser slide={slide} />
      <section
        id="slide"
        key={slide.number}
        class={hasPicture ? "pictured" : ""}
        tabIndex={0}
        aria-label={`Slide ${slide.number}`}
      >
        <div class="said">
          <h2>
            <Typeset text={slide.problem ? "This slide cannot be shown" : slide.title} />
          </h2>
          {slide.problem && <pre role="alert">{slide.problem}</pre>}
          <Paragraphs texts={slide.say} />
        </div>
        {hasPicture && (
          <div class="picture">
            {hasBoard && <Board screen={screen} isFirstScreen={false} />}
            <Ratio convergence={convergence} />
          </div>
        )}
        <div class="asked">
          {slide.proof_lines.map(({ sign, claim, evidence }) => (
            <p class="judged" key={claim}>
              <Sign sign={sign} />
              <span>
                <Typeset text={`${claim} On this run: ${evidence}`} />
              </span>
            </p>
          ))}
          <div class="ask">
            <Paragraphs texts={slide.ask} />
          </div>
          {hasAnswer && (
            <div class="answer" ref={answer}>
              <Paragraphs texts={slide.answer} />
            </div>
          )}
          {challenge && <Goal challenge={challenge} />}
        </div>
      </section>
      <div id="dock">
        <p id="notice" role="status" class={notice?.tone}>
          {notice && <Typeset text={advice(notice.text)} />}
        </p>
        <Question screen={screen} />
      </div>
      <Controls screen={screen} />
      <p id="spoken" class="unseen" aria-live="polite">
        {[...said, scene.question?.text].join(" ")}
      </p>
      {screen.dialog && <Prompt screen={screen} dialog={screen.dialog} />}
    </>
  );
}

/** @param {{ slide: SlidePane }} props */
function SlideChooser({ slide: { number, count } }) {
  return (
    <p id="status">
      <strong id="place">{`Slide ${number} of ${count}`}</strong>
      <input
        type="range"
        aria-label="Slide"
        min={1}
        max={count}
        value={number}
        onChange={(event) => take({ slide: event.currentTarget.valueAsNumber })}
        onPointerUp={() => setTimeout(focusGame)}
      />
    </p>
  );
}

/** The way back from exploring a slide's game. @param {{ slide: SlidePane }} props */
export const BackToSlide = ({ slide }) => (
  <button type="button" class="primary" id="to-slide" onClick={() => take({ key: "PageDown" })}>
    {`Back to slide ${slide.number}`}
  </button>
);
