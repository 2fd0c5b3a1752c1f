// Public instances read and judged without the product, so that its answers are checked independently.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { lines } from "./product.mjs";

/** @type {[number, number][]} */
export const PEERS = [];
for (let a = 0; a < 81; a++) {
  for (let b = a + 1; b < 81; b++) {
    const places = [a, b].map((cell) => [
      Math.floor(cell / 9),
      cell % 9,
      Math.floor(cell / 27) * 3 + Math.floor((cell % 9) / 3),
    ]);
    if (places[0].some((place, unit) => place === places[1][unit])) PEERS.push([a, b]);
  }
}

/** @param {string} path */
export function readPuzzles(path) {
  const cells = lines(readFileSync(path, "utf8")).filter((line) => !line.startsWith("Grid"));
  return cells.join("").replaceAll("0", ".").match(/.{81}/g) ?? [];
}

/** @param {string} path */
export function readClauses(path) {
  const bytes = path.endsWith(".xz") ? execFileSync("xz", ["-dc", path], { maxBuffer: 1 << 30 }) : readFileSync(path);
  const body = bytes.toString("latin1").split("\n%")[0];
  const words = lines(body)
    .filter((line) => !/^[cp]/.test(line))
    .join(" ")
    .trim()
    .split(/\s+/)
    .map(Number);
  /** @type {number[][]} */
  const clauses = [[]];
  for (const literal of words) {
    if (literal === 0) clauses.push([]);
    else clauses[clauses.length - 1].push(literal);
  }
  return clauses.filter((clause) => clause.length > 0);
}

/**
 * WCNF with a clause to a line. A hard clause weighs infinity.
 * @param {string} path
 */
export function readWeightedClauses(path) {
  const text = readFileSync(path, "latin1");
  const top = text.match(/^p wcnf \d+ \d+ (\d+)/m)?.[1] ?? "h";
  const rows = lines(text).filter((line) => !/^[cp]/.test(line));
  return rows.map((line) => {
    const [weight, ...words] = line.trim().split(/\s+/);
    return {
      weight: weight === top ? Number.POSITIVE_INFINITY : Number(weight),
      literals: words.slice(0, -1).map(Number),
    };
  });
}

/**
 * The distinct edges, with vertices counted from 0.
 * @param {string} path
 */
export function readEdges(path) {
  const stated = [...readFileSync(path, "latin1").matchAll(/^e (\d+) (\d+)/gm)];
  const ends = stated.map(([, a, b]) => [Number(a) - 1, Number(b) - 1].sort((low, high) => low - high));
  return [...new Map(ends.map((edge) => [edge.join(), edge])).values()];
}

/**
 * @param {number[][]} pairs
 * @param {number[]} x
 */
export function equalPairs(pairs, x) {
  return pairs.filter(([a, b]) => x[a] === x[b]).length;
}

/**
 * @param {number[][]} clauses
 * @param {number[]} x
 */
export function violatedClauses(clauses, x) {
  return clauses.filter((clause) => clause.every((literal) => x[Math.abs(literal) - 1] === Number(literal > 0))).length;
}

/**
 * @param {number[][]} clauses
 */
export function dimacs(clauses) {
  const variables = clauses.reduce((most, clause) => Math.max(most, ...clause.map(Math.abs)), 0);
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}`;
}
