// The native command, with CaDiCaL run beside it on the same instances.

import { readdirSync, writeFileSync } from "node:fs";
import { dimacs, PEERS, readClauses, readEdges, readPuzzles } from "../instances.mjs";
import { PADIC, solve, table } from "../product.mjs";
import { largeFormulas, median, rate, repeat, report, rounded, sum, time, timed } from "./measure.mjs";

const SATISFIABLE = 10;
const NINE = [...Array(9).keys()];

/**
 * One variable for each vertex and colour: each vertex has exactly one colour, and no edge has one twice.
 * @param {number} vertices
 * @param {number[][]} edges
 * @param {number} count
 */
function oneHot(vertices, edges, count) {
  const colours = [...Array(count).keys()];
  const choices = [...Array(vertices).keys()].map((vertex) => colours.map((colour) => vertex * count + colour + 1));
  const atMostOne = choices.flatMap((own) => own.flatMap((a, index) => own.slice(0, index).map((b) => [-a, -b])));
  return [
    ...choices,
    ...atMostOne,
    ...edges.flatMap(([a, b]) => colours.map((colour) => [-choices[a][colour], -choices[b][colour]])),
  ];
}

/**
 * The usual extended encoding, which also says that each digit appears in each unit.
 * @param {string} puzzle
 */
function sudokuClauses(puzzle) {
  const boxCell = (/** @type {number} */ box, /** @type {number} */ place) =>
    27 * Math.floor(box / 3) + 3 * (box % 3) + 9 * Math.floor(place / 3) + (place % 3);
  const units = NINE.flatMap((unit) => [
    NINE.map((place) => 9 * unit + place),
    NINE.map((place) => 9 * place + unit),
    NINE.map((place) => boxCell(unit, place)),
  ]);
  const appears = units.flatMap((cells) => NINE.map((digit) => cells.map((cell) => 9 * cell + digit + 1)));
  const clues = [...puzzle].flatMap((clue, cell) => (clue === "." ? [] : [[9 * cell + Number(clue)]]));
  return [...oneHot(81, PEERS, 9), ...appears, ...clues];
}

/**
 * @param {string} data
 * @param {string} scratch
 */
async function benchSudoku(data, scratch) {
  const hardest = `${data}/sudoku/hardest200.txt`;
  const runs = await repeat(5, (seed) =>
    solve([hardest, "--method", "reweight", "--seed", seed]).map((result) =>
      result.status === "floor" ? result.seconds : Number.NaN,
    ),
  );
  report(
    "`reweight` on hardest200, native",
    `median ${time(median(runs.flat()))}, slowest ${time(Math.max(...runs.flat()))}`,
    "five seeds, 1,000 runs",
  );

  const puzzles = readPuzzles(hardest);
  const pairs = await repeat(puzzles.length, (index) => {
    writeFileSync(`${scratch}/sudoku.cnf`, dimacs(sudokuClauses(puzzles[index])));
    // With no decisions allowed it only starts and reads, so the difference is its solving.
    const [whole, reading] = [[], ["-d", "0"]].map((limit) =>
      median([0, 1, 2].map(() => timed("cadical", ["-q", "-n", ...limit, `${scratch}/sudoku.cnf`]).seconds)),
    );
    return {
      theirs: whole - reading,
      ours: solve(["-", "--method", "exact"], `${puzzles[index]}\n`.repeat(3))[2].seconds,
    };
  });
  const [ours, theirs] = [median(pairs.map((pair) => pair.ours)), median(pairs.map((pair) => pair.theirs))];
  report(
    "`exact` on hardest200, native",
    `median ${time(ours)}`,
    `CaDiCaL: ${time(theirs)} of solving; ratio ${rounded(theirs / ours)}`,
  );

  const [seventeen] = readPuzzles(`${data}/sudoku/seventeen200.txt`);
  for (const method of ["row-swap", "zubarev", "mihara"]) {
    const rates = await repeat(
      5,
      (seed) => solve(["-", "--method", method, "--seed", seed, "--restarts", 1e6, "--time-limit", 1], seventeen)[0],
    );
    report(
      `\`${method}\` on a 17-clue puzzle, native`,
      rate(median(rates.map((result) => result.steps / result.seconds))),
    );
  }
}

/**
 * @param {string} data
 * @param {string} scratch
 */
