// The editor: a scenario and the files that it names. The text lives here and never in a worker.

import { el } from "../../report/src/html/scene/el.js";
import { utf8 } from "./bytes.js";
import { Code } from "./code.js";
import { button, byId, complaint, download, field, toast } from "./dom.js";
import { Engine } from "./engine.js";
import { MOST_BYTES, MOST_FILES, sizeOf, textOf } from "./files.js";
import { packFiles } from "./link.js";
import { Refusal, Stopped } from "./refusal.js";
import { printed, Runner, report } from "./runner.js";
import { keepDraft } from "./store.js";

/** @import { Place } from "./link.js" */
/** @import { Files, Problem } from "./protocol.js" */
/** @import { Shelf } from "./shelf.js" */
/** @import { Router } from "./router.js" */

/** How long the typing must pause before the text is checked and kept, in milliseconds. */
const PAUSE = 250;

export class Editor {
  #router;
  #shelf;
  #checker = new Engine();
  #runner = new Runner(byId("outcome"));
  #code = new Code((text) => this.#change(new Map(this.#files).set(this.#shown, utf8(text))));
  #scenario = "";
  /** Replaced and never changed, since other views may hold it. @type {Files} */
  #files = new Map();
  #shown = "";
  #draft = "";
  #isKept = true;
  /** @type {Problem[]} */
  #problems = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;

