// How the page feels: its first load, its answers to a person, and its memory.

import { execFileSync } from "node:child_process";

import { figure, openFile, search, startSite } from "../product.mjs";
import { largeFormulas, median, repeat, report, rounded, sum, time } from "./measure.mjs";

/** @typedef {import("../product.mjs").Site} Site */
/** @typedef {import("../product.mjs").Page} Page */

/** The standard puzzle with a wrong clue at r1c3. No clues clash, so a local search never ends. */
const UNSOLVABLE = "sudoku?puzzle=531.7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

/**
 * The resident memory of the largest renderer, which holds the page and its workers.
 * @param {Site} site
 */
async function megabytes(site) {
  const { processInfo } = await (await site.browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter((process) => process.type === "renderer").map((process) => process.id);
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", renderers.join()], { encoding: "utf8" });
  return Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1024;
}

/**
 * What the server sends for a first visit with one search, counting the service worker's requests too.
 * @param {Site} site
 */
async function firstVisit(site) {
  site.sent.length = 0;
  const page = await site.browser.newPage();
  await page.goto(`${site.url}#sudoku?pace=max`);
  await search(page);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.close();

  report("Fetched by a first visit, gzipped", `${rounded(sum(site.sent) / 1e3)} KB`, `${site.sent.length} responses`);
}

/**
 * What a first visitor waits for. The server holds each response for as long as a shared line of 9 Mbit/s would.
 */
async function slowFirstVisit() {
  const site = await startSite(9e6 / 8);
  const visits = await repeat(5, async () => {
    const page = await site.browser.newPage({ serviceWorkers: "block" });
    site.sent.length = 0;
    const began = performance.now();
    await page.goto(`${site.url}#sudoku?pace=max`, { waitUntil: "commit" });
    await page.getByRole("grid").waitFor();
    const [toGrid, bytes] = [(performance.now() - began) / 1e3, sum(site.sent)];
    await search(page);
    const toAnswer = (performance.now() - began) / 1e3;
    await page.close();
    return { toGrid, bytes, toAnswer };
  });
  const middle = (/** @type {"toGrid" | "bytes" | "toAnswer"} */ key) => median(visits.map((visit) => visit[key]));
  report(
    "A first visit at 9 Mbit/s, to the grid",
    `${time(middle("toGrid"))}, ${rounded(middle("bytes") / 1e3)} KB`,
    `to the first answer: ${time(middle("toAnswer"))}`,
  );
  await site.close();
}

/**
 * @param {Site} site
 * @param {string} [file] a puzzle other than the standard one
 */
async function clueEdits(site, file) {
  const page = await site.open("sudoku");
  if (file) await openFile(page, file);
  await page
    .getByRole("gridcell", { name: /: blank/ })
    .first()
    .click();
  // The worker is still loading for a moment.
  await page.waitForTimeout(1_000);
  const times = await repeat(41, (index) =>
    page.evaluate(
      async (key) => {
        await new Promise(requestAnimationFrame);
        const rows = () => document.querySelector(".marks .wells")?.getAttribute("d");
        const [before, began] = [rows(), performance.now()];
        document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        for (let turn = 0; turn < 100; turn++) await null;
        // Yew finishes a long render in a later task.
        while (rows() === before) {
          if (performance.now() - began > 2_000) throw new Error(`the key ${key} changed no row`);
          await new Promise((resolve) => setTimeout(resolve));
        }
        document.body.getBoundingClientRect();
        return (performance.now() - began) / 1e3;
      },
      index % 2 ? "Backspace" : "4",
    ),
  );
  report(
    `From a clue edit to the stage laid out, ${file ? "16 by 16" : "9 by 9"}`,
    `median ${time(median(times))}`,
    `slowest of 41: ${time(Math.max(...times))}`,
  );
  await page.close();
}

/** @param {Site} site */
async function wrongClues(site) {
  const page = await site.open("sudoku");
  const times = await repeat(9, async () => {
    await page.getByRole("gridcell").nth(2).click();
    await page.waitForTimeout(300);
    const taken = await page.evaluate(async () => {
      const began = performance.now();
      document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { key: "1", bubbles: true }));
      while (!document.querySelector(".repair")) await new Promise((resolve) => setTimeout(resolve));
      return (performance.now() - began) / 1e3;
    });
    await page.getByRole("button", { name: "Remove this clue" }).click();
    return taken;
  });
  report("From a wrong clue to its mark", `median ${time(median(times))}`, `slowest of 9: ${time(Math.max(...times))}`);
  await page.close();
}

