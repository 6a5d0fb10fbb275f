// What is wrong with the current files: what a check finds, and what a run has met.

import { signal } from "@preact/signals";
import { useAnswer } from "../engine/answer.js";
import { Stopped } from "../engine/refusal.js";
import { advice, fieldOf } from "../engine/wording.js";
import { ProblemLine, problemsOf } from "../parts/complaint.jsx";
import { Typeset } from "../parts/text.jsx";
import { place } from "../state/place.js";

/** @import { Files, Problem } from "../engine/protocol.js" */

/** How long the typing must pause before the text is checked, in milliseconds. */
const PAUSE = 250;

/** The last run's problems that lie in a file, and the files that it ran on. */
const ofRun = signal(
  /** @type {{ files: Files | null, problems: Problem[] }} */ ({ files: null, problems: [] }),
);

/** Lets the editor mark an error that only a long run has met. @param {unknown} error */
export function noteRunError(error) {
  const problems = error ? problemsOf(error).filter(({ place }) => place && !fieldOf(place)) : [];
  if (problems.length > 0) ofRun.value = { files: place().files, problems };
}

/**
 * Checks the files, and then plays the start of any that have a script.
 * @param {string} scenario
 * @param {Files} files
 */
export function useProblems(scenario, files) {
  const check = useAnswer({ ask: "check", scenario }, files, PAUSE);
  const hasScript = [...files.keys()].some((name) => name.endsWith(".rhai"));
  const rehearsal = useAnswer(
    check.reply && hasScript ? { ask: "rehearse", scenario } : null,
    files,
  );
  const error = check.error ?? rehearsal.error;
  const ofLongRun = ofRun.value.files === files ? ofRun.value.problems : [];
  const problems = error && !(error instanceof Stopped) ? problemsOf(error) : ofLongRun;
  return { problems, checked: problems.length > 0 ? undefined : check.reply };
}

/** @param {ReturnType<typeof useProblems> & { onGo(place: NonNullable<Problem["place"]>): void }} props */
export function Problems({ problems, checked, onGo }) {
  return (
    <div id="problems" class={problems.length > 0 ? "complaint" : "stack"} aria-live="polite">
      {problems.map((problem) => {
        const { place } = problem;
        return (
          <ProblemLine key={problem} problem={problem}>
            {place && (
              <button type="button" class="link" onClick={() => onGo(place)}>
                {place.file}, line {place.line}
              </button>
            )}
          </ProblemLine>
        );
      })}
      {checked && <p class="good">✓ {checked.summary}</p>}
      {checked?.notes.map((note) => (
        <p class="aside" key={note}>
          <Typeset text={advice(note)} />
        </p>
      ))}
      {!checked && problems.length === 0 && <p class="aside">Checking…</p>}
    </div>
  );
}
