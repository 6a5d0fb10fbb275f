// The switch between the game on show and all of the scenario's matches.

import { change, place } from "../state/place.js";

/** @param {{ listed?: number }} props how many matches the scenario has, once that is known */
export function Scope({ listed }) {
  const { showsAll } = place();
  /** @type {(label: string, all: boolean) => import("preact").JSX.Element} */
  const choice = (label, all) => (
    <button type="button" aria-pressed={showsAll === all} onClick={() => change({ showsAll: all })}>
      {label}
    </button>
  );
  return (
    <p class="switch">
      {choice("This game", false)}
      {choice(
        listed && listed > 1 ? `All ${listed.toLocaleString("en")} matches` : "The whole scenario",
        true,
      )}
    </p>
  );
}
