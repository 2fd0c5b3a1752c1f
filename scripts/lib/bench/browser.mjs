// The searches in Chromium, run through the page itself, each tuned kernel beside its plain one.

import { dimacs, readPuzzles } from "../instances.mjs";
import { figure, search, startSite } from "../product.mjs";
import { median, rate, repeat, report, rounded, time } from "./measure.mjs";

/** @typedef {import("../product.mjs").Site} Site */

/** The companion site's best rates on this kind of machine. They are only compared against. */
const COMPANION = { "row-swap": 36_000, zubarev: 31_000, mihara: 175, exhaustive: 5_800_000 };

/** 91 clauses of three different variables out of 30, from a fixed generator. */
function randomFormula() {
  let state = 1;
  const below = (/** @type {number} */ bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
  return Array.from({ length: 91 }, () => {
    const variables = new Set();
    while (variables.size < 3) variables.add(1 + below(30));
    return [...variables].map((variable) => (below(2) ? variable : -variable));
  });
}

/**
 * The median rate of five searches of at most two seconds.
 * @param {Site} site
 * @param {string} link
 */
async function medianRate(site, link) {
  const page = await site.open(`${link}&pace=max&time-limit=2&restarts=1000000`);
  const runs = await repeat(5, () => search(page));
  await page.close();
  return median(runs.map((run) => run.steps / run.seconds));
}

/**
 * @param {Site} site
 * @param {keyof typeof COMPANION} method
 * @param {string} work
 * @param {string} link
 */
async function benchKernel(site, method, work, link) {
  const [tuned, plain] = await repeat(2, (index) =>
    medianRate(site, `${link}&method=${method}&kernel=${["tuned", "plain"][index]}`),
  );
  report(
    `\`${method}\` on ${work}, browser`,
    rate(tuned),
    `plain kernel: ${rate(plain)}; ${rounded(tuned / COMPANION[method])} times the companion site`,
  );
  return tuned;
}

/** @param {string} data */
export async function benchBrowser(data) {
  const site = await startSite();
  const [seventeen] = readPuzzles(`${data}/sudoku/seventeen200.txt`);
  for (const method of /** @type {const} */ (["row-swap", "zubarev", "mihara"])) {
    await benchKernel(site, method, "a 17-clue puzzle", `sudoku?puzzle=${seventeen}`);
  }
  const formula = `csp?text=${encodeURIComponent(dimacs(randomFormula()))}`;
  const alone = await benchKernel(
    site,
    "exhaustive",
    "91 clauses and 30 variables, one worker",
    `${formula}&workers=1`,
  );
  const paired = await medianRate(site, `${formula}&workers=2&method=exhaustive`);
  report("The same on two workers", rate(paired), `${rounded(paired / alone)} times one worker`);

  const puzzles = readPuzzles(`${data}/sudoku/hardest200.txt`);
  const page = await site.open("sudoku");
  const seconds = await repeat(puzzles.length, async (index) => {
    await page.goto(`${site.url}#sudoku?puzzle=${puzzles[index]}&pace=max`);
    await page.locator(".verdict.ready").waitFor();
    const run = await search(page);
    return run.status === "floor" ? run.seconds : Number.NaN;
  });
  report("`reweight` on hardest200, browser", `median ${time(median(seconds))}, slowest ${time(Math.max(...seconds))}`);

  const experiments = await repeat(5, async () => {
    const paper = await site.open("paper");
    await paper.getByRole("button", { name: "Run the experiments" }).click();
    return Number(await figure(paper, "experiment-seconds").finally(() => paper.close()));
  });
  report("The paper's 36 runs, browser", time(median(experiments)));
  await site.close();
}
