// A challenge's goal, and how the game stands against it.

import { advice } from "../engine/wording.js";
import { useLoaded } from "../parts/loaded.js";
import { capitalized, Typeset } from "../parts/text.jsx";
import { movesIn } from "../state/attempts.js";
import { areSameFiles } from "../state/files.js";
import { place } from "../state/place.js";
import { shelvedChallenges, shelvedFiles } from "../state/shelf.js";

/** @import { Cell } from "../../../report/src/html/scene/vocabulary.js" */
/** @import { ChallengePane } from "../engine/protocol.js" */

/** @type {Partial<Record<Cell["tone"], string>>} */
const VERDICTS = { good: "holds", bad: "does not hold" };

/** @param {{ sign: Cell }} props */
export const Sign = ({ sign: { text, tone } }) => (
  <b class={`sign ${tone}`} role="img" aria-label={VERDICTS[tone] ?? "open"}>
    {text === "?" ? "○" : text}
  </b>
);

/** @param {{ challenge: ChallengePane }} props */
export function Goal({ challenge: { goals, status, is_solved, hint } }) {
  const origin = useOrigin();
  return (
    <section id="goal" class={is_solved ? "solved" : ""} tabIndex={0} aria-label="Your goal">
      <h2>Your goal</h2>
      {goals.map(({ sign, claim, finding }) => (
        <p class="judged" key={claim}>
          <Sign sign={sign} />
          <span>
            <span class="claim">
              <Typeset text={claim} />
            </span>{" "}
            {finding && (
              <span class="finding">
                <Typeset text={`${capitalized(advice(finding))}.`} />
              </span>
            )}
          </span>
        </p>
      ))}
      <p class={`standing ${status.tone}`}>
        {advice(status.text)} {origin}
      </p>
      {hint !== null && (
        <p class="hint">
          <Typeset text={hint} />
        </p>
      )}
    </section>
  );
}

/** Tells whoever judges someone else's moves whether the goal came along with them. */
function useOrigin() {
  const { isOwn, flags, scenario, files, draft, isEmbedded } = place();
  const isBrought = isOwn === false && movesIn(flags) !== "" && !isEmbedded;
  const hasOwnGoal = useLoaded(async () => {
    if (!isBrought || !files || draft) return true;
    const isShelved = (await shelvedChallenges()).some(({ name }) => name === scenario);
    return isShelved && areSameFiles(files, await shelvedFiles(`${scenario}`));
  }, [isBrought, files]);
  if (!isBrought || hasOwnGoal === undefined) return "";
  return hasOwnGoal
    ? "These moves came in a link or file, and this page's own challenge judges them."
    : "These moves came in a link or file, and so did the challenge. Check that it is the one that was set.";
}
