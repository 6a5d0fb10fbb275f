// The two views that list things to open: the challenges, and the scenarios with the drafts.

import { el } from "../../report/src/html/scene/el.js";
import { button, byId, toast } from "./dom.js";
import { MOST_BYTES } from "./files.js";
import { unpackFiles } from "./link.js";
import { HOME } from "./router.js";
import { drafts, dropDraft, isSolved } from "./store.js";

/** @import { Child } from "../../report/src/html/scene/el.js" */
/** @import { Entry } from "./protocol.js" */
/** @import { Router } from "./router.js" */
/** @import { Shelf } from "./shelf.js" */
/** @import { Draft } from "./store.js" */

/**
 * @param {string} title
 * @param {string} detail
 * @param {() => unknown} onOpen
 * @param {Child} [extra]
 */
const card = (title, detail, onOpen, extra) =>
  el(
    "li",
    {},
    button(el("span", {}, el("strong", {}, title), el("small", {}, detail)), onOpen, {
      class: "card",
    }),
    extra,
  );

/**
 * @param {string} heading
 * @param {HTMLElement[]} cards
 */
const group = (heading, cards) =>
  cards.length > 0 ? [el("h2", {}, heading), el("ul", { class: "cards" }, cards)] : [];

/**
 * @param {Router} router
 * @param {Shelf} shelf
 */
export const challengesView = (router, shelf) => ({
  async show() {
    const challenges = await shelf.challenges();
    const cards = challenges.map(({ name, title }, index) => {
      const open = () => router.go({ ...HOME, scenario: name });
      const made = card(
        `${index + 1}. ${title}`,
        isSolved(name) ? "✓ Solved" : "Not solved yet",
        open,
      );
      made.classList.toggle("solved", isSolved(name));
      return made;
    });
    const solved = challenges.filter(({ name }) => isSolved(name)).length;
    byId("challenge-list").replaceChildren(
      ...group(`${solved} of ${challenges.length} solved`, cards),
    );
  },
});

/**
 * @param {Router} router
 * @param {Shelf} shelf
 */
export function scenariosView(router, shelf) {
  /** @param {Entry} entry */
  const scenarioCard = ({ name, title }) => {
    const edit = () => router.go({ ...HOME, view: "editor", scenario: name });
    const open = () => router.go({ ...HOME, scenario: name });
    return card(title, name, open, button("Edit", edit, { "aria-label": `Edit ${name}` }));
  };
  /** @param {Draft} draft */
  const draftCard = ({ id, scenario, savedAt, files }) => {
    const open = () =>
      unpackFiles(files, 2 * MOST_BYTES).then(
        (files) => router.go({ ...HOME, view: "editor", scenario, files }),
        () => toast("✗ This draft is damaged, and cannot be opened."),
      );
    const drop = () => confirm(`Delete this draft of ${scenario}?`) && dropDraft(id) && show();
    const remove = button("Delete", drop, { "aria-label": `Delete this draft of ${scenario}` });
    return card(`${scenario}.ron`, new Date(savedAt).toLocaleString(), open, remove);
  };
  async function show() {
    const { lecture, bundled } = await shelf.listing();
    byId("scenario-list").replaceChildren(
      ...group("This lecture", lecture.map(scenarioCard)),
      ...group("Your drafts", drafts().map(draftCard)),
      ...group("Bundled", bundled.filter((entry) => !entry.isChallenge).map(scenarioCard)),
    );
  }
  return { show };
}
