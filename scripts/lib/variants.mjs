// Variant puzzles read and judged without the product, and linear systems of any size.

import assert from "node:assert/strict";
import { lines } from "./product.mjs";

/** @param {number} count */
function upTo(count) {
  return [...Array(count).keys()];
}

/**
 * The pairs of cells that the puzzle's rules make differ.
 * @param {number} side
 * @param {string} rules
 * @param {string[]} regions
 * @returns {(a: number, b: number) => boolean}
 */
function mustDiffer(side, rules, regions) {
  const height = side === 6 ? 2 : Math.sqrt(side);
  const place = (/** @type {number} */ cell) => [Math.floor(cell / side), cell % side];
  const box = (/** @type {number} */ cell) =>
    regions[cell] ?? `${Math.floor(place(cell)[0] / height)} ${Math.floor(place(cell)[1] / (side / height))}`;
  const window = (/** @type {number} */ cell) =>
    place(cell).every((index) => index % 4 !== 0)
      ? place(cell)
          .map((index) => index > 4)
          .join()
      : `none ${cell}`;
  return (a, b) => {
    const [[aRow, aColumn], [bRow, bColumn]] = [place(a), place(b)];
    const isOnDiagonal =
      (aRow === aColumn && bRow === bColumn) || (aRow + aColumn === side - 1 && bRow + bColumn === side - 1);
    return (
      aRow === bRow ||
      aColumn === bColumn ||
      box(a) === box(b) ||
      (rules.includes("diagonals") && isOnDiagonal) ||
      (rules.includes("windoku") && window(a) === window(b)) ||
      (rules.includes("anti-knight") && Math.abs((aRow - bRow) * (aColumn - bColumn)) === 2)
    );
  };
}

/**
 * @param {string} text a puzzle in the text form
 * @param {number[]} x
 */
export function assertObeys(text, x) {
  const side = Math.sqrt(x.length);
  const rules = text.match(/^rules:.*/m)?.[0] ?? "";
  const words = lines(text).flatMap((line) =>
    line.includes(":") || line.startsWith("#") ? [] : line.trim().split(/\s+/),
  );
  const differ = mustDiffer(side, rules, words.slice(x.length));
  for (const [cell, digit] of x.entries()) {
    const allowed = side > 9 ? [words[cell]] : [...words[cell]];
    assert(digit >= 1 && digit <= side && (words[cell] === "." || allowed.includes(String(digit))), `cell ${cell}`);
    assert(!upTo(cell).some((other) => x[other] === digit && differ(cell, other)), `cell ${cell} repeats a digit`);
    const neighbours = [cell - side, cell % side > 0 ? cell - 1 : -1];
    assert(!rules.includes("non-consecutive") || neighbours.every((other) => Math.abs(x[other] - digit) !== 1));
  }
  for (const [, total, names] of text.matchAll(/^cage (\d+):(.*)/gm)) {
    const digits = [...names.matchAll(/r(\d+)c(\d+)/g)].map(
      ([, row, column]) => x[(Number(row) - 1) * side + Number(column) - 1],
    );
    assert.deepEqual(
      [digits.reduce((sum, digit) => sum + digit), new Set(digits).size],
      [Number(total), digits.length],
    );
  }
}

/** @param {number} count */
export function queens(count) {
  const scope = (/** @type {number} */ slope) => upTo(count).map((row) => `q${row} + ${slope * row}`);
  const names = upTo(count).map((row) => `q${row}`);
  return [`${names} in 1..${count}`, ...[0, 1, -1].map((slope) => `alldifferent(${scope(slope)})`)].join("\n");
}

/** @param {number} side */
export function magicSquare(side) {
  const name = (/** @type {number} */ row, /** @type {number} */ column) => `r${row + 1}c${column + 1}`;
  const rows = upTo(side).map((row) => upTo(side).map((column) => name(row, column)));
  const columns = upTo(side).map((column) => rows.map((row) => row[column]));
  const diagonals = [rows.map((row, index) => row[index]), rows.map((row, index) => row[side - 1 - index])];
  const sums = [...rows, ...columns, ...diagonals].map((line) => `${line.join(" + ")} = ${(side ** 3 + side) / 2}`);
  return [`${rows.flat()} in 1..${side * side}`, `alldifferent(${rows.flat()})`, ...sums].join("\n");
}