/** @param {Site} site */
async function optimising(site) {
  const cell = (/** @type {number} */ row, /** @type {number} */ column) =>
    ((row * 7919 + column * 104729 + row * column * 31) % 19) - 9;
  const names = [...Array(20).keys()];
  const rows = [...Array(500).keys()].map(
    (row) => `${names.map((column) => cell(row, column))},${row % 41},${(row % 7) - 2.5},5`,
  );
  const table = encodeURIComponent([`${names.map((column) => `x${column}`)},target,weight,prime`, ...rows].join("\n"));
  const descents = await repeat(5, async (seed) => {
    const page = await site.open(`frame?text=${table}&method=descend&restarts=1&pace=max&seed=${seed}`);
    return search(page).finally(() => page.close());
  });
  const seconds = descents.map((run) => run.seconds);
  report(
    "`descend` on 20 coefficients and 500 rows, one start",
    `median ${time(median(seconds))}`,
    `slowest of five: ${time(Math.max(...seconds))}`,
  );

  const page = await site.open("sudoku");
  await page.getByRole("checkbox", { name: "reweight" }).uncheck();
  await page.getByRole("checkbox", { name: "row-swap" }).check();
  await page.getByLabel("How many runs of each").fill("100");
  await page.getByRole("button", { name: "Run the comparison" }).click();
  await page.getByText(/^200 of 200 runs/).waitFor();
  report(
    "The paper's two methods on 100 seeds of the standard puzzle",
    time(Number(await figure(page, "compare-seconds"))),
  );
  await page.close();
}

/**
 * Searches for three seconds, then pauses.
 * @param {Page} page
 */
async function busyPage(page) {
  await page.getByRole("button", { name: "Start search" }).click();
  return page.evaluate(async () => {
    const wait = (/** @type {number} */ milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
    const longTasks = /** @type {number[]} */ ([]);
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((entry) => entry.duration))).observe({
      type: "longtask",
    });
    await wait(3_000);
    const began = performance.now();
    if (!document.querySelector(".verdict.running")) return { longTasks, pause: [] };
    /** @type {HTMLElement} */ (document.querySelector("button.start")).click();
    while (document.querySelector(".verdict.running")) await wait(1);
    return { longTasks, pause: [(performance.now() - began) / 1e3] };
  });
}

/**
 * @param {Site} site
 * @param {string} data
 */
async function responsiveness(site, data) {
  const cases = [
    ...["auto", "reweight", "row-swap", "zubarev", "mihara"].map((method) => [
      `${UNSOLVABLE}&method=${method}&restarts=1000000`,
    ]),
    [`csp?method=exhaustive`, `${data}/cnf/hole6.cnf`],
    [`csp?method=reweight`, `${data}/cnf/bw_large.c.cnf`],
    [`alldiff?method=reweight`, `${data}/col/DSJC250.5.col`, "20"],
    [`alldiff?method=exact`, `${data}/col/queen10_10.col`, "9"],
  ];
  const runs = await repeat(cases.length, async (index) => {
    const [link, file, colours] = cases[index];
    const page = await site.open(`${link}&pace=max`);
    if (file) await openFile(page, file);
    if (colours) await page.getByLabel("Colours", { exact: true }).fill(colours);
    await page.waitForTimeout(600);
    return busyPage(page).finally(() => page.close());
  });
  const [longTasks, pauses] = [runs.flatMap((run) => run.longTasks), runs.flatMap((run) => run.pause)];
  const longest = longTasks.length > 0 ? `; longest ${time(Math.max(...longTasks) / 1e3)}` : "";
  report(
    "Main-thread tasks over 50 ms at `max`",
    `${longTasks.length}${longest}`,
    `${cases.length} searches of 3 s, all the methods`,
  );
  report(
    "From Pause to paused",
    `median ${time(median(pauses))}`,
    `slowest of ${pauses.length}: ${time(Math.max(...pauses))}`,
  );
}

