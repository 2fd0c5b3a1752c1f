// Serves the app with no network. `scripts/lib/finish-site.mjs` puts the build's name and files in.
//
// The page itself comes from the network whenever it can, so a reload is never stale. Every other file has its
// content's hash in its name, so a kept copy is always right, and two builds never mix.

const BUILD = "BUILD_NAME";
const FILES = ["BUILD_FILES"];
const MILLISECONDS_FOR_THE_NETWORK = 4000;

/** @typedef {Event & { request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void }} WorkerEvent */
/** @typedef {{ registration: { scope: string }, clients: { claim(): Promise<void> }, skipWaiting(): Promise<void>,
 *   addEventListener(name: string, listener: (event: WorkerEvent) => void): void }} WorkerScope */
const scope = /** @type {WorkerScope} */ (/** @type {unknown} */ (self));

/** One origin may hold the app in several folders. */
const PREFIX = `padic-workbench ${scope.registration.scope} `;

async function install() {
  const page = await fetch("./", { cache: "no-cache" });
  const text = await page.text();
  if (!text.includes(BUILD)) throw new Error("the site changed while this build was being kept");
  const cache = await caches.open(PREFIX + BUILD);
  await cache.addAll(FILES);
  await cache.put("index.html", new Response(text, { headers: { "content-type": "text/html" } }));
  await scope.skipWaiting();
}

/** Drops the builds that no open page uses. The one before this stays too, for a page that Back may wake. */
async function activate() {
  const inUse = ((await navigator.locks?.query())?.held ?? []).map((lock) => lock.name?.split(" ").at(-1));
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + BUILD);
  const unused = older.slice(0, -1).filter((name) => !inUse.includes(name.slice(PREFIX.length)));
  await Promise.all(unused.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/**
 * The page with the whole of its body, as a connection can also stall after the headers.
 * @param {Request} request
 */
async function wholePage(request) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), MILLISECONDS_FOR_THE_NETWORK);
  try {
    const response = await fetch(request.url, { cache: "no-cache", signal: patience.signal });
    await response.clone().arrayBuffer();
    return response;
  } finally {
    clearTimeout(timer);
  }
}

/** @param {Request} request */
async function freshPage(request) {
  const fresh = await wholePage(request).catch(() => undefined);
  if (fresh?.ok && !fresh.redirected) return fresh;
  return (await caches.match("index.html", { cacheName: PREFIX + BUILD })) ?? fetch(request);
}

/** @param {Request} request */
async function keptFile(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(scope.registration.scope.length).split(/[?#]/)[0];
  if (event.request.mode === "navigate" && ["", "index.html"].includes(path)) {
    event.respondWith(freshPage(event.request));
  } else if (/-[0-9a-f]{16}\.\w+$/.test(path)) {
    event.respondWith(keptFile(event.request));
  }
});
