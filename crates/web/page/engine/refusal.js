/** Something that the page will not do, with what to do instead. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {string} remedy
   * @param {import("./protocol.js").Problem[]} [problems] the engine's, with their places
   */
  constructor(message, remedy, problems = []) {
    super(message);
    this.remedy = remedy;
    this.problems = problems;
  }
}

/** The visitor, or a later request, stopped this one. */
export class Stopped extends Error {}

/** The worker died, and whatever it held is gone. */
export class Crash extends Refusal {
  /** @param {string} cause */
  constructor(cause) {
    super(
      `The engine stopped: ${cause}`,
      "It may have run out of memory or stack. Your text is kept. Try a smaller game.",
    );
  }
}
