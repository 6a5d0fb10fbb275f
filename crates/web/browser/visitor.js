// A visitor to the page, in Chromium or Firefox, with a mouse, a finger and a keyboard.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

/** @import { Browser, ElementHandle, KeyInput, Page, Viewport } from "puppeteer-core" */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PAGE = join(ROOT, "target/web/nemesis.html");

export const HALL = { width: 1920, height: 1080 };
export const LAPTOP = { width: 1280, height: 720 };
/** The two phones have the height that their browser's own bars leave. */
export const PHONE = { width: 390, height: 664, hasTouch: true };
export const SMALL_PHONE = { width: 320, height: 520, hasTouch: true };

/** No test waits this long unless it fails, however busy the machine is. In milliseconds. */
const PATIENCE = 90_000;

/**
 * What the command prints. It is the release build, or the program that `NEMESIS` names.
 * @param {string[]} words
 */
export const command = (...words) =>
  execFileSync(process.env.NEMESIS ?? join(ROOT, "target/release/nemesis"), words, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });

const BROWSERS = {
  chrome: {
    variable: "NEMESIS_BROWSER",
    programs: ["chromium"],
    args: ["--disable-gpu", "--no-sandbox"],
  },
  firefox: { variable: "NEMESIS_FIREFOX", programs: ["firefox-esr", "firefox"], args: [] },
};

/** The browser on the PATH, or the program that its variable names. @param {keyof typeof BROWSERS} browser */
export function launch(browser = "chrome") {
  const { variable, programs, args } = BROWSERS[browser];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = programs.flatMap((program) => folders.map((folder) => join(folder, program)));
  const executablePath = process.env[variable] ?? onPath.find(existsSync);
  assert(executablePath, `install ${programs[0]}, or name it in ${variable}`);
  return puppeteer.launch({ browser, executablePath, args, timeout: PATIENCE });
}

/** Runs in the page. Both browsers then hand over a download in the same way. */
function catchDownloads() {
  const blobs = new Map();
  const create = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    const address = create(blob);
    blobs.set(address, blob);
    return address;
  };
  HTMLAnchorElement.prototype.click = function () {
    Object.assign(window, { downloaded: { name: this.download, blob: blobs.get(this.href) } });
  };
}

export class Visitor {
  /** Errors in the page's code. @type {string[]} */
  faults = [];

  /**
   * @param {Page} page
   * @param {Viewport} device
   */
  constructor(page, device) {
    this.page = page;
    this.device = device;
    page.setDefaultTimeout(PATIENCE);
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on("dialog", (dialog) => dialog.accept(dialog.defaultValue()).catch(() => {}));
  }

  /**
   * A visitor whose browser has kept nothing yet.
   * @param {Browser} browser
   * @param {Viewport} device
   */
  static async arrive(browser, device = LAPTOP) {
    const visitor = new Visitor(await (await browser.createBrowserContext()).newPage(), device);
    await visitor.page.setViewport(device);
    return visitor;
  }

  async newTab() {
    const other = new Visitor(await this.page.browserContext().newPage(), this.device);
    other.faults = this.faults;
    await other.page.setViewport(this.device);
    return other;
  }

  /** Loads the page anew. */
  async open(fragment = "", address = pathToFileURL(PAGE).href) {
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(address + fragment);
    await this.settle();
  }

  /** Follows a link within the open page, which is quicker. @param {string} fragment */
  async follow(fragment) {
    if (this.page.url() === "about:blank") return this.open(fragment);
    await this.page.evaluate((fragment) => {
      history.pushState(null, "", fragment || "#");
      dispatchEvent(new PopStateEvent("popstate"));
    }, fragment);
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.settle();
  }

  /** Waits until a view is on show, and the page has nothing left to do. */
  async settle() {
    await this.page.waitForFunction(
      () => document.querySelector("main") && !document.body.ariaBusy,
      { polling: 10 },
    );
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(/** @type {KeyInput} */ (key));
    await this.settle();
  }

  /** Presses a key with Ctrl. @param {KeyInput} key */
  async control(key) {
    await this.page.keyboard.down("Control");
    await this.page.keyboard.press(key);
    await this.page.keyboard.up("Control");
    await this.settle();
  }

