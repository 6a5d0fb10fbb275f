// An answer of the engine, tied to its question: a view never shows the answer to an earlier one.

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { whileBusy } from "../state/notices.js";
import { Engine } from "./engine.js";

/** @import { Files, Progress, Replies, Request } from "./protocol.js" */

/** One view is on show at a time, so all share a worker. */
export const viewEngine = new Engine();

/**
 * @template T
 * @typedef {object} Answer
 * @property {T} [reply]
 * @property {unknown} [error] a `Stopped` if the visitor stopped it
 * @property {Progress} [progress]
 */

/**
 * Asks again whenever the request or the files change, and stops when the view goes.
 * @template {Request} R
 * @param {R | null} request `null` asks nothing
 * @param {Files | null} files
 * @param {number} delay how long both must stay the same before it asks, in milliseconds
 * @returns {Answer<Replies[R["ask"]]> & { stop(): void, again(): void }}
 */
export function useAnswer(request, files, delay = 0) {
  const [tries, setTries] = useState(0);
  const question = useMemo(() => ({}), [JSON.stringify(request), files, tries]);
  const [latest, setLatest] = useState({ question: {}, answer: {} });
  useLayoutEffect(() => {
    if (!request) return;
    let isWanted = true;
    /** @param {Answer<unknown>} answer */
    const tell = (answer) => isWanted && setLatest({ question, answer });
    whileBusy(async () => {
      await new Promise((resolve) => setTimeout(resolve, delay));
      if (!isWanted) return;
      await viewEngine
        .ask(request, files, (progress) => tell({ progress }))
        .then(
          (reply) => tell({ reply }),
          (error) => tell({ error }),
        );
      isWanted = false;
    });
    return () => {
      if (isWanted) viewEngine.stop();
      isWanted = false;
    };
  }, [question]);
  return {
    ...(latest.question === question ? latest.answer : {}),
    stop: () => viewEngine.stop(),
    again: () => setTries(tries + 1),
  };
}
