// The exact ratio of the current game's player, or of each of the scenario's. Answers are kept as they come.

import { useLayoutEffect, useState } from "preact/hooks";
import { useAnswer, viewEngine } from "../engine/answer.js";
import { Stopped } from "../engine/refusal.js";
import { advice } from "../engine/wording.js";
import { Complaint, Unanswered, Waiting } from "../parts/complaint.jsx";
import { Typeset } from "../parts/text.jsx";
import { whileBusy } from "../state/notices.js";
import { go, place } from "../state/place.js";
import { filesToSend } from "../state/shelf.js";
import { Scope } from "./scope.jsx";

/** @import { Files, Question, Progress, Solved } from "../engine/protocol.js" */

/** @typedef {{ reply?: Solved, error?: unknown }} Outcome */

/** The seconds that a question gets at first, and when the visitor asks for more. */
const [FIRST_TRY, LONGER_TRY] = [5, 120];

/** The outcomes so far, by question. They last for as long as the scenario's files stay the same. */
let kept = {
  scenario: /** @type {string | null} */ (null),
  files: /** @type {Files | null} */ (null),
  outcomes: /** @type {Map<string, Outcome>} */ (new Map()),
};

/** @param {Question} question */
const keyOf = (question) => JSON.stringify(question.flags);

export function Solver() {
  const { scenario, flags, showsAll } = place();
  const files = filesToSend(place());
  if (kept.scenario !== scenario || kept.files !== files)
    kept = { scenario, files, outcomes: new Map() };
  const answer = useAnswer({ ask: "questions", scenario, flags, all: showsAll }, files);
  return (
    <main id="solver" class="sheet narrow">
      <Scope listed={answer.reply?.listedMatches} />
      <p class="aside">
        The solver finds the worst that any adversary of the same class can do to the player, and
        proves it.
      </p>
      {answer.reply ? (
        <Solutions key={answer.reply} questions={answer.reply.questions} />
      ) : (
        <Unanswered answer={answer} />
      )}
    </main>
  );
}

/** @param {{ questions: Question[] }} props */
function Solutions({ questions }) {
  const { scenario, files, outcomes } = kept;
  const [job, setJob] = useState({
    wanted: questions.filter((question) => !outcomes.has(keyOf(question))),
    seconds: FIRST_TRY,
  });
  const [now, setNow] = useState(
    /** @type {{ question: Question, progress?: Progress } | null} */ (null),
  );

  useLayoutEffect(() => {
    let isRunning = true;
    whileBusy(async () => {
      // A player that is too large to solve at one size is not tried at the later ones.
      const tooLarge = new Set();
      for (const question of job.wanted) {
        if (!isRunning) break;
        if (tooLarge.has(`${question.player} ${question.opponent}`)) continue;
        setNow({ question });
        const request = {
          ask: /** @type {const} */ ("solve"),
          scenario,
          flags: question.flags,
          seconds: job.seconds,
        };
        /** @type {Outcome} */
        const outcome = await viewEngine
          .ask(request, files, (progress) => setNow({ question, progress }))
          .then(
            (reply) => ({ reply }),
            (error) => ({ error }),
          );
        if (outcome.error instanceof Stopped) break;
        outcomes.set(keyOf(question), outcome);
        if (outcome.reply?.isExact === false)
          tooLarge.add(`${question.player} ${question.opponent}`);
      }
      if (isRunning) setNow(null);
      isRunning = false;
    });
    return () => {
      if (isRunning) viewEngine.stop();
      isRunning = false;
    };
  }, [job]);

  return (
    <ul class="solutions">
      {questions.map((question) => {
        const { reply, error } = outcomes.get(keyOf(question)) ?? {};
        const tryLonger = () => setJob({ wanted: [question], seconds: LONGER_TRY });
        const isOpen = now === null && !error && !reply?.isExact;
        return (
          <li key={keyOf(question)}>
            <h2>
              {question.player}{" "}
              <small>
                <Typeset
                  text={`against any ${question.opponent} adversary${reply ? "" : `, ${question.sizes}`}`}
                />
              </small>
            </h2>
            {reply && (
              <p class="verdict">
                <Typeset text={reply.verdict} />
              </p>
            )}
            {error !== undefined && <Complaint error={error} />}
            {now?.question === question && (
              <Waiting progress={now.progress} onStop={() => viewEngine.stop()} />
            )}
            <p class="row">
              {reply?.worst && (
                <button
                  type="button"
                  class="primary"
                  onClick={() => go({ view: "play", flags: [...(reply.worst ?? [])], isOwn: true })}
                >
                  Watch its worst adversary
                </button>
              )}
              {isOpen && (
                <button type="button" onClick={tryLonger}>
                  {reply ? "Try for two minutes" : "Solve it"}
                </button>
              )}
            </p>
            {reply && (
              <details open={questions.length === 1}>
                <summary>The proof</summary>
                <Reflowed text={reply.text} />
              </details>
            )}
          </li>
        );
      })}
    </ul>
  );
}

/**
 * The command's report, without the heading and the verdict that it begins with. Its paragraphs were
 * wrapped for a terminal and are joined again. A table keeps its lines.
 * @param {{ text: string }} props
 */
function Reflowed({ text }) {
  const blocks = text.trimEnd().split(/\n\n+/).slice(1);
  const shown = blocks.flatMap((block, at) => {
    if (block.includes("──"))
      return (
        <pre key={block} tabIndex={0}>
          {block}
        </pre>
      );
    return paragraphsOf(block)
      .slice(at === 0 ? 1 : 0)
      .map((paragraph) => {
        const [, label, rest = paragraph] = paragraph.match(/^(\S+(?: \S+)?) {2,}(.*)/) ?? [];
        return (
          <p key={paragraph}>
            {label && <strong>{label}. </strong>}
            <Typeset text={advice(rest)} />
          </p>
        );
      });
  });
  return <div class="stack">{shown}</div>;
}

/** A line goes on with the one before if its first word would not have fitted there. @param {string} block */
function paragraphsOf(block) {
  const TERMINAL_WIDTH = 80;
  const lines = block.split("\n");
  const joined = lines.map((line, at) => {
    const [words, before] = [line.trim(), lines[at - 1] ?? ""];
    const isLabelled = /^\S+( \S+)? {2}/.test(words);
    const goesOn =
      !isLabelled && before.length + 1 + (words.split(" ")[0]?.length ?? 0) > TERMINAL_WIDTH;
    return `${goesOn ? " " : "\n"}${words}`;
  });
  return joined.join("").trim().split("\n");
}
