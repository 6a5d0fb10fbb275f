// Starts the page.

import { render } from "preact";
import { App } from "./app.jsx";
import { Engine } from "./engine/engine.js";
import { listenToKeys } from "./game/keyboard.js";
import { followPlace } from "./game/session.js";
import { listenToSlides } from "./game/slide.js";
import { loadAttempts } from "./state/attempts.js";
import { utf8 } from "./state/bytes.js";
import { listDrafts, loadDraft } from "./state/drafts.js";
import { listenForIntake } from "./state/intake.js";
import { tell, whileBusy } from "./state/notices.js";
import { carryOver } from "./state/older.js";
import { followAddress, go, placeOfDraft } from "./state/place.js";
import { loadProgress } from "./state/progress.js";
import { filesToSend } from "./state/shelf.js";
import { readLocal } from "./state/store.js";

const scripted = new Engine();
window.nemesis = {
  /**
   * What `nemesis play --format json` prints.
   * @param {string} text a scenario, or the name of one that comes with the page
   */
  async play(text) {
    const isName = !text.includes("(") || filesToSend({ scenario: text }) !== null;
    const scenario = isName ? text.trim().replace(/\.ron$/, "") : "scenario";
    const files = isName ? filesToSend({ scenario }) : new Map([["scenario.ron", utf8(text)]]);
    return scripted.ask({ ask: "json", scenario }, files);
  },
};

/** An author who comes back with no link is offered the draft that they left. */
async function offerDraft() {
  const [latest] = await listDrafts();
  if (!latest) return;
  const run = async () => go({ ...placeOfDraft(await loadDraft(latest)), view: "editor" });
  tell(`You have a draft of ${latest.scenario}.`, { label: "Open it", run });
}

document.documentElement.dataset.theme = readLocal("theme") ?? "";
render(<App />, document.getElementById("app") ?? document.body);
listenToKeys();
listenToSlides();
listenForIntake();
followPlace();
addEventListener("popstate", followAddress);

whileBusy(async () => {
  const hasNoLink = location.hash === "";
  await Promise.all([loadAttempts(), loadProgress(), carryOver()]);
  await followAddress();
  if (hasNoLink) await offerDraft();
});