/**
 * From the choice of the file to the frame that shows it. The page keeps the time, as Playwright's waits back off by
 * half a second.
 * @param {Page} page
 * @param {string} path
 */
async function secondsToOpen(page, path) {
  const timing = await page.evaluateHandle(() => {
    const seconds = new Promise((resolve) => {
      const onChange = async () => {
        const began = performance.now();
        while (!document.querySelector(".notice.done")) await new Promise(requestAnimationFrame);
        setTimeout(() => resolve((performance.now() - began) / 1e3));
      };
      addEventListener("change", onChange, { capture: true, once: true });
    });
    return { seconds };
  });
  await openFile(page, path);
  return Number(await timing.evaluate(({ seconds }) => seconds));
}

/**
 * @param {Site} site
 * @param {string} path
 */
async function largeFile(site, path) {
  const page = await site.open("csp");
  const before = await megabytes(site);
  const seconds = await secondsToOpen(page, path);
  await page.waitForTimeout(1_000);
  const after = await megabytes(site);
  const frames = await page.getByRole("region", { name: "Dataframe rows" }).evaluate(async (box) => {
    box.scrollIntoView();
    const stamps = /** @type {number[]} */ ([]);
    for (let step = 0; step <= 120; step++) {
      box.scrollTop = (box.scrollHeight * step) / 120;
      stamps.push(await new Promise(requestAnimationFrame));
    }
    return stamps.slice(1).map((stamp, index) => (stamp - stamps[index]) / 1e3);
  });
  const [count, last] = await Promise.all([
    page.locator(".dataframe table").getAttribute("aria-rowcount"),
    page.locator(".dataframe tr").last().getAttribute("aria-rowindex"),
  ]);
  await page.close();
  return { seconds, before, after, frames, reachesEnd: count === last };
}

/**
 * @param {string} data
 * @param {string} scratch
 */
export async function benchPage(data, scratch) {
  const site = await startSite();
  await firstVisit(site);
  await slowFirstVisit();
  await clueEdits(site);
  await clueEdits(site, `${data}/variants/16x16.sudoku`);
  await wrongClues(site);
  await optimising(site);
  await responsiveness(site, data);
  const paths = largeFormulas(data, scratch);
  const [small, large] = await repeat(2, async (size) => {
    const runs = await repeat(3, () => largeFile(site, paths[size]));
    return {
      ...runs[0],
      seconds: median(runs.map((run) => run.seconds)),
      added: median(runs.map((run) => run.after - run.before)),
      after: median(runs.map((run) => run.after)),
    };
  });
  report(
    "Open bw_large.c in the page",
    `${time(small.seconds)}, ${rounded(small.added)} MB more`,
    `the whole tab: ${rounded(small.after)} MB`,
  );
  report(
    "Scroll it to the end in 120 frames",
    `median frame ${time(median(small.frames))}`,
    `slowest ${time(Math.max(...small.frames))}; last row ${small.reachesEnd ? "reached" : "NOT reached"}`,
  );
  report(
    "Open ten times that",
    `${time(large.seconds)}, ${rounded(large.added)} MB more`,
    `${rounded(large.seconds / small.seconds)} times the time, ${rounded(large.added / small.added)} times the memory`,
  );
  await site.close();
}

export async function benchSoak() {
  const site = await startSite();
  const page = await site.open(`${UNSOLVABLE}&method=row-swap&pace=max&restarts=1000000000&time-limit=400`);
  await page.getByRole("button", { name: "Start search" }).click();
  const samples = await repeat(10, () => page.waitForTimeout(30_000).then(() => megabytes(site)));
  const isRunning = await page.locator(".verdict.running").count();
  report(
    "Memory of the tab over a five-minute search",
    `${samples.map(Math.round).join(", ")} MB`,
    `every 30 s${isRunning ? "" : "; the search ENDED early"}`,
  );
  await site.close();
}
