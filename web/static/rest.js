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

/** A last resort, as it blocks the page. The app waits for the second part wherever it knows that it needs it. */
function downloadNow() {
  const request = new XMLHttpRequest();
  request.open("GET", REST, false);
  // A blocking request gives only text. In this encoding each character ends in its byte.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`status ${request.status}`);
  return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0) & 0xff);
}

/**
 * Gives the app `padicRest`, through which it waits for its second part.
 * @param {WebAssembly.Exports} app
 */
export function offerRest(app) {
  const table = app.later;
  // A quick build for contributors is in one piece.
  const rest = { isJoined: !(table instanceof WebAssembly.Table), join: joinSoon };
  /** @type {Promise<void> | undefined} */
  let fetching;

  /** @param {WebAssembly.Module} module */
  function join(module) {
    // Its start fills the table.
    if (!rest.isJoined) new WebAssembly.Instance(module, { app });
    rest.isJoined = true;
  }

  async function fetchAndJoin() {
    const response = await fetch(REST);
    if (!response.ok) throw new Error(`status ${response.status}`);
    join(await WebAssembly.compile(await response.arrayBuffer()));
  }

  function joinSoon() {
    fetching ??= fetchAndJoin().catch((error) => {
      fetching = undefined;
      // Its file may have gone with a deploy. `updates.js` looks into that.
      dispatchEvent(new Event("padic-load-failure"));
      throw error;
    });
    return fetching;
  }

  function joinNow() {
    if (!rest.isJoined) join(new WebAssembly.Module(downloadNow()));
  }

  Object.assign(window, { padicRest: rest });
  if (table instanceof WebAssembly.Table) {
    table.set(0, asWasmFunction(joinNow));
    setTimeout(() => joinSoon().catch(() => "It is asked for again when needed."), MILLISECONDS_BEFORE_FETCHING);
  }
}
