// The scenarios that come with the page: the lecturer's own, and the bundled ones.

import { fromBase64, utf8 } from "./bytes.js";
import { byId } from "./dom.js";

/** @import { Engine } from "./engine.js" */
/** @import { Entry, Files, Listing } from "./protocol.js" */

export class Shelf {
  /** What the editor shows when it is given nothing. */
  example = "det_lower_bound";
  #engine;
  /** What `just web` was given, by name. A bundled one has no files. @type {Map<string, Files | null>} */
  #lecture = new Map();
  /** @type {Promise<Listing & { lecture: Entry[] }> | undefined} */
  #listing;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
    /** @type {{ name: string, files: Record<string, string> }[]} */
    const lecture = JSON.parse(byId("lecture").textContent);
    for (const { name, files } of lecture) {
      const unpacked = new Map(
        Object.entries(files).map(([file, text]) => [file, fromBase64(text)]),
      );
      this.#lecture.set(name, unpacked.size > 0 ? unpacked : null);
    }
  }

  /** The scenario on which the page opens. */
  get opening() {
    return [...this.#lecture.keys()][0] ?? "challenge_1_missing_page";
  }

  /**
   * The files that the engine must be handed, which for a bundled scenario are none.
   * @param {string} name
   */
  ownFiles(name) {
    return this.#lecture.get(name) ?? undefined;
  }

  /**
   * @param {string} name
   * @returns {Promise<Files>}
   */
  async filesOf(name) {
    const own = this.ownFiles(name);
    if (own) return own;
    const bundled = await this.#engine.ask({ ask: "files", scenario: name });
    return new Map(bundled.map(([file, text]) => [file, utf8(text)]));
  }

  listing() {
    this.#listing ??= this.#list().catch((error) => {
      this.#listing = undefined;
      throw error;
    });
    return this.#listing;
  }

  /** The lecturer's challenges, and then the bundled ones. */
  async challenges() {
    const { lecture, bundled } = await this.listing();
    return [...lecture, ...bundled].filter((entry) => entry.isChallenge);
  }

  async #list() {
    const entries = [...this.#lecture.keys()].map((scenario) =>
      this.#engine.ask({ ask: "entry", scenario }, this.ownFiles(scenario)),
    );
    const lecture = await Promise.all(entries);
    const { bundled, catalogue } = await this.#engine.ask({ ask: "listing" });
    return { lecture, catalogue, bundled: bundled.filter(({ name }) => !this.#lecture.has(name)) };
  }
}