  /**
   * @param {Router} router
   * @param {Shelf} shelf
   */
  constructor(router, shelf) {
    this.#router = router;
    this.#shelf = shelf;
    const picker = field("picker", HTMLInputElement);
    const actions = {
      "editor-step": () => router.go({ ...router.place, view: "play", flags: [] }),
      "editor-play": () => this.#play(),
      "editor-solve": () => this.#solve(),
      "editor-open": () => picker.click(),
      "editor-new": () => this.#addEmpty(),
      "editor-download": () => download(this.#shown, this.#files.get(this.#shown) ?? ""),
      "editor-remove": () => this.#remove(),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
    picker.addEventListener("change", async () => {
      await this.take([...(picker.files ?? [])]);
      picker.value = "";
    });
    addEventListener("beforeunload", (event) => this.#isKept || event.preventDefault());
  }

  /** @param {Place} place */
  async show({ scenario, files }) {
    const name = scenario ?? this.#shelf.example;
    const opened = files ?? (await this.#shelf.filesOf(name));
    byId("catalogue").textContent = (await this.#shelf.listing()).catalogue;
    if (opened !== this.#files) this.#open(name, opened);
    this.#router.note({ scenario: name });
    this.#check();
  }

  hide() {
    this.#runner.clear();
  }

  /**
   * Takes in files from the visitor's disk. A scenario among them begins a new draft.
   * @param {File[]} dropped
   */
  async take(dropped) {
    const main = dropped.find(({ name }) => /\.ron$/i.test(name));
    const files = new Map(main ? [] : this.#files);
    const size = dropped.reduce((sum, file) => sum + file.size, sizeOf(files));
    if (size > MOST_BYTES || files.size + dropped.length > MOST_FILES) {
      const limit = `The editor holds at most ${MOST_FILES} files and ${MOST_BYTES >> 20} MiB.`;
      const refusal = new Refusal(limit, "The nemesis command plays a trace of any size.");
      return byId("outcome").replaceChildren(complaint(refusal));
    }
    const scenario = main ? main.name.slice(0, -4) : this.#scenario;
    for (const file of dropped) {
      const bytes = await file.arrayBuffer().catch(() => null);
      if (!bytes) return toast(`✗ ${file.name} cannot be read. Drop files, and not a folder.`);
      files.set(file === main ? `${scenario}.ron` : file.name, new Uint8Array(bytes));
    }
    // A file that is replaced stays in the earlier draft.
    if (main || dropped.some(({ name }) => this.#files.has(name))) this.#open(scenario, files);
    this.#change(files);
    this.#showFile(main ? `${scenario}.ron` : (dropped[0]?.name ?? this.#shown));
  }

  /**
   * @param {string} scenario
   * @param {Files} files
   */
  #open(scenario, files) {
    if (this.#pause !== undefined) this.#keep();
    [this.#scenario, this.#files, this.#problems] = [scenario, files, []];
    this.#draft = `${Date.now()}`;
    this.#runner.clear();
    this.#showFile(`${scenario}.ron`);
  }

  /** @param {Files} files */
  #change(files) {
    [this.#files, this.#isKept] = [files, false];
    this.#router.note({ scenario: this.#scenario, files });
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => Promise.all([this.#keep(), this.#check()]), PAUSE);
  }

  async #keep() {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    const [id, scenario, files] = [this.#draft, this.#scenario, this.#files];
    const isKept = keepDraft({ id, scenario, savedAt: Date.now(), files: await packFiles(files) });
    if (files === this.#files) this.#isKept = isKept;
    byId("unkept").hidden = isKept;
  }

  async #check() {
    this.#checker.stop();
    const list = byId("problems");
    try {
      const { summary, notes } = await this.#checker.ask(
        { ask: "check", scenario: this.#scenario },
        this.#files,
      );
      this.#problems = [];
      list.replaceChildren(
        el("p", { class: "good" }, `✓ ${summary}`),
        ...notes.map((note) => el("p", {}, note)),
      );
    } catch (error) {
      if (error instanceof Stopped) return;
      this.#problems = error instanceof Refusal ? error.problems : [];
      const items = this.#problems.map((problem) => this.#problem(problem));
      list.replaceChildren(...(items.length > 0 ? items : [complaint(error)]));
    }
    this.#mark();
  }

  /** @param {Problem} problem */
  #problem({ place, message, remedy }) {
    const words = el("span", {}, el("strong", {}, `✗ ${message}`), el("br"), remedy);
    if (!place) return el("p", { class: "problem" }, words);
    const goThere = () => {
      if (this.#files.has(place.file)) this.#showFile(place.file);
      this.#code.select(place);
    };
    const where = button(`${place.file}:${place.line}:${place.column}`, goThere, { class: "link" });
    return el("p", { class: "problem" }, where, words);
  }

  #mark() {
    this.#code.mark(this.#problems.filter(({ place }) => place?.file === this.#shown));
  }

  /** @param {string} name */
  #showFile(name) {
    this.#shown = name;
    const hadFocus = byId("files").contains(document.activeElement);
    const tabs = [...this.#files.keys()].map((file) =>
      button(file, () => this.#showFile(file), { "aria-current": file === name && "true" }),
    );
    byId("files").replaceChildren(...tabs);
    if (hadFocus) tabs.find((tab) => tab.textContent === name)?.focus();
    byId("editor-remove").hidden = name === `${this.#scenario}.ron`;

    const bytes = this.#files.get(name) ?? new Uint8Array();
    const text = textOf(bytes);
    const size = bytes.length.toLocaleString("en");
    const unshown = el(
      "p",
      { class: "unshown" },
      `${size} bytes, too long to show or not text. It can be played.`,
    );
    this.#code.show(name, text ?? "");
    byId("sheet").replaceChildren(text === null ? unshown : this.#code.element);
    this.#mark();
  }

  #addEmpty() {
    const name = prompt("The new file's name", "mine.rhai")?.trim();
    if (!name) return;
    if (this.#files.size >= MOST_FILES)
      return toast(`✗ The editor holds at most ${MOST_FILES} files.`);
    if (!this.#files.has(name)) this.#change(new Map(this.#files).set(name, utf8("")));
    this.#showFile(name);
  }

  #remove() {
    if (!confirm(`Remove ${this.#shown}?`)) return;
    this.#change(new Map([...this.#files].filter(([name]) => name !== this.#shown)));
    this.#showFile(`${this.#scenario}.ron`);
  }

  #play() {
    const scenario = this.#scenario;
    this.#runner.run({ ask: "play", scenario, flags: [] }, this.#files, (played) =>
      report(scenario, played),
    );
  }

  #solve() {
    this.#runner.run({ ask: "solve", scenario: this.#scenario }, this.#files, (text) => [
      printed(text),
    ]);
  }
}
