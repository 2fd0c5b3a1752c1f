// `auto`, weights, explanations and the fewest colours, against the public instances.

import assert from "node:assert/strict";
import { equalPairs, readClauses, readEdges, readWeightedClauses, violatedClauses } from "../instances.mjs";
import { lines, padic, solve, table } from "../product.mjs";

/** @typedef {import("./main.mjs").Check} Check */

/** Limits are in steps or are generous, so that a slow machine gives the same answers. */
const PATIENT = ["--time-limit", 120];

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkStructured(data, check) {
  for (const row of table(`${data}/structured/expected.tsv`)) {
    await check(`auto on ${row.file}`, () => {
      const path = `${data}/structured/${row.file}`;
      const { status, stdout } = padic(["solve", path, "--competition", ...PATIENT]);
      assert.equal(status, row.satisfiable === "yes" ? 10 : 20);
      if (status === 20) return;
      const literals = lines(stdout).flatMap((line) => (line.startsWith("v ") ? line.slice(2).split(" ") : []));
      const x = literals.map((literal) => Number(literal.startsWith("-")));
      assert.equal(violatedClauses(readClauses(path), x), 0);
    });
  }
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkWeighted(data, check) {
  for (const row of table(`${data}/weighted/expected.tsv`)) {
    await check(`auto on ${row.file}`, () => {
      const path = `${data}/weighted/${row.file}`;
      const [result] = solve([path, "--max-steps", 600_000, ...PATIENT]);
      const broken = readWeightedClauses(path).filter(({ literals }) => violatedClauses([literals], result.x) > 0);
      const cost = broken.reduce((total, { weight }) => total + weight, 0);
      assert.equal(Number(result.loss) - Number(result.floor), cost);
      assert(row.proved === "yes" ? cost === Number(row.best_known) : cost <= Number(row.best_known), `cost ${cost}`);
      return `cost ${cost}`;
    });
  }
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkFewest(data, check) {
  const proved = ["miles500.col", "zeroin.i.1.col", "le450_15a.col", "le450_25a.col"];
  for (const row of table(`${data}/col/expected.tsv`).filter((row) => proved.includes(row.file))) {
    await check(`fewest colours of ${row.file}`, () => {
      const [path, colours] = [`${data}/col/${row.file}`, Number(row.colours_that_suffice)];
      const [result] = solve([path, "--colours", "fewest", ...PATIENT]);
      const found = [result.colours, result.colours_at_least, new Set(result.x).size];
      assert.deepEqual([...found, equalPairs(readEdges(path), result.x)], [colours, colours, colours, 0]);
    });
  }
}

/**
 * @param {string} data
 * @param {Check} check
 */
async function checkExplanations(data, check) {
  for (const { puzzle, completions } of table(`${data}/sudoku/completions.tsv`)) {
    if (completions !== "0") continue;
    await check(`explain ${puzzle}`, () => {
      const clues = [...puzzle].flatMap((clue, cell) => (clue === "." ? [] : [cell]));
      const without = clues.map((cell) => `${puzzle.slice(0, cell)}.${puzzle.slice(cell + 1)}`);
      const counts = lines(padic(["count", "-", ...PATIENT], without.join("\n")).stdout);
      const mending = clues.filter((_, index) => counts[index] !== "0");
      const { repairs } = JSON.parse(padic(["explain", "-", "--json", ...PATIENT], puzzle).stdout);
      assert.deepEqual(
        repairs,
        mending.map((cell) => `r${Math.floor(cell / 9) + 1}c${(cell % 9) + 1}`),
      );
    });
  }
}

/**
 * @param {string} data
 * @param {Check} check
 */
export async function checkAnswers(data, check) {
  for (const group of [checkStructured, checkWeighted, checkFewest, checkExplanations]) await group(data, check);
}
