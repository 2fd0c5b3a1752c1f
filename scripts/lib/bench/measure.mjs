// What the benchmarks share.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dimacs, readClauses } from "../instances.mjs";

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * @template T
 * @param {number} count
 * @param {(index: number) => T | Promise<T>} measure
 */
export async function repeat(count, measure) {
  const results = [];
  for (let index = 0; index < count; index++) results.push(await measure(index));
  return results;
}

/** @param {number} value */
export function rounded(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** @param {number} seconds */
export function time(seconds) {
  return seconds < 1 ? `${rounded(seconds * 1e3)} ms` : `${rounded(seconds)} s`;
}

/** @param {number} perSecond */
export function rate(perSecond) {
  return `${perSecond.toLocaleString("en", { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 3 })}/s`;
}

/**
 * @param {string} work
 * @param {string} measured
 * @param {string} beside
 */
export function report(work, measured, beside = "") {
  console.log(`| ${work} | ${measured} | ${beside} |`);
}

/**
 * The paths of `bw_large.c`, and of ten disjoint copies of it in one file.
 * @param {string} data
 * @param {string} scratch
 */
export function largeFormulas(data, scratch) {
  const paths = [`${data}/cnf/bw_large.c.cnf`, `${scratch}/tenfold.cnf`];
  const clauses = readClauses(paths[0]);
  const variables = Number(dimacs(clauses).split(" ")[2]);
  const copy = (/** @type {number} */ index) =>
    clauses.map((clause) => clause.map((literal) => literal + Math.sign(literal) * index * variables));
  writeFileSync(paths[1], dimacs([...Array(10).keys()].flatMap(copy)));
  return paths;
}

/**
 * @param {string} program
 * @param {(string | number)[]} words
 */
export function timed(program, words) {
  const began = performance.now();
  const { status, stderr } = spawnSync(program, words.map(String), {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  return { status, stderr, seconds: (performance.now() - began) / 1e3 };
}
