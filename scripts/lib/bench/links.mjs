// Variant puzzles from other sites: solving, proving, walking, and editing.

import { sharedPuzzles, solveInPage } from "../links.mjs";
import { padic, solve, startSite } from "../product.mjs";
import { median, repeat, report, sum, time } from "./measure.mjs";

/** @typedef {import("../links.mjs").Shared} Shared */

/**
 * @param {string} work
 * @param {{ status: string, seconds: number }[]} runs
 */
function reportRuns(work, runs) {
  const seconds = runs.map((run) => run.seconds);
  const solved = runs.filter((run) => run.status === "floor").length;
  report(
    work,
    `${solved} of ${runs.length} at the floor; median ${time(median(seconds))}, slowest ${time(Math.max(...seconds))}`,
  );
}

/** @param {Shared[]} puzzles */
async function benchProofs(puzzles) {
  const timed = puzzles.filter((puzzle) => puzzle.peerSeconds > 0);
  const prove = (/** @type {Shared} */ puzzle) => {
    const began = performance.now();
    const isUnique = padic(["count", "-"], puzzle.text).stdout === "1\n";
    return isUnique ? (performance.now() - began) / 1e3 : Number.NaN;
  };
  const best = await repeat(timed.length, async (index) => Math.min(...(await repeat(3, () => prove(timed[index])))));
  report(
    "`padic count` on iss.tsv, whole processes, best of three",
    time(sum(best)),
    `Interactive Sudoku Solver, as recorded with the data: ${time(sum(timed.map((puzzle) => puzzle.peerSeconds)))}`,
  );
}

/** Five each of six kinds. */
function thirtyRules() {
  const kinds = [
    (/** @type {number} */ row) => `thermo: r${row}c1 r${row}c2 r${row}c3`,
    (/** @type {number} */ row) => `arrow: r${row}c4 r${row}c5 r${row}c6`,
    (/** @type {number} */ row) => `renban: r${row}c7 r${row}c8 r${row}c9`,
    (/** @type {number} */ row) => `black: r8c${row} r9c${row}`,
    (/** @type {number} */ row) => `cage ${row + 6}: r6c${row} r7c${row}`,
    (/** @type {number} */ row) => `sandwich ${row + 9}: c${row}`,
  ];
  return [".".repeat(81), ...kinds.flatMap((kind) => [1, 2, 3, 4, 5].map(kind))].join("\n");
}

/**
 * From a key to the frame after it, timed in the page.
 * @param {import("../product.mjs").Site} site
 */
async function benchEdit(site) {
  const page = await site.open(`sudoku?text=${encodeURIComponent(thirtyRules())}`);
  await page.getByRole("gridcell").nth(80).click();
  const seconds = await repeat(21, async (index) => {
    await page.waitForTimeout(600);
    return page.getByRole("grid").evaluate(
      async (grid, key) => {
        const began = performance.now();
        grid.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
        return (performance.now() - began) / 1e3;
      },
      String(1 + (index % 9)),
    );
  });
  report(
    "A clue edit beside 30 placed rules, to the painted frame",
    `median ${time(median(seconds))}`,
    `slowest ${time(Math.max(...seconds))}`,
  );
  await page.close();
}

/** @param {string} data */
export async function benchLinks(data) {
  const puzzles = sharedPuzzles(data);
  const natively = (/** @type {string} */ method) =>
    puzzles.map((puzzle) => solve(["-", "--method", method], puzzle.text)[0]);
  reportRuns("`auto` on the links, native", natively("auto"));
  await benchProofs(puzzles);

  const site = await startSite();
  await benchEdit(site);
  const page = await site.open("sudoku?pace=max");
  reportRuns(
    "`auto` on the links, browser",
    await repeat(puzzles.length, (index) => solveInPage(page, puzzles[index])),
  );
  await site.close();
  reportRuns("`reweight` alone on the links, 10 s each, native", natively("reweight"));
}
