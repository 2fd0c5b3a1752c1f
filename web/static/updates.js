// Keeps the app for offline use, and offers a newer build when there is one.

const MILLISECONDS_BETWEEN_LOOKS = 15 * 60 * 1000;

/** @param {Document} page */
function buildOf(page) {
  return page.querySelector("meta[name=build]")?.getAttribute("content") ?? undefined;
}

function offerUpdate() {
  if (document.getElementById("update")) return;
  const reload = Object.assign(document.createElement("button"), { type: "button", textContent: "Update" });
  const later = Object.assign(document.createElement("button"), { type: "button", textContent: "Later" });
  const offer = Object.assign(document.createElement("aside"), { id: "update", className: "notice update" });
  const words = Object.assign(document.createElement("p"), { textContent: "A new version is ready." });
  words.setAttribute("role", "status");
  reload.addEventListener("click", () => {
    // The app shows this while it cannot save.
    const isSafe = !document.querySelector(".unsaved .alert");
    if (isSafe || confirm("Your work is not saved in this browser, and updating would lose it. Update anyway?")) {
      location.reload();
    }
  });
  later.addEventListener("click", () => {
    offer.style.display = "none";
  });
  offer.append(words, reload, later);
  document.body.append(offer);
}

/** It needs no service worker, so it serves where there may be none. */
async function lookForUpdate() {
  const response = await fetch("./", { cache: "no-cache" }).catch(() => undefined);
  const latest = response?.ok
    ? buildOf(new DOMParser().parseFromString(await response.text(), "text/html"))
    : undefined;
  if (latest && latest !== buildOf(document)) {
    offerUpdate();
    await (await navigator.serviceWorker?.getRegistration())?.update();
  }
}

/** The lock tells a newer service worker that this build's files are in use. A page that holds one cannot be kept for Back. */
function holdBuildWhileShown() {
  const hidden = new Promise((release) => addEventListener("pagehide", release, { once: true }));
  navigator.locks?.request(`padic-workbench ${buildOf(document)}`, { mode: "shared" }, () => hidden);
}

async function keepForOffline() {
  holdBuildWhileShown();
  addEventListener("pageshow", (event) => event.persisted && holdBuildWhileShown());
  await navigator.serviceWorker?.register("service-worker.js", { updateViaCache: "none" });
}

export function watchForUpdates() {
  // A quick build for contributors has no name, and is never kept.
  if (!buildOf(document)) return;
  const look = () => document.hidden || lookForUpdate().catch(() => "The next look may do better.");
  keepForOffline().catch(() => "The app works without it, while it is online.");
  document.addEventListener("visibilitychange", look);
  for (const name of ["online", "focus", "padic-load-failure"]) addEventListener(name, look);
  setInterval(look, MILLISECONDS_BETWEEN_LOOKS);
}
