// The engine, in a worker. Only ending a worker stops a run, so each kind of work has its own.

import { Crash, Refusal, Stopped } from "./refusal.js";

/** @import { Files, FromWorker, Progress, Replies, Request, ToWorker } from "./protocol.js" */

/** A module's memory never shrinks, so a worker that holds no game is ended once it has this much. */
const BLOATED = 256 << 20;

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {((error: Error) => void) | undefined} */
  #abandon;
  #stops = 0;
  #holdsGame;

  constructor({ holdsGame = false } = {}) {
    this.#holdsGame = holdsGame;
  }

  /**
   * Waits for the earlier requests. Rejects with a `Refusal`, a `Crash` or `Stopped`.
   * @template {Request} R
   * @param {R} request
   * @param {Files | null} [files] the folder in which the request's scenario is looked for
   * @param {(progress: Progress) => void} [onProgress]
   * @returns {Promise<Replies[R["ask"]]>}
   */
  ask(request, files = null, onProgress = () => {}) {
    const stops = this.#stops;
    const reply = this.#queue.then(async () => {
      const [module, script] = await window.nemesisEngine;
      if (stops !== this.#stops) throw new Stopped();
      if (!this.#worker) {
        this.#worker = new Worker(script);
        this.#worker.postMessage({ module });
      }
      return this.#exchange(this.#worker, { request, files: files ?? new Map() }, onProgress);
    });
    this.#queue = reply.catch(() => {});
    return /** @type {Promise<Replies[R["ask"]]>} */ (reply);
  }

  /** Drops every request that has no answer yet. A worker that is in the middle of one is ended. */
  stop() {
    this.#stops++;
    this.#abandon?.(new Stopped());
  }

  /**
   * @param {Worker} worker
   * @param {ToWorker} message
   * @param {(progress: Progress) => void} onProgress
   */
  #exchange(worker, message, onProgress) {
    return new Promise((resolve, reject) => {
      const end = () => {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
        this.#worker = this.#abandon = undefined;
      };
      const abandon = (/** @type {Error} */ error) => {
        end();
        reject(error);
      };
      this.#abandon = abandon;
      worker.onerror = (event) => abandon(new Crash(event.message || "the worker did not start"));
      worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
        if ("progress" in data) return onProgress(data.progress);
        if ("crash" in data) return abandon(new Crash(data.crash));
        this.#abandon = undefined;
        if (data.memory > BLOATED && !this.#holdsGame) end();
        if ("ok" in data.reply) resolve(data.reply.ok);
        else reject(new Refusal(data.reply.text, "", data.reply.problems));
      };
      worker.postMessage(message);
    });
  }
}
