// Other grids and linear constraints, natively and in the browser.

import { readFileSync, writeFileSync } from "node:fs";
import { openFile, PADIC, search, solve, startSite, table } from "../product.mjs";
import { magicSquare, queens } from "../variants.mjs";
import { median, rate, repeat, report, sum, time, timed } from "./measure.mjs";

/** @param {string} data */
async function benchGrids(data) {
  const puzzles = table(`${data}/variants/expected.tsv`);
  const totals = await repeat(7, (seed) =>
    sum(puzzles.map((row) => solve([`${data}/variants/${row.file}`, "--method", "exact", "--seed", seed])[0].seconds)),
  );
  report(
    "`exact` on the variant puzzles, native",
    `${time(median(totals))} in total; slowest of seven seeds ${time(Math.max(...totals))}`,
    `Interactive Sudoku Solver, as recorded with the data: ${time(sum(puzzles.map((row) => Number(row.peer_ms))) / 1e3)}`,
  );
  for (const name of ["killer", "anti-knight-non-consecutive"]) {
    const runs = await repeat(
      15,
      (seed) => solve([`${data}/variants/${name}.sudoku`, "--method", "reweight", "--seed", seed])[0],
    );
    const solved = `${runs.filter((run) => run.status === "floor").length} of 15 runs solved`;
    report(
      `\`reweight\` on ${name}, native`,
      rate(sum(runs.map((run) => run.steps)) / sum(runs.map((run) => run.seconds))),
      solved,
    );
  }
  const counts = await repeat(9, () => timed(PADIC, ["count", `${data}/sudoku/hardest200.txt`]).seconds);
  report("`padic count` on hardest200, whole process", `${time(median(counts) / 200)} a puzzle`);
}

/** @param {string} scratch */
async function benchSystems(scratch) {
  const systems = {
    "200 queens": queens(200),
    "a 6 by 6 magic square": magicSquare(6),
    "SEND + MORE = MONEY": readFileSync("web/samples/money.alldiff", "utf8"),
  };
  for (const [name, text] of Object.entries(systems)) {
    writeFileSync(`${scratch}/system.txt`, text);
    const runs = await repeat(7, (seed) => timed(PADIC, ["solve", `${scratch}/system.txt`, "--seed", seed]));
    const seconds = runs.map((run) => (run.status === 0 ? run.seconds : Number.NaN));
    report(
      `\`auto\` on ${name}, whole process`,
      `median ${time(median(seconds))}`,
      `slowest of seven: ${time(Math.max(...seconds))}`,
    );
  }
}

/** @param {string} data */
async function benchInBrowser(data) {
  const site = await startSite();
  const page = await site.open("sudoku?pace=max");
  const files = table(`${data}/variants/expected.tsv`).map((row) => `${data}/variants/${row.file}`);
  const runs = await repeat(files.length, async (index) => {
    await openFile(page, files[index]);
    await page.waitForTimeout(700);
    return search(page);
  });
  report(
    "`auto` on the variant puzzles, browser",
    `${runs.filter((run) => run.status === "floor").length} of ${runs.length} at the floor; slowest ${time(Math.max(...runs.map((run) => run.seconds)))}`,
  );
  await site.close();
}

/**
 * @param {string} data
 * @param {string} scratch
 */
export async function benchVariants(data, scratch) {
  await benchGrids(data);
  await benchSystems(scratch);
  await benchInBrowser(data);
}