async function benchClauses(data, scratch) {
  /** @param {string} file */
  const both = async (file, method = "reweight") => {
    // CaDiCaL refuses the trailer of SATLIB's files.
    writeFileSync(`${scratch}/formula.cnf`, dimacs(readClauses(`${data}/cnf/${file}`)));
    const ours = await repeat(5, (seed) =>
      timed(PADIC, ["solve", `${data}/cnf/${file}`, "--seed", seed, "--method", method]),
    );
    const [solved, theirs] = [
      ours.filter((run) => run.status === 0).length,
      timed("cadical", ["-q", "-n", "-t", 60, `${scratch}/formula.cnf`]),
    ];
    return {
      solved,
      ours: median(ours.map((run) => run.seconds)),
      theirs: theirs.seconds,
      isTheirsDone: (theirs.status ?? 0) >= SATISFIABLE,
    };
  };
  const files = readdirSync(`${data}/cnf/uf250`);
  const runs = await repeat(files.length, (index) => both(`uf250/${files[index]}`));
  const [ours, theirs] = [sum(runs.map((run) => run.ours)), sum(runs.map((run) => run.theirs))];
  const solved = `${sum(runs.map((run) => run.solved))} of ${5 * runs.length} runs solved`;
  report(
    "`reweight` on uf250, whole process",
    `${time(ours)} in total; ${solved}`,
    `CaDiCaL: ${time(theirs)}; ratio ${rounded(theirs / ours)}`,
  );
  for (const [file, method] of [
    ["f600.cnf", "reweight"],
    ["par8-1.cnf", "reweight"],
    ["bw_large.c.cnf", "reweight"],
    ["hole7.cnf", "exact"],
  ]) {
    const run = await both(file, method);
    report(
      `\`${method}\` on ${file}, whole process`,
      `${time(run.ours)}; ${run.solved} of 5 runs finished`,
      `CaDiCaL: ${run.isTheirsDone ? "" : "unfinished after "}${time(run.theirs)}`,
    );
  }
}

/**
 * @param {string} data
 * @param {string} scratch
 */
async function benchGraphs(data, scratch) {
  const graphs = table(`${data}/col/expected.tsv`);
  const runs = await repeat(graphs.length, async (index) => {
    const [path, colours] = [`${data}/col/${graphs[index].file}`, Number(graphs[index].colours_that_suffice)];
    writeFileSync(`${scratch}/graph.cnf`, dimacs(oneHot(Number(graphs[index].vertices), readEdges(path), colours)));
    const ours = await repeat(5, (seed) =>
      timed(PADIC, ["solve", path, "--method", "reweight", "--colours", colours, "--seed", seed]),
    );
    const theirs = timed("cadical", ["-q", "-n", "-t", 10, `${scratch}/graph.cnf`]);
    return {
      ours: median(ours.map((run) => run.seconds)),
      isOurs: ours.every((run) => run.status === 0),
      theirs: theirs.seconds,
      isTheirs: theirs.status === SATISFIABLE,
    };
  });
  const shared = runs.filter((run) => run.isTheirs);
  const ahead = graphs
    .filter((_, index) => runs[index].isTheirs && runs[index].theirs < runs[index].ours)
    .map((graph) => graph.file);
  report(
    "`reweight` on the graphs, whole process",
    `${runs.filter((run) => run.isOurs).length} of ${runs.length} in ${time(sum(runs.map((run) => run.ours)))}; CaDiCaL's ${shared.length} in ${time(sum(shared.map((run) => run.ours)))}`,
    `CaDiCaL, 10 s each: ${shared.length} of ${runs.length} in ${time(sum(shared.map((run) => run.theirs)))}; ahead on ${ahead.join(", ") || "none"}`,
  );
}

/**
 * @param {string} data
 * @param {string} scratch
 */
async function benchScaling(data, scratch) {
  const paths = largeFormulas(data, scratch);
  const rounds = await repeat(7, () =>
    paths.map((path) => timed("/usr/bin/time", ["-f", "%M", PADIC, "solve", path, "--max-steps", 0])),
  );
  const [small, large] = [0, 1].map((size) => ({
    seconds: median(rounds.map((round) => round[size].seconds)),
    megabytes: median(rounds.map((round) => Number(round[size].stderr.trim().split("\n").at(-1)) / 1024)),
  }));
  const ratios = `${rounded(large.seconds / small.seconds)} times the time, ${rounded(large.megabytes / small.megabytes)} times the memory`;
  report(
    "Read and compile ten times bw_large.c, native",
    `${time(large.seconds)}, ${rounded(large.megabytes)} MB`,
    `once: ${time(small.seconds)}, ${rounded(small.megabytes)} MB; ${ratios}`,
  );
}

/**
 * @param {string} data
 * @param {string} scratch
 */
export async function benchNative(data, scratch) {
  for (const part of [benchSudoku, benchClauses, benchGraphs, benchScaling]) await part(data, scratch);
}
