// The one menu. It has all that has no button in view, in plain words.

import { isTyping, screen, take } from "../game/session.js";
import { dialog } from "../state/notices.js";
import { go, place, refusal } from "../state/place.js";
import { keepTheme } from "../state/store.js";
import { downloadNotes } from "../views/course.jsx";
import { closeDialog, Dialog } from "./dialog.jsx";
import { Typeset } from "./text.jsx";

/** @import { Screen } from "../engine/protocol.js" */
/** @import { View } from "../state/link.js" */

/** @typedef {{ label: string, run(): unknown, key?: string } | false} Item */

/** @type {Record<string, string>} */
const KEY_CAPS = { ArrowLeft: "←" };

/** @type {(label: string, key: string) => Item} */
const press = (label, key) => ({ label, key, run: () => take({ key }) });

/** @type {(label: string, view: View) => Item} */
const visit = (label, view) =>
  place().view !== view && { label, run: () => go({ view, showsAll: false }) };

/** @type {(label: string, name: typeof dialog.value) => Item} */
const open = (label, name) => ({
  label,
  run() {
    dialog.value = name;
  },
});

/**
 * @param {Screen} screen
 * @returns {Record<string, Item[]>}
 */
function gameItems({ seat, options, scene, challenge, proof, lesson }) {
  const isWatched = seat === "audience";
  const startTyping = () => {
    isTyping.value = true;
  };
  return {
    Change: [
      press(isWatched ? "Take a side yourself…" : "Your side…", "m"),
      isWatched && press("Make the last choice yourself", "w"),
      options.is_what_if && press("Back to the real game", "w"),
      press("The player…", "p"),
      press(seat === "adversary" ? "What you may see…" : "The adversary…", "a"),
      options.has_k && press("The size k…", "k"),
      press("The parameters…", "v"),
    ],
    Move: [
      !isWatched && press("One round back", "ArrowLeft"),
      press("To the start", "Home"),
      press("To the next phase or cost", "]"),
      isWatched && press("To round 100, then 1,000…", "f"),
      press(isWatched ? "To the end" : "To your next decision", "End"),
      press("To any round…", "g"),
      isWatched && press("Play faster", "+"),
      isWatched && press("Play slower", "-"),
      scene.question !== null && { label: "Type your moves", key: "Enter", run: startTyping },
      !isWatched && { label: "Start again", run: () => take("start_again") },
    ],
    Show: [
      lesson !== "" && press("The lesson", "l"),
      challenge !== null && press(challenge.hint === null ? "A hint" : "Hide the hint", "h"),
      press(proof ? "The next proof" : "The proof", "Tab"),
      press("A proof of your choice…", "t"),
      press(options.is_plain ? "Marks and phases" : "Hide the marks and phases", "*"),
      options.shows_future !== null &&
        press(options.shows_future ? "Hide the coming requests" : "The coming requests", "n"),
      options.is_looking !== null &&
        press(options.is_looking ? "Hide the player again" : "Reveal the player", "r"),
      press("All keys", "?"),
    ],
  };
}

/** @type {Record<string, Item[]>} */
const SLIDE_ITEMS = {
  "This lesson": [
    press("Explore this slide's game", "e"),
    press("To the first slide", "Home"),
    press("To the last slide", "End"),
    { label: "Save its notes as a hand-out", run: () => downloadNotes("html") },
    { label: "Save its notes as Markdown", run: () => downloadNotes("markdown") },
    press("All keys", "?"),
  ],
};

function switchTheme() {
  const root = document.documentElement.dataset;
  const isDark = root.theme
    ? root.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = isDark ? "light" : "dark";
  keepTheme(root.theme);
}

export function Menu() {
  const { view, isEmbedded } = place();
  const game = view === "play" && !refusal.value ? screen.value : null;
  /** @type {Record<string, Item[]>} */
  const pageItems = {
    "This scenario": [
      visit("Play it", "play"),
      visit("Report on this game", "report"),
      visit("Find the exact ratio", "solver"),
      visit("Edit it", "editor"),
    ],
    "Keep and share": [
      open("Share a link, or hand in…", "share"),
      game !== null && game.scene.round > 0 && press("Save the game as a file…", "s"),
      open("Open a file or a link…", "open"),
      open("Save a page for your class…", "class"),
    ],
    Elsewhere: [
      visit("Course", "course"),
      visit("Scenarios", "scenarios"),
      visit("Challenges", "challenges"),
      visit("Homework", "homework"),
      { label: "Light or dark", run: switchTheme },
    ],
  };
  const ofGame = game?.slide?.is_exploring === false ? SLIDE_ITEMS : game && gameItems(game);
  const groups = { ...ofGame, ...(isEmbedded ? {} : pageItems) };
  return (
    <Dialog title="Menu" wide={true}>
      <div id="menu">
        {Object.entries(groups).map(([heading, items]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            {items.map((item) => item && <Choice key={item.label} item={item} />)}
          </section>
        ))}
      </div>
    </Dialog>
  );
}

/** @param {{ item: Exclude<Item, false> }} props */
function Choice({ item: { label, key, run } }) {
  const choose = () => {
    closeDialog();
    run();
  };
  return (
    <button type="button" onClick={choose}>
      <span>
        <Typeset text={label} />
      </span>
      {key && <kbd>{KEY_CAPS[key] ?? key}</kbd>}
    </button>
  );
}
