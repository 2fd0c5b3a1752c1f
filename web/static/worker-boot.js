// Starts the search worker. A failure is reported as an error event, which the page explains.

/** What `worker.js` and the worker's scope provide. */
/** @typedef {{ importScripts(url: string): void }} WorkerScope */

/** @type {WorkerScope} */ (/** @type {unknown} */ (self)).importScripts("worker.js");
// @ts-expect-error: wasm-bindgen declares this in the script imported above.
wasm_bindgen({ module_or_path: "worker_bg.wasm" }).catch(reportError);
