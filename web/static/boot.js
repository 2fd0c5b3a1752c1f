// Loads the app, and says why when it cannot.

import { watchForUpdates } from "./updates.js";

/** The smallest module that uses a SIMD instruction: one function, `i8x16.splat` of a constant. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

/** @param {string} message */
function explain(message) {
  document.getElementById("loading")?.remove();
  document.getElementById("fatal")?.remove();
  const alert = Object.assign(document.createElement("p"), { id: "fatal", className: "alert", textContent: message });
  alert.setAttribute("role", "alert");
  document.body.prepend(alert);
}

/** @param {unknown} error */
function explainCrash(error) {
  if (error instanceof WebAssembly.RuntimeError) {
    explain("The page hit an internal fault, or ran out of memory. Reload it; your saved drafts are kept.");
  }
}

/** @param {unknown} error */
function explainLoading(error) {
  explain(`The page could not be loaded (${error}). Check the connection, then reload.`);
  dispatchEvent(new Event("padic-load-failure"));
}

/**
 * @param {string} script
 * @param {string} wasm
 */
export async function boot(script, wasm) {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    explain(
      "This browser has no WebAssembly SIMD, which the page needs. Use a current Chrome, Edge, Firefox or Safari.",
    );
    return;
  }
  addEventListener("error", (event) => explainCrash(event.error));
  addEventListener("unhandledrejection", (event) => explainCrash(event.reason));
  // A release build writes the hashed names of files over those in this script, and cannot in wasm.
  document.documentElement.dataset.worker = "worker-boot.js";

  try {
    const { default: start } = await import(script);
    await start({ module_or_path: wasm });
    watchForUpdates();
  } catch (error) {
    explainLoading(error);
  }
}
