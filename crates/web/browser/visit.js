// Gives each test a new visitor, and fails it if the page's code fails or uses the network.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, Visitor } from "./visitor.js";

const browser = await launch();
after(() => browser.close());

/**
 * @param {string} name
 * @param {(visitor: Visitor) => Promise<void>} steps
 * @param {import("playwright-core").BrowserContextOptions} [device]
 */
export function visit(name, steps, device) {
  test(name, async () => {
    const visitor = await Visitor.arrive(browser, device);
    try {
      await steps(visitor);
      assert.deepEqual(visitor.faults, []);
    } finally {
      await visitor.page.context().close();
    }
  });
}
