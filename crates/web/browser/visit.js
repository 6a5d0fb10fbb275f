// Gives each test a new visitor, and fails it if the page's code fails.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { launch, PAGE, Visitor } from "./visitor.js";

/** @import { Browser, Viewport } from "puppeteer-core" */

/** @typedef {(visitor: Visitor) => Promise<void>} Steps */

/** @type {{ chrome?: Promise<Browser>, firefox?: Promise<Browser> }} */
const browsers = {};
after(() => Promise.all(Object.values(browsers).map(async (browser) => (await browser).close())));

/** @type {(browser: "chrome" | "firefox", name: string, steps: Steps, device?: Viewport) => void} */
function visitIn(browser, name, steps, device) {
  test(browser === "chrome" ? name : `in Firefox, ${name}`, async () => {
    browsers[browser] ??= launch(browser);
    const visitor = await Visitor.arrive(await browsers[browser], device);
    try {
      await steps(visitor);
      assert.deepEqual(visitor.faults, []);
    } finally {
      await visitor.page.browserContext().close();
    }
  });
}

/** A test in Chromium. @type {(name: string, steps: Steps, device?: Viewport) => void} */
export const visit = (name, steps, device) => visitIn("chrome", name, steps, device);

/** A test of something that browsers do differently, in Chromium and in Firefox. @type {typeof visit} */
export function visitBoth(name, steps, device) {
  visitIn("chrome", name, steps, device);
  visitIn("firefox", name, steps, device);
}

/**
 * A link of version 1 to some files, written without the page's own code. The first is its scenario.
 * @param {Record<string, string>} texts
 */
export function linkTo(texts) {
  const files = Object.entries(texts);
  const index = JSON.stringify(files.map(([name, text]) => [name, Buffer.byteLength(text)]));
  const whole = `${index}\n${files.map(([, text]) => text).join("")}`;
  return `#v=1&scenario=${files[0]?.[0].slice(0, -4)}&files=${gzipSync(whole).toString("base64url")}`;
}

/** A small scenario, with some of its fields replaced. @param {Record<string, string | number>} fields */
export function paging(fields = {}) {
  const all = {
    k: 3,
    players: "[Lru]",
    adversaries: "[AdaptiveOffline(MissingPage)]",
    rounds: 100,
    ...fields,
  };
  return `Paging(\n${Object.entries(all)
    .map(([name, value]) => `    ${name}: ${value},\n`)
    .join("")})`;
}

/** The same on a trace. @param {string} path */
export const onTrace = (path) =>
  paging({ k: 2, adversaries: `[Oblivious(Trace(path: "${path}"))]` });

/**
 * Serves `/nemesis.html` and some other files on this machine, until the tests end.
 * @param {Record<string, string>} others
 */
export async function serve(others = {}) {
  /** @type {string[]} */
  const asked = [];
  const server = createServer(({ url = "" }, response) => {
    asked.push(url);
    response.setHeader(
      "Content-Type",
      `text/${url.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`,
    );
    response.end(url === "/nemesis.html" ? readFileSync(PAGE) : others[url]);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  after(() => server.close().closeAllConnections());
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { origin: `http://127.0.0.1:${port}`, asked };
}
