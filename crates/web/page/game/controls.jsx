// The four buttons under the game. Each keeps its place and its size, whatever it says.

import { solutions } from "../state/attempts.js";
import { dialog } from "../state/notices.js";
import { go, place } from "../state/place.js";
import { shelvedChallenges } from "../state/shelf.js";
import { openNextLesson } from "../views/course.jsx";
import { openShelved } from "../views/lists.jsx";
import { take } from "./session.js";

/** @import { Screen, SlidePane } from "../engine/protocol.js" */

/** @typedef {{ label: string, run(): unknown, key?: string, isOff?: boolean, isMain?: boolean }} Control */

/** @type {(label: string, key: string, isOff?: boolean) => Control} */
const press = (label, key, isOff = false) => ({ label, key, isOff, run: () => take({ key }) });

/** @type {(screen: Screen, slide: SlidePane) => Control[]} */
function controlsOfSlide({ seat, options, challenge }, slide) {
  const isLast = slide.number === slide.count && !slide.hides_answer;
  const next =
    isLast && !place().isEmbedded
      ? { label: "Next lesson", run: openNextLesson }
      : press(slide.hides_answer ? "Answer ›" : "Next ›", "PageDown", isLast);
  return [
    press("‹ Back", "PageUp", slide.number === 1 && slide.answer.length === 0),
    { ...next, isMain: true },
    press("Undo", "u", seat === "audience" || !options.can_undo),
    challenge
      ? press(challenge.hint === null ? "Hint" : "Hide hint", "h")
      : press("Explore", "e", slide.problem !== null),
  ];
}

/** @type {(screen: Screen) => Control[]} */
function controlsOf({ seat, scene, options, pace, proof, challenge }) {
  const next = {
    ...press("Next ›", "ArrowRight", !options.can_step),
    isMain: options.can_step && !scene.question,
  };
  const proving = proof ? press("Hide proof", "Escape") : press("Proof", "Tab");
  if (seat === "audience") {
    const play = press(pace.is_playing ? "Pause" : "Play", " ", !options.can_step);
    return [press("‹ Back", "ArrowLeft", scene.round === 0), next, play, proving];
  }
  const moving = [
    press("Undo", "u", !options.can_undo),
    options.can_step ? next : press("Redo", "U", !options.can_redo),
  ];
  const again = { label: "Start again", run: () => take("start_again"), isOff: !options.can_undo };
  if (challenge?.is_solved && !place().isEmbedded) {
    const handIn = () => {
      dialog.value = "share";
    };
    return [
      ...moving,
      { label: "Hand in", run: handIn },
      { label: "Next challenge", run: nextChallenge, isMain: true },
    ];
  }
  const looking =
    options.is_looking !== null && press(options.is_looking ? "Hide player" : "Reveal", "r");
  if (challenge)
    return [
      ...moving,
      press(challenge.hint === null ? "Hint" : "Hide hint", "h"),
      proof ? proving : again,
    ];
  return [...moving, options.is_what_if ? press("Real game", "w") : looking || again, proving];
}

async function nextChallenge() {
  const challenges = await shelvedChallenges();
  const after = challenges.findIndex(({ name }) => name === place().scenario) + 1;
  const next = challenges.slice(after).find(({ name }) => !solutions.value.has(name));
  if (next) openShelved(next.name);
  else go({ view: "challenges" });
}

/** @param {{ screen: Screen }} props */
export function Controls({ screen }) {
  // A button that does nothing now stays a button, so that it keeps the focus.
  const { slide } = screen;
  const controls =
    slide?.is_exploring === false ? controlsOfSlide(screen, slide) : controlsOf(screen);
  const buttons = controls.map(({ label, run, key, isOff, isMain }, slot) => (
    <button
      type="button"
      key={`slot ${slot}`}
      class={isMain ? "primary" : ""}
      aria-disabled={isOff}
      aria-keyshortcuts={key === " " ? "Space" : key}
      onClick={() => isOff || run()}
    >
      {label}
    </button>
  ));
  return <div id="controls">{buttons}</div>;
}
