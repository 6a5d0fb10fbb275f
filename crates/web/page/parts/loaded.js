// What a view must wait for from the store or the shelf.

import { useLayoutEffect, useState } from "preact/hooks";
import { whileBusy } from "../state/notices.js";

/**
 * What `load` gives, and `undefined` until then.
 * @template T
 * @param {() => Promise<T>} load
 * @param {unknown[]} inputs it loads again when one of these changes
 */
export function useLoaded(load, inputs = []) {
  const [loaded, setLoaded] = useState(
    /** @type {{ inputs: unknown[], value: T } | null} */ (null),
  );
  useLayoutEffect(() => {
    let isWanted = true;
    whileBusy(async () => {
      const value = await load();
      if (isWanted) setLoaded({ inputs, value });
    });
    return () => {
      isWanted = false;
    };
  }, inputs);
  return loaded?.inputs.every((input, at) => input === inputs[at]) ? loaded.value : undefined;
}
