// Joins the second part of the app to the first. `scripts/lib/split-app.mjs` says how they are cut.

const REST = "rest.wasm";
/** The grid has the connection and the processor to itself for this long. */
const MILLISECONDS_BEFORE_FETCHING = 500;
/** A module that exports the one function that it imports, as a table takes no plain JavaScript function. */
const WRAPPER = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 2, 7, 1, 1, 97, 1, 97, 0, 0, 7, 5, 1, 1, 97, 0, 0];

/** @param {() => void} call */
function asWasmFunction(call) {
  return new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(WRAPPER)), { a: { a: call } }).exports.a;
}

/** It blocks the page, so it serves only a paste or a file that comes before the fetch has ended. */
function downloadNow() {
  const request = new XMLHttpRequest();
  request.open("GET", REST, false);
  // A blocking request gives only text. In this encoding each character ends in its byte.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`status ${request.status}`);
  return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0) & 0xff);
}

function isOnAnotherPage() {
  return /^#(csp|alldiff|frame)/.test(location.hash);
}

/**
 * Resolves once the page in the address can be shown.
 * @param {WebAssembly.Exports} app
 * @param {(error: unknown) => void} explain
 */
export async function joinRest(app, explain) {
  const table = app.later;
  // A quick build for contributors is in one piece.
  if (!(table instanceof WebAssembly.Table)) return;
  let isJoined = false;
  /** @type {Promise<void> | undefined} */
  let fetching;

  /** @param {WebAssembly.Module} module */
  function join(module) {
    // Its start fills the table.
    if (!isJoined) new WebAssembly.Instance(module, { app });
    isJoined = true;
    document.getElementById("fatal")?.remove();
  }

  async function fetchAndJoin() {
    const response = await fetch(REST);
    if (!response.ok) throw new Error(`status ${response.status}`);
    join(await WebAssembly.compile(await response.arrayBuffer()));
  }

  function joinSoon() {
    fetching ??= fetchAndJoin().finally(() => {
      if (!isJoined) fetching = undefined;
    });
    return fetching;
  }

  function joinNow() {
    try {
      if (!isJoined) join(new WebAssembly.Module(downloadNow()));
    } catch (error) {
      explain(error);
      throw error;
    }
  }

  table.set(0, asWasmFunction(joinNow));
  addEventListener("hashchange", (event) => {
    if (isJoined || !isOnAnotherPage()) return;
    event.stopImmediatePropagation();
    joinSoon().then(() => dispatchEvent(new HashChangeEvent("hashchange")), explain);
  });
  if (isOnAnotherPage()) await joinSoon();
  else setTimeout(() => joinSoon().catch(() => "It is asked for again when needed."), MILLISECONDS_BEFORE_FETCHING);
}
