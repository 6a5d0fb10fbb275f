// Each challenge's latest moves, and the moves that solved it. The two have keys of their own, so
// playing again never costs a solution.

import { signal } from "@preact/signals";
import { tell, whileBusy } from "./notices.js";
import { readAll, write } from "./store.js";

/** @import { Files, Flags } from "../engine/protocol.js" */

/** @typedef {{ challenge: string, flags: Flags }} Attempt the flags open the game as it stood */

/** By the challenge's key. An older page kept no moves with a solved mark. */
export const latest = signal(/** @type {Map<string, Flags>} */ (new Map()));
export const solutions = signal(/** @type {Map<string, Flags>} */ (new Map()));

/** Whether the browser has refused the last moves. */
export const areMovesUnkept = signal(false);

/** Tells this page's other tabs of each move. */
const tabs = new BroadcastChannel("nemesis attempts");

/** The challenge in which this tab has moved last. */
let playing = "";

tabs.onmessage = ({ data: challenge }) => {
  if (challenge === playing) {
    tell(
      "This challenge is being played in another tab too. The game with the latest move is kept.",
    );
  }
  loadAttempts();
};

export async function loadAttempts() {
  const byChallenge = async (/** @type {string} */ kind) => {
    const all = /** @type {Attempt[]} */ (await readAll(kind));
    return all.map(({ challenge, flags }) => /** @type {const} */ ([challenge, flags]));
  };
  const [moves, solved] = await Promise.all([byChallenge("moves"), byChallenge("solved")]);
  latest.value = new Map([...latest.value, ...moves]);
  solutions.value = new Map([...solutions.value, ...solved]);
}

/**
 * A challenge that comes with the page goes by its name, and any other by its text too.
 * @param {{ scenario: string | null, files: Files | null }} place
 */
export function challengeKey({ scenario, files }) {
  const text = files?.get(`${scenario}.ron`);
  const hash = text?.reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261);
  return hash === undefined ? `${scenario}` : `${scenario} ${hash >>> 0}`;
}

/** The moves by hand among some flags, as a link writes them. @param {Flags | undefined} flags */
export const movesIn = (flags) => flags?.findLast(([name]) => name === "moves")?.[1] ?? "";

/**
 * @param {Attempt} attempt
 * @param {boolean} isSolved
 */
export function keepAttempt(attempt, isSolved) {
  const { challenge, flags } = attempt;
  playing = challenge;
  latest.value = new Map(latest.value).set(challenge, flags);
  if (isSolved) solutions.value = new Map(solutions.value).set(challenge, flags);
  const kinds = isSolved ? ["moves", "solved"] : ["moves"];
  whileBusy(async () => {
    const writes = await Promise.allSettled(
      kinds.map((kind) => write(`${kind} ${challenge}`, attempt)),
    );
    areMovesUnkept.value = writes.some(({ status }) => status === "rejected");
    tabs.postMessage(challenge);
  });
}
