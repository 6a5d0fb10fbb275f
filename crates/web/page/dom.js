// The page's own elements. Text goes in as text nodes, and never as markup.

import { el } from "../../report/src/html/scene/el.js";
import { Refusal } from "./refusal.js";

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function field(id, kind) {
  const found = byId(id);
  if (!(found instanceof kind)) throw new Error(`#${id} is no ${kind.name}`);
  return found;
}

/**
 * @param {import("../../report/src/html/scene/el.js").Child} label
 * @param {(event: MouseEvent) => unknown} onClick
 * @param {import("../../report/src/html/scene/el.js").Attributes} [attributes]
 */
export function button(label, onClick, attributes = {}) {
  const made = el("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

/**
 * What went wrong, and what to do.
 * @param {unknown} error
 */
export function complaint(error) {
  const box = el("div", { class: "complaint", role: "alert" });
  if (!(error instanceof Refusal)) box.append(el("p", {}, `✗ ${error}`));
  else if (error.problems.length > 0) box.append(el("pre", { tabindex: 0 }, error.message));
  else box.append(el("p", {}, el("strong", {}, `✗ ${error.message}`)), el("p", {}, error.remedy));
  return box;
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href, download: name.split("/").pop() }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {ReturnType<typeof setTimeout> | undefined} */
let fading;

/**
 * A line that shows for a few seconds, and is read out.
 * @param {string} text
 */
export function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(fading);
  fading = setTimeout(() => byId("toast").replaceChildren(), 3000 + 50 * text.length);
}
