// Which view is on show, kept in step with the address.

import { byId, complaint, toast } from "./dom.js";
import { MOST_LINKED_BYTES, readLink, writeLink } from "./link.js";
import { Stopped } from "./refusal.js";

/** @import { Place, View } from "./link.js" */
/** @typedef {{ show(place: Place): unknown, hide?(): void }} Pane */

/** Browsers refuse to change the address many times a second. In milliseconds. */
const WRITE_EVERY = 200;

/** @type {Place} */
export const HOME = { view: "play", isEmbedded: false, scenario: null, files: null, flags: [] };

export class Router {
  place = HOME;
  /** Where each view was left. @type {Partial<Record<View, Place>>} */
  last = {};
  /** @type {Partial<Record<View, Pane>>} */
  #panes = {};
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #due;
  #visits = 0;

  /** @param {Record<View, Pane>} panes */
  start(panes) {
    this.#panes = panes;
    addEventListener("hashchange", ({ newURL }) => this.#follow(new URL(newURL).hash));
    return this.#follow(location.hash);
  }

  /** Goes to a place, which the browser's Back leaves again. @param {Place} place */
  async go(place) {
    if (this.#due !== undefined) {
      document.body.ariaBusy = "true";
      await this.#write().finally(() => document.body.removeAttribute("aria-busy"));
    }
    history.pushState(null, "");
    const shown = this.#show(place);
    this.#write();
    await shown;
  }

  /** Records what has changed within the view on show. @param {Partial<Place>} change */
  note(change) {
    this.place = this.last[this.place.view] = { ...this.place, ...change };
    this.#due ??= setTimeout(() => this.#write(), WRITE_EVERY);
  }

  async copyLink() {
    if (!(await this.#write())) {
      const most = MOST_LINKED_BYTES >> 20;
      return toast(`✗ A link holds at most ${most} MiB. Download the files, and send those.`);
    }
    try {
      await navigator.clipboard.writeText(location.href);
      toast("✓ Copied. The link opens exactly here.");
    } catch {
      prompt("Copy this link", location.href);
    }
  }

  async #write() {
    clearTimeout(this.#due);
    this.#due = undefined;
    const place = this.place;
    const fragment = await writeLink(place);
    // An address that cannot hold the state must not hold an older one.
    if (place === this.place) history.replaceState(null, "", fragment ?? "#");
    return fragment !== null;
  }

  /** @param {string} fragment */
  async #follow(fragment) {
    clearTimeout(this.#due);
    this.#due = undefined;
    const visit = ++this.#visits;
    try {
      const place = await readLink(fragment);
      if (visit === this.#visits) await this.#show(place);
    } catch (error) {
      if (visit === this.#visits) this.refuse(error);
    }
  }

  /** @param {Place} place */
  async #show(place) {
    const visit = ++this.#visits;
    this.#panes[this.place.view]?.hide?.();
    this.place = this.last[place.view] = place;
    document.body.classList.toggle("embedded", place.isEmbedded);
    reveal(place.view);
    try {
      await this.#panes[place.view]?.show(place);
    } catch (error) {
      if (visit !== this.#visits || error instanceof Stopped) return;
      delete this.last[place.view];
      this.refuse(error);
    }
  }

  /** @param {unknown} error */
  refuse(error) {
    this.#panes[this.place.view]?.hide?.();
    byId("refusal").replaceChildren(complaint(error));
    byId("refused-edit").hidden = !this.place.files || this.place.view !== "play";
    reveal("refused");
  }
}

/** @param {View | "refused"} view */
function reveal(view) {
  for (const section of document.querySelectorAll("main > section")) {
    section.toggleAttribute("hidden", section.id !== view);
  }
  for (const tab of document.querySelectorAll("[data-view]")) {
    if (tab.getAttribute("data-view") === view) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
  }
  scrollTo(0, 0);
}
