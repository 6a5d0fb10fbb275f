/** What `wasm-bindgen` makes of `src/exports.rs`. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;
  put(name: string, bytes: Uint8Array): void;
  ask(request: string): string;
};
