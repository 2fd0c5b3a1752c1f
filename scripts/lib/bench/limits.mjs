// How far the command and the page overrun a time limit on large inputs, and how soon they stop when they are told to.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { dimacs } from "../instances.mjs";
import { openFile, PADIC, search, startSite } from "../product.mjs";
import { repeat, report, time, timed } from "./measure.mjs";

/** Each limit and each signal comes so many seconds after start-up. They differ, so as to fall in different calls. */
const MOMENTS = [0.5, 1.2, 2];
/** The limit of a run that is to be interrupted. It ends such a run if the signal goes unheard. */
const DISTANT_LIMIT = 30;
/** The least limit, with which a run does little but read, compile, set up and print. */
const NO_TIME = 0.001;
const COMMANDS = [["solve"], ["count"], ["explain"], ["compare", "--methods", "auto", "--seeds", "1"]];

/**
 * Random clauses of three literals, the same on every run.
 * @param {number} variables
 * @param {number} clauses
 */
function randomFormula(variables, clauses) {
  // This is the generator of Park and Miller.
  let state = 1;
  const below = (/** @type {number} */ bound) => {
    state = (state * 48_271) % (2 ** 31 - 1);
    return state % bound;
  };
  const literal = () => (1 + below(variables)) * (below(2) === 0 ? 1 : -1);
  return dimacs(Array.from({ length: clauses }, () => [literal(), literal(), literal()]));
}

/** The text of each generated input, by the name of its file. */
function generatedInputs() {
  const queens = ["q[i]", "q[i] + i", "q[i] - i"].map((line) => `alldifferent(${line} for i in 1..300)\n`);
  const sum = (/** @type {number} */ period) => `sum((i mod ${period} + 1) * x[i] for i in 1..5000)`;
  return {
    "queens-300.txt": `q[1..300] in 1..300\n${queens.join("")}`,
    "two-sums-of-5000.txt": `x[1..5000] in 0..9\n${sum(7)} = 70001\n${sum(5)} = 50001\n`,
    "cycle-of-wide-domains.txt": "a, b, c in 1..100000\na < b\nb < c\nc < a\n",
    "170000-clauses.cnf": randomFormula(40_000, 170_000),
  };
}

/**
 * The seconds by which a run outlasts its limit, or `null` if it ended before that.
 * @param {string[]} words
 * @param {number} limit
 */
function overrun(words, limit) {
  const { status, stderr, seconds } = timed(PADIC, [...words, "--time-limit", limit]);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return seconds < limit ? null : seconds - limit;
}

/**
 * The seconds from SIGINT to the end of a run, or `null` if it ended before the signal.
 * @param {string[]} words
 * @param {number} moment
 */
async function delayAfterSignal(words, moment) {
  const run = spawn(PADIC, [...words, "--time-limit", String(DISTANT_LIMIT)], { stdio: "ignore" });
  const ended = once(run, "exit");
  await Promise.race([ended, sleep(moment * 1e3)]);
  const sent = performance.now();
  if (!run.kill("SIGINT")) return null;
  await ended;
  return (performance.now() - sent) / 1e3;
}

/** @param {(number | null)[]} delays */
function longest(delays) {
  const measured = delays.filter((delay) => delay !== null);
  return measured.length === 0 ? "it finished first" : `${time(Math.max(...measured))} at most`;
}

/**
 * How long the page takes to keep a time limit, to pause and to reset.
 * @param {string} path
 */
async function limitsInPage(path) {
  const LIMIT = 2;
  const site = await startSite();
  const page = await site.open(`alldiff?pace=max&method=auto&time-limit=${LIMIT}`);
  await openFile(page, path);
  const overruns = await repeat(3, async () => (await search(page)).seconds - LIMIT);
  await page.getByLabel("Time limit (s)").fill(String(DISTANT_LIMIT));
  /**
   * @param {string} name
   * @param {string} status
   */
  const press = async (name, status) => {
    const began = performance.now();
    await page.getByRole("button", { name, exact: true }).evaluate((/** @type {HTMLElement} */ own) => own.click());
    await page.locator(`[data-testid=status][data-value=${status}]`).waitFor();
    return (performance.now() - began) / 1e3;
  };
  const delays = await repeat(MOMENTS.length, async (place) => {
    await press("Start search", "running");
    await page.locator("[data-testid=steps]:not([data-value='0'])").waitFor();
    await sleep(MOMENTS[place] * 1e3);
    const pause = await press("Pause", "paused");
    await press("Resume", "running");
    return { pause, reset: await press("Reset", "ready") };
  });
  report(
    `The page on ${path.split("/").at(-1)}`,
    `Search time past its limit: ${longest(overruns)}. Pause: ${longest(delays.map((delay) => delay.pause))}`,
    `Reset: ${longest(delays.map((delay) => delay.reset))}`,
  );
  await site.close();
}

/**
 * @param {string} data
 * @param {string} scratch
 */
export async function benchLimits(data, scratch) {
  const paths = [`${data}/../inputs/exercises/assignment-70.txt`];
  await limitsInPage(paths[0]);
  for (const [name, text] of Object.entries(generatedInputs())) {
    paths.push(`${scratch}/${name}`);
    writeFileSync(`${scratch}/${name}`, text);
  }
  for (const path of paths) {
    for (const command of COMMANDS) {
      const words = [...command, path];
      const startUp = overrun(words, NO_TIME) ?? 0;
      const overruns = MOMENTS.map((moment) => overrun(words, startUp + moment));
      const delays = await repeat(MOMENTS.length, (place) => delayAfterSignal(words, startUp + MOMENTS[place]));
      report(
        `\`${command[0]}\` on ${path.split("/").at(-1)}`,
        `Past its time limit: ${longest(overruns)}. After SIGINT: ${longest(delays)}`,
        `Reading, setting up and printing alone: ${time(startUp)}`,
      );
    }
  }
}
