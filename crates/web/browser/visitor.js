// A visitor to the page in Chromium, with a mouse, a finger and a keyboard.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PAGE = join(ROOT, "target/web/nemesis.html");

export const HALL = { viewport: { width: 1920, height: 1080 } };
export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/**
 * What the command prints. It is the release build, or the program that `NEMESIS` names.
 * @param {string[]} words
 */
export const command = (...words) =>
  execFileSync(process.env.NEMESIS ?? join(ROOT, "target/release/nemesis"), words, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });

/** `chromium` on the PATH, or the program that `NEMESIS_BROWSER` names. */
export function launch() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"));
  const executablePath = process.env.NEMESIS_BROWSER ?? onPath.find(existsSync);
  assert(executablePath, "install Chromium, or name it in NEMESIS_BROWSER");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export class Visitor {
  /** Errors in the page's code, and requests that left the file. @type {string[]} */
  faults = [];

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on(
      "request",
      (request) => /^(file|data|blob):/.test(request.url()) || this.faults.push(request.url()),
    );
  }

  /**
   * @param {Browser} browser
   * @param {BrowserContextOptions} [device]
   */
  static async arrive(browser, device = HALL) {
    const context = await browser.newContext({ ...device, offline: true });
    return new Visitor(await context.newPage());
  }

  /** Loads the page anew. */
  async open(fragment = "", file = PAGE) {
    await this.page.goto("about:blank");
    await this.page.goto(pathToFileURL(file) + fragment);
    await this.settle();
  }

  /** Follows a link within the open page, which is quicker. @param {string} fragment */
  async follow(fragment) {
    if (this.page.url() === "about:blank") return this.open(fragment);
    await this.page.evaluate((fragment) => {
      const play = document.getElementById("play");
      play?.classList.add("opening");
      play?.removeAttribute("hidden");
      document.getElementById("refusal")?.replaceChildren();
      history.replaceState(null, "", "#elsewhere");
      location.hash = fragment;
    }, fragment);
    await this.settle();
  }

  /** Waits until some view is on show, and the game has nothing left to do. */
  async settle() {
    await this.page.waitForFunction(() => {
      if (document.body.ariaBusy === "true") return false;
      const play = document.getElementById("play");
      return play?.hidden || (!play?.matches(".opening") && !document.querySelector("#wait > *"));
    });
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  /** @param {string | RegExp} name */
  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" }).first();
  }

  /** @param {string | RegExp} name */
  async click(name) {
    await this.button(name).click();
    await this.settle();
  }

  /** @param {string | RegExp} name */
  async tap(name) {
    await this.button(name).tap();
    await this.settle();
  }

  /** What can be read, with single spaces. */
  async text(selector = "main") {
    return (await this.page.locator(selector).innerText()).replace(/\s+/g, " ").trim();
  }

  /**
   * Waits until a part of the page has some text.
   * @param {string} selector
   * @param {string | RegExp} text
   */
  async sees(selector, text) {
    try {
      await this.page.locator(selector).filter({ hasText: text }).first().waitFor();
    } catch {
      assert.fail(`${selector} never shows ${text}. The page has: ${await this.text("body")}`);
    }
  }

  /** The fragment of the link that the page offers. */
  async link() {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate(() => document.getElementById("toast")?.replaceChildren());
    await this.button("Copy link").click();
    await this.sees("#toast", "Copied");
    return new URL(await this.page.evaluate(() => navigator.clipboard.readText())).hash;
  }

  /** Replaces the editor's text. @param {string} text */
  async write(text) {
    await this.page.locator("#text").click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }
}
