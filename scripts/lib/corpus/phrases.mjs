// The words of an `expected.tsv`, as claims about what the product made of a file.

import assert from "node:assert/strict";
import { assertObeys } from "../variants.mjs";

/**
 * @typedef {{ refusal: string } | Reading} Seen
 * @typedef {{ puzzles: number, rows: number, floors: string[], loss: string, status: string, variables: number,
 *   names: string[], solutions: number, clashes: string, notes: string, isGraph: boolean, grid: number[],
 *   losses: Record<string, string> }} Reading
 * @typedef {(file: string) => string} Solutions gives a variant's digits, with spaces between
 */

const STANDARD = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
export const SOLVED = "534678912672195348198342567859761423426853791713924856961537284287419635345286179";

/** @param {string} text an integer or a fraction */
function numberOf(text) {
  const [numerator, denominator = 1] = text.split("/").map(Number);
  return numerator / denominator;
}

/**
 * @param {Reading} seen
 * @param {string} rules
 */
function isSolved(seen, rules) {
  assertObeys(`rules: ${rules}\n${seen.grid.map(() => ".").join(" ")}`, seen.grid);
  return seen.status === "floor";
}

/**
 * Each phrase that `must_give` may use, and what it claims.
 * @param {Solutions} solutionOf
 * @returns {[RegExp, (seen: Reading, ...parts: string[]) => boolean][]}
 */
function phrases(solutionOf) {
  const notes = (/** @type {Reading} */ seen, /** @type {string[]} */ ...parts) =>
    parts.every((part) => seen.notes.includes(part));
  return [
    [/with the standard puzzle's solution/, (seen) => seen.grid.join("") === SOLVED],
    [
      /the standard puzzle(?:: -1 is a blank)?/,
      (seen) => seen.rows === 1299 && new RegExp(`^${STANDARD}$`).test(seen.grid.join("")),
    ],
    [/one puzzle|once(?:: its solution is not a second puzzle)?/, (seen) => seen.puzzles === 1],
    [/two puzzles/, (seen) => seen.puzzles === 2],
    [/solved with distinct digits on both diagonals/, (seen) => isSolved(seen, "diagonals")],
    [/solved to the floor/, (seen) => isSolved(seen, "")],
    [/with the solution of data\/variants\/(\S+)/, (seen, file) => seen.grid.join(" ") === solutionOf(file)],
    [/a (\d+) by \d+ Sudoku/, (seen, side) => seen.grid.length === Number(side) ** 2],
    [/a graph of (\d+) vertices/, (seen, count) => seen.isGraph && seen.variables === Number(count)],
    [/a warning that (\S+ is read as (?:"and"|one name|a variable))(?:, since & is used too)?/, notes],
    [/and a warning that the (loop on line \d+ is left out)/, notes],
    [/and a warning that (the column "\w+") (is left out)/, notes],
    [/(\d+) clause(?:s| rows)/, (seen, count) => seen.rows - 2 * seen.variables === Number(count)],
    [/([\d,]+) rows/, (seen, count) => seen.rows === Number(count.replace(",", ""))],
    [
      /minimum ([\d/]+) above the floor/,
      (seen, excess) =>
        seen.status === "minimum" && numberOf(seen.loss) - numberOf(seen.floors[0]) === numberOf(excess),
    ],
    [/minimum (\d+)/, (seen, loss) => seen.status === "minimum" && seen.loss === loss],
    [/never status floor/, (seen) => seen.status !== "floor"],
    [/status floor/, (seen) => seen.status === "floor"],
    [/(?:each with )?floor (\d+)/, (seen, floor) => seen.floors.every((found) => found === floor)],
    [/variables (\S+) and ([^\s,]+)/, (seen, ...names) => seen.names.join() === names.join()],
    [/(\d+) variables?/, (seen, count) => seen.variables === Number(count)],
    [/(\d+) solutions?(?:: the dot is "and")?/, (seen, count) => seen.solutions === Number(count)],
    [/loss (\S+) at x = (\d+)/, (seen, loss, point) => seen.losses[point] === loss],
    [/loss (\d+)/, (seen, loss) => seen.loss === loss],
    [/accepted, with (\w+ and \w+) shown as clashing/, (seen, cells) => seen.clashes.includes(cells)],
  ];
}

/**
 * The parts that a refusal must have.
 * @param {string} reason
 */
function refusalParts(reason) {
  const parts = reason.match(/^(line \d+) has a (negative) (weight)$/) ?? reason.match(/^(".*") is a (format .*)$/);
  return parts?.slice(1) ?? reason.split(", ");
}

/**
 * @param {string} mustGive
 * @param {Seen} seen
 * @param {Solutions} solutionOf
 */
export function judge(mustGive, seen, solutionOf) {
  const refused = mustGive.match(/^refused[^:]*: (.*)/);
  if ("refusal" in seen || refused) {
    assert("refusal" in seen && refused, JSON.stringify(seen));
    for (const words of refusalParts(refused[1])) assert(seen.refusal.includes(words), seen.refusal);
    return;
  }
  // The number of colours is an instruction, not a claim.
  let rest = mustGive.replace(/with \d+ colours/, "");
  for (const [pattern, holds] of phrases(solutionOf)) {
    rest = rest.replaceAll(new RegExp(pattern, "g"), (phrase) => {
      assert(holds(seen, ...(phrase.match(pattern) ?? []).slice(1)), `"${phrase}" is not so: ${JSON.stringify(seen)}`);
      return "";
    });
  }
  assert.match(rest, /^[\s,;:]*$/, `this check does not understand "${rest}"`);
}
