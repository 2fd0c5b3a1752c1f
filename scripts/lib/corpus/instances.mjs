// The command against the public instances and their right answers.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { equalPairs, PEERS, readClauses, readEdges, readPuzzles, violatedClauses } from "../instances.mjs";
import { lines, padic, solve, table } from "../product.mjs";
import { assertObeys } from "../variants.mjs";

/** @typedef {import("./main.mjs").Check} Check */
/** @typedef {import("../product.mjs").Solved} Solved */

/**
 * @param {Solved} result
 * @param {number} least the right answer
 * @param {number} recounted the violations in the result's point, counted here
 */
function assertLeast(result, least, recounted) {
  const excess = Number(result.loss) - Number(result.floor);
  assert.deepEqual([result.status, excess, recounted], [least === 0 ? "floor" : "minimum", least, least]);
  return `${result.seconds.toFixed(3)} s`;
}

/**
 * @param {string} puzzle
 * @param {Solved} result
 * @param {number} least
 */
function assertGrid(puzzle, result, least) {
  assert.match(result.x.join(""), new RegExp(`^${puzzle.replaceAll(".", "[1-9]")}$`));
  return assertLeast(result, least, equalPairs(PEERS, result.x));
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkSudoku(data, check) {
  for (const name of ["euler50", "top95", "hardest200", "seventeen200"]) {
    await check(`reweight on ${name}`, () => {
      const [puzzles, results] = [
        readPuzzles(`${data}/sudoku/${name}.txt`),
        solve([`${data}/sudoku/${name}.txt`, "--method", "reweight"]),
      ];
      assert.equal(results.length, Number(name.match(/\d+/)?.[0] ?? puzzles.length));
      for (const [index, puzzle] of puzzles.entries()) assertGrid(puzzle, results[index], 0);
      return `${results.length} at the floor`;
    });
  }
  const cases = table(`${data}/sudoku/completions.tsv`);
  const text = cases.map((row) => row.puzzle).join("\n");
  await check("counts of completions", () => {
    assert.deepEqual(
      lines(padic(["count", "-"], text).stdout),
      cases.map((row) => row.completions),
    );
  });
  await check("exact on the least conflicts", () => {
    const results = solve(["-", "--method", "exact", "--time-limit", 5], text);
    for (const [index, row] of cases.entries()) assertGrid(row.puzzle, results[index], Number(row.least_conflicts));
    return `slowest ${Math.max(...results.map((result) => result.seconds)).toFixed(3)} s`;
  });
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkPaper(data, check) {
  await check("the paper's runs", () => {
    const runs = table(`${data}/paper/runs.tsv`);
    for (const run of runs) {
      const [result] = solve(["-", "--method", run.method, "--seed", run.solve_seed], run.puzzle);
      assert.deepEqual([result.restart, result.steps_in_restart, result.x.join("")].map(String), [
        run.restart,
        run.steps_in_restart,
        run.completion,
      ]);
    }
    return `${runs.length} match`;
  });
  await check("the paper's tables, with E1 and E2", () => {
    const { status, stdout } = padic(["reproduce", "--puzzles", `${data}/sudoku/euler50.txt`]);
    assert.equal(status, 0, stdout);
    assert.match(stdout, /E1: solved +0 of 2250 +0 of 2250/);
    return lines(stdout).at(-1);
  });
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkClauses(data, check) {
  const random = readdirSync(`${data}/cnf/uf250`).map((file) => ({ file: `uf250/${file}`, least_violated: "0" }));
  for (const row of [...table(`${data}/cnf/expected.tsv`), ...random]) {
    const [path, least] = [`${data}/cnf/${row.file}`, Number(row.least_violated)];
    await check(`auto on ${row.file}`, () => {
      const [result] = solve([path, "--time-limit", 60]);
      return assertLeast(result, least, violatedClauses(readClauses(path), result.x));
    });
  }
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkGraphs(data, check) {
  for (const row of table(`${data}/col/expected.tsv`)) {
    await check(`reweight on ${row.file}`, () => {
      const [path, colours] = [`${data}/col/${row.file}`, Number(row.colours_that_suffice)];
      const [result] = solve([path, "--method", "reweight", "--colours", colours, "--time-limit", 5]);
      assert.equal(result.rows, Number(row.vertices) * colours + Number(row.distinct_edges));
      assert(result.x.every((colour) => colour >= 1 && colour <= colours));
      return assertLeast(result, 0, equalPairs(readEdges(path), result.x));
    });
  }
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkVariants(data, check) {
  for (const row of table(`${data}/variants/expected.tsv`)) {
    await check(`auto on ${row.file}`, () => {
      const path = `${data}/variants/${row.file}`;
      const [result] = solve([path, "--time-limit", 60]);
      assertObeys(readFileSync(path, "utf8"), result.x);
      const isOnly = padic(["count", path, "--limit", 2]).stdout === "1\n";
      assert(!isOnly || result.x.join(" ") === row.one_solution);
      return assertLeast(result, 0, 0);
    });
  }
}

/**
 * @param {string} data
 * @param {Check} check
 */
export async function checkInstances(data, check) {
  for (const group of [checkSudoku, checkPaper, checkClauses, checkGraphs, checkVariants]) await group(data, check);
}
