// The one script that is not packed. It sets the browser to compile the engine, which takes longest,
// and meanwhile unpacks and runs the page's own code.

import { embedded } from "./embedded.js";

const JAVASCRIPT = "text/javascript";

window.nemesisEngine = Promise.all([
  WebAssembly.compileStreaming(embedded("engine", "application/wasm")),
  embedded("worker", JAVASCRIPT).blob().then(URL.createObjectURL),
]);

const started = embedded("script", JAVASCRIPT)
  .text()
  .then((text) => {
    document.documentElement.append(Object.assign(document.createElement("script"), { text }));
  });

// A script may call this before the page's code has put the real one in its place.
window.nemesis = { play: (text) => started.then(() => window.nemesis.play(text)) };
