// What went wrong and what to do, and the wait for an answer.

import { Refusal, Stopped } from "../engine/refusal.js";
import { advice, fieldOf, renamed } from "../engine/wording.js";
import { capitalized, grouped, Typeset } from "./text.jsx";

/** @import { ComponentChildren } from "preact" */
/** @import { Problem, Progress } from "../engine/protocol.js" */

/** @type {(error: unknown) => Problem[]} */
export function problemsOf(error) {
  const { message, remedy, problems } =
    error instanceof Refusal ? error : new Refusal(`${error}`, "");
  return problems.length > 0 ? problems : [{ place: null, message, remedy }];
}

/** @param {{ error: unknown }} props */
export function Complaint({ error }) {
  return (
    <div class="complaint" role="alert">
      {problemsOf(error).map((problem) => (
        <ProblemLine key={problem} problem={problem} />
      ))}
    </div>
  );
}

/** @param {{ problem: Problem, children?: ComponentChildren }} props the children stand for its place */
export function ProblemLine({ problem: { place, message, remedy }, children }) {
  const where = fieldOf(place) ?? (place && `${place.file}, line ${place.line}`);
  return (
    <p class="problem">
      {children ?? (where && <small>{where}</small>)}{" "}
      <strong>
        <Typeset text={capitalized(renamed(message))} />
      </strong>{" "}
      <span>
        <Typeset text={capitalized(advice(remedy))} />
      </span>
    </p>
  );
}

/**
 * A bar and a Stop button. They show only if the wait goes on.
 * @param {{ progress?: Progress | null, onStop(): void }} props
 */
export function Waiting({ progress, onStop }) {
  const { done = 0, total = 0, unit = "" } = progress ?? {};
  return (
    <div class="waiting">
      <button type="button" onClick={onStop}>
        Stop
      </button>
      {total > 0 ? (
        <progress aria-label="Progress" value={done / total} />
      ) : (
        <progress key="endless" aria-label="Progress" />
      )}
      <span>
        {progress
          ? `${grouped(done)}${total > 0 ? ` of ${grouped(total)}` : ""} ${unit}`
          : "Working…"}
      </span>
    </div>
  );
}

/**
 * What stands in the place of an answer that has not come.
 * @param {{ answer: { error?: unknown, progress?: Progress, stop(): void, again(): void } }} props
 */
export function Unanswered({ answer: { error, progress, stop, again } }) {
  if (!error) return <Waiting progress={progress} onStop={stop} />;
  if (!(error instanceof Stopped)) return <Complaint error={error} />;
  return (
    <p class="row">
      Stopped.{" "}
      <button type="button" onClick={again}>
        Start again
      </button>
    </p>
  );
}
