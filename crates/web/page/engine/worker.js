// Runs in a worker, after the glue that defines `wasm_bindgen`. It answers one request at a time.

/** The least time between two reports of progress, in milliseconds. */
const REPORT_EVERY = 100;

/** @type {Promise<{ memory: WebAssembly.Memory }>} */
let started;
let lastReport = 0;
let lastWords = "";

/** @param {import("./protocol.js").FromWorker} message */
const send = (message) => postMessage(message);

// The module calls these two.
Object.assign(globalThis, {
  /** @type {(done: number, total: number, unit: string) => void} */
  progress(done, total, unit) {
    if (performance.now() - lastReport < REPORT_EVERY) return;
    lastReport = performance.now();
    send({ progress: { done, total, unit } });
  },
  /** @param {string} message */
  panicked(message) {
    lastWords = message;
  },
});

/** @param {MessageEvent<import("./protocol.js").ToWorker>} event */
self.onmessage = async ({ data }) => {
  if ("module" in data) {
    started = wasm_bindgen({ module_or_path: data.module });
    return;
  }
  try {
    const { memory } = await started;
    for (const [name, bytes] of data.files) wasm_bindgen.put(name, bytes);
    const reply = JSON.parse(wasm_bindgen.ask(JSON.stringify(data.request)));
    send({ reply, memory: memory.buffer.byteLength });
  } catch (error) {
    send({ crash: lastWords || String(error) });
  }
};
