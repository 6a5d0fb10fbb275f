// Starts the page.

import { utf8 } from "./bytes.js";
import { Classroom } from "./classroom.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { Homework } from "./homework.js";
import { challengesView, scenariosView } from "./lists.js";
import { HOME, Router } from "./router.js";
import { Shelf } from "./shelf.js";
import { keepTheme, keptTheme } from "./store.js";

/** @import { Place, View } from "./link.js" */

const router = new Router();
const shelf = new Shelf(new Engine());
const editor = new Editor(router, shelf);

/**
 * Where a tab leads: to where its view was left. An editor with no edits follows the game.
 * @param {View} view
 * @returns {Place}
 */
function placeOf(view) {
  const { scenario, files } = router.last.play ?? HOME;
  if (view === "editor" && !router.last.editor?.files) return { ...HOME, view, scenario, files };
  return router.last[view] ?? { ...HOME, view };
}

for (const tab of document.querySelectorAll("[data-view]")) {
  const view = /** @type {View} */ (tab.getAttribute("data-view"));
  tab.addEventListener("click", () => router.go(placeOf(view)));
}
byId("copy-link").addEventListener("click", () => router.copyLink());
byId("refused-home").addEventListener("click", () => router.go(HOME));
byId("refused-edit").addEventListener("click", () =>
  router.go({ ...router.place, view: "editor", flags: [] }),
);

const root = document.documentElement.dataset;
root.theme = keptTheme() ?? "";
byId("theme").addEventListener("click", () => {
  const isDark = root.theme
    ? root.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = isDark ? "light" : "dark";
  keepTheme(root.theme);
});

addEventListener(
  "dragover",
  (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
);
addEventListener("drop", async (event) => {
  const dropped = [...(event.dataTransfer?.files ?? [])];
  if (dropped.length === 0) return;
  event.preventDefault();
  if (byId("editor").hidden) await router.go(placeOf("editor"));
  await editor.take(dropped);
});

const scripted = new Engine();
Object.assign(window, {
  nemesis: {
    /**
     * What `nemesis play --format json` prints.
     * @param {string} text a scenario, or the name of one that comes with the page
     */
    async play(text) {
      const isName = !text.includes("(") || shelf.ownFiles(text) !== undefined;
      const scenario = isName ? text.trim().replace(/\.ron$/, "") : "scenario";
      const files = isName ? shelf.ownFiles(scenario) : new Map([["scenario.ron", utf8(text)]]);
      return scripted.ask({ ask: "json", scenario }, files);
    },
  },
});

await router.start({
  play: new Classroom(router, shelf),
  challenges: challengesView(router, shelf),
  scenarios: scenariosView(router, shelf),
  homework: new Homework(router),
  editor,
});
