// Prints the page: `page/index.html` with its scripts, its styles and the engine inside.
// The one argument is the folder in which `just web` has left the engine.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { toText } from "./page/embedded.js";

const PAGE = fileURLToPath(new URL("page", import.meta.url));
const [engine = ""] = process.argv.slice(2);

/** @param {string} entry */
async function bundled(entry) {
  const { outputFiles } = await build({
    entryPoints: [join(PAGE, entry)],
    bundle: true,
    minify: true,
    write: false,
    target: ["chrome123", "firefox121", "safari17.5"],
  });
  return outputFiles.map(({ text }) => text).join("");
}

const worker = [join(engine, "glue.js"), join(PAGE, "engine/worker.js")];
/** @type {Record<string, string>} */
const slots = {
  styles: await bundled("styles/all.css"),
  start: await bundled("start.js"),
  script: toText(gzipSync(await bundled("main.jsx"), { level: 9 })),
  worker: toText(gzipSync(Buffer.concat(worker.map((path) => readFileSync(path))))),
  engine: toText(readFileSync(join(engine, "engine.wasm.gz"))),
};
const template = readFileSync(join(PAGE, "index.html"), "utf8");
process.stdout.write(template.replace(/\/\* (\w+) \*\//g, (_, name) => slots[name] ?? ""));
