// Files that could be taken for another problem, or given a false verdict, through the command.

import assert from "node:assert/strict";
import { lines, padic, solve, table } from "../product.mjs";
import { SOLVED } from "./phrases.mjs";

/** @typedef {(path: string) => void} Test */

/**
 * The one result for a file, with a warning for each pattern and no other.
 * @param {string} path
 * @param {(string | number)[]} [options]
 * @param {RegExp[]} [warnings]
 */
function only(path, options = [], warnings = []) {
  const results = solve([path, ...options]);
  assert.equal(results.length, 1);
  assert.equal(results[0].warnings.length, warnings.length, results[0].warnings.join("\n"));
  for (const [index, pattern] of warnings.entries()) assert.match(results[0].warnings[index], pattern);
  return results[0];
}

/** @type {(pattern: RegExp) => Test} */
const refused = (pattern) => (path) => {
  const { status, stderr } = padic(["solve", path]);
  assert.equal(status, 2);
  assert.match(stderr.replace(path, ""), pattern);
};

/** @type {(pattern: RegExp) => Test} */
const warned = (pattern) => (path) => void only(path, [], [pattern]);

/** @type {(digits: string, ...warnings: RegExp[]) => Test} */
const solved =
  (digits, ...warnings) =>
  (path) => {
    const { kind, status, x } = only(path, [], warnings);
    assert.deepEqual([kind, status, x.join("")], ["sudoku", "floor", digits]);
  };

/** @type {(vertices: number, edges: number, excess: number, ...warnings: RegExp[]) => Test} */
const twoColoured =
  (vertices, edges, excess, ...warnings) =>
  (path) => {
    const { kind, status, x, rows, loss, floor } = only(path, ["--colours", 2], warnings);
    assert.deepEqual(
      [kind, x.length, rows - 2 * x.length, Number(loss) - Number(floor), status],
      ["col", vertices, edges, excess, excess === 0 ? "floor" : "minimum"],
    );
  };

/** @type {(count: number) => Test} */
const counted = (count) => (path) => assert.equal(padic(["count", path]).stdout, `${count}\n`);

/**
 * @param {string} jigsaw the solution of `data/variants/jigsaw.sudoku`
 * @returns {Record<string, Test>}
 */
function readings(jigsaw) {
  const triangle = twoColoured(3, 3, 1);
  return {
    "cages-under-heading.txt": (path) => {
      counted(1)(path);
      assert.equal(only(path).assignment.r4c6, 1);
    },
    "cages-as-sums.txt": (path) => {
      const { status, x } = only(path);
      assert.deepEqual([status, x[0] + x[1], x[2] + x[3]], ["floor", 3, 17]);
    },
    "cages-json-areas.json": refused(/"areas" is not read/),
    "jigsaw-letter-grid.txt": solved(jigsaw),
    "jigsaw-letters-beside.txt": solved(jigsaw),
    "modulo-as-comment.txt": refused(/line 3.*"%" is not linear/),
    "cryptarithm-as-logic.txt": warned(/write "cryptarithm /),
    "edges-pandas-index.csv": triangle,
    "edges-empty-source.csv": refused(/line 3 .*no source/),
    "edges-hash-in-name.csv": twoColoured(4, 3, 0),
    "edges-tab-after-comma.csv": triangle,
    "edges-normal-form.csv": triangle,
    "edges-float-ids.csv": triangle,
    "edges-letter-case.csv": warned(/"Bob" and "bob" .* count as two names/),
    "edges-weighted.txt": twoColoured(3, 3, 1, /the third column is left out/),
    "edges-own-heading.csv": twoColoured(103, 3, 1),
    "six-tall-boxes.txt": solved("146235561324324561413652652143235416"),
    "digits-zero-to-eight.json": solved(SOLVED, /null is the blank, so 0 is a value/),
    "title-x-wing.txt": solved(SOLVED),
    "title-jigsaw.txt": warned(/"jigsaw", but no regions were found/),
    "four-headed-and-numbered.csv": solved("1243342143122134"),
    "four-headed-abcd.csv": solved("1243342143122134"),
    "spaces-in-frame.txt": solved(SOLVED),
    "single-pencil-mark.txt": warned(/\(1\) in r1c3 is taken as a clue/),
    "thousands-in-domain.txt": warned(/1,000 is read as separate values/),
    "linear-space-coefficient.txt": counted(3),
    "linear-middle-dot.txt": counted(3),
    "linear-coefficient-bracket.txt": counted(5),
    "linear-labelled.txt": counted(3),
    "linear-ellipsis-domain.txt": counted(9),
    "linear-bounds-as-domain.txt": counted(3),
    "linear-indexed-names.txt": counted(6),
    "linear-abs-difference.txt": counted(10),
    "linear-ordered-days.txt": counted(1),
    "linear-minizinc.mzn": refused(/MiniZinc/),
    "linear-lp-file.lp": refused(/an LP file/),
    "graph-adjacency-list.txt": refused(/an adjacency list/),
    "graph-adjacency-matrix.txt": refused(/an adjacency matrix/),
    "killer-ps-string.txt": refused(/a packed killer/),
    "frame-weights-heading.csv": refused(/a column named "weight"/),
    "frame-pandas.csv": refused(/columns named "target" and "weight"/),
  };
}

/** @type {Record<string, Test>} */
const VERDICTS = {
  "cage-total-too-big.txt": (path) => {
    const { reachable, conflict } = JSON.parse(padic(["explain", path, "--json"]).stdout);
    assert.deepEqual([reachable, conflict], [false, [5]]);
  },
  "free-variables.txt": (path) => {
    for (const workers of [1, 2, 5]) {
      const { status, loss, solutions } = only(path, ["--method", "exhaustive", "--workers", workers]);
      assert.deepEqual([status, loss, solutions], ["floor", "596", 1_000_000]);
    }
  },
  "free-variable-wide.txt": (path) => {
    assert.equal(only(path, ["--method", "zubarev", "--seed", 5]).status, "floor");
    const { stdout } = padic(["compare", path, "--methods", "zubarev,reweight", "--seeds", 8, "--json"]);
    assert.deepEqual(
      lines(stdout).map((line) => JSON.parse(line).status),
      Array(16).fill("floor"),
    );
  },
  "filled-four.txt": counted(1),
  "count-two-bits.txt": counted(3),
  "one-coefficient.csv": (path) => {
    const [{ status, loss }] = solve([path]);
    assert.deepEqual([status, loss], ["minimum", "-2"]);
  },
  "violated-line.txt": (path) => {
    const { stdout } = padic(["solve", path]);
    assert.match(stdout, /b != 0/);
    assert.doesNotMatch(stdout, /b != 1/);
  },
};

/**
 * @param {string} inputs
 * @param {string} data
 * @param {import("./main.mjs").Check} check
 */
export async function checkMisread(inputs, data, check) {
  const jigsaw = table(`${data}/variants/expected.tsv`).find((row) => row.file === "jigsaw.sudoku")?.one_solution ?? "";
  const tests = { ...readings(jigsaw.replaceAll(" ", "")), ...VERDICTS };
  for (const { file } of table(`${inputs}/expected.tsv`)) {
    await check(`${file} through the command`, () => {
      assert(file in tests, "there is no check for this file");
      return tests[file](`${inputs}/${file}`);
    });
  }
}