  /** The first button whose name begins so, in the dialog if one is open. @param {string} name */
  async button(name) {
    const find = (/** @type {string} */ name) =>
      [
        ...(document.querySelector("dialog[open]") ?? document).querySelectorAll(
          "button, summary, [role=button]",
        ),
      ].find((one) =>
        (one.ariaLabel ?? one.textContent).replace(/\s+/g, " ").trim().startsWith(name),
      );
    const found = await this.page
      .waitForFunction(find, { polling: 10 }, name)
      .catch(() => this.#fail(`There is no button “${name}”`));
    return /** @type {ElementHandle} */ (found);
  }

  /** Clicks each button in turn, or taps it on a phone. @param {string[]} names */
  async click(...names) {
    for (const name of names) {
      // Two moves in one place within a moment are one double tap.
      if (name.startsWith("Choose")) await new Promise((resolve) => setTimeout(resolve, 320));
      const button = await this.button(name);
      await (this.device.hasTouch ? button.tap() : button.click());
      await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
      await this.settle();
    }
  }

  /** The text of all that match, with single spaces. */
  texts(selector = "main") {
    const read = (/** @type {Element[]} */ all) =>
      all.map((one) =>
        (one instanceof HTMLElement && one.checkVisibility() ? one.innerText : one.textContent)
          .replace(/\s+/g, " ")
          .trim(),
      );
    return this.page.$$eval(selector, read);
  }

  async text(selector = "main") {
    return (await this.texts(selector)).join(" ");
  }

  /**
   * Waits until a part of the page has some text.
   * @param {string} selector
   * @param {string | RegExp} wanted
   */
  async sees(selector, wanted) {
    for (const begun = Date.now(); Date.now() - begun < PATIENCE; ) {
      const text = await this.text(selector);
      if (typeof wanted === "string" ? text.includes(wanted) : wanted.test(text)) return;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
    await this.#fail(`${selector} never shows ${wanted}`);
  }

  /** @param {string} what */
  async #fail(what) {
    assert.fail(`${what}. The page has: ${await this.text("#app")} ${this.faults}`);
  }

  /** The link that the page offers. */
  async link() {
    await this.click("Menu", "Share a link");
    const link = await this.page.$eval("input#link", (field) => field.value);
    await this.click("Close");
    return link;
  }

  /** The file that pressing some buttons downloads. @param {string[]} names */
  async download(...names) {
    await this.page.evaluate(catchDownloads);
    await this.click(...names);
    const { name, base64 } = await this.page.evaluate(async () => {
      const { name, blob } = Reflect.get(window, "downloaded");
      const reader = new FileReader();
      reader.readAsDataURL(blob);
      await new Promise((resolve) => reader.addEventListener("load", resolve));
      return { name, base64: `${reader.result}`.split(",")[1] ?? "" };
    });
    return { name, bytes: Buffer.from(base64, "base64") };
  }

  /**
   * Drops files on the page, or some text.
   * @param {Record<string, string | Buffer | { line: string, times: number }> | string} brought
   */
  async drop(brought) {
    const parts = Object.entries(typeof brought === "string" ? {} : brought).map(
      ([name, content]) => ({
        name,
        content: Buffer.isBuffer(content) ? [...content] : content,
      }),
    );
    await this.page.evaluate(
      (parts, text) => {
        const dataTransfer = new DataTransfer();
        if (text) dataTransfer.setData("text/plain", text);
        for (const { name, content } of parts) {
          const whole = Array.isArray(content)
            ? new Uint8Array(content)
            : typeof content === "string"
              ? content
              : content.line.repeat(content.times);
          dataTransfer.items.add(new File([whole], name));
        }
        document.body.dispatchEvent(
          Object.assign(new Event("drop", { bubbles: true }), { dataTransfer }),
        );
      },
      parts,
      typeof brought === "string" ? brought : "",
    );
    await this.settle();
  }

  /**
   * Replaces the text of a field, or of the editor.
   * @param {string} text
   */
  async write(text, selector = ".cm-content") {
    await this.page.focus(selector);
    await this.control("a");
    await this.page.evaluate((text) => document.execCommand("insertText", false, text), text);
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
    await this.settle();
  }

  /** The editor's text, which must be short enough to be drawn whole. */
  async written() {
    return (
      await this.page.$$eval(".cm-line", (lines) => lines.map((line) => line.textContent))
    ).join("\n");
  }
}
