// `auto`, weights and the fewest colours: how soon a run ends in an answer, with 3 s for each.

import { readdirSync, writeFileSync } from "node:fs";
import { dimacs, readClauses } from "../instances.mjs";
import { PADIC, solve, table } from "../product.mjs";
import { median, repeat, report, rounded, sum, time, timed } from "./measure.mjs";

const LIMIT = ["--time-limit", 3];
const SETTLED = [10, 20];

/** @param {string} data */
function benchImpossible(data) {
  const small = ["a\nnot a or b\nnot b", "a, b, c in 1..2\nalldifferent(a, b, c)", "a xor b\nb xor c\nc xor a"];
  const hopeless = table(`${data}/sudoku/completions.tsv`).filter((row) => row.completions === "0");
  const [ours, grids] = [small, hopeless.map((row) => row.puzzle)].map((sources) =>
    sources.map((source) => solve(["-", ...LIMIT], source)[0]),
  );
  const slowest = (/** @type {typeof ours} */ runs) => time(Math.max(...runs.map((run) => run.seconds)));
  const proved = [...ours, ...grids].filter((run) => run.status === "minimum").length;
  report(
    "`auto` on impossible problems",
    `${proved} of ${ours.length + grids.length} proved least; the small ones in ${slowest(ours)} at most`,
    `the Sudoku in ${slowest(grids)} at most`,
  );
}

/**
 * @param {string} data
 * @param {string} scratch
 */
function benchStructured(data, scratch) {
  const runs = table(`${data}/structured/expected.tsv`).map((row) => {
    const path = `${scratch}/structured.cnf`;
    writeFileSync(path, dimacs(readClauses(`${data}/structured/${row.file}`)));
    return {
      ours: timed(PADIC, ["solve", path, "--competition", ...LIMIT]),
      theirs: timed("cadical", ["-q", "-n", "-t", 3, path]),
    };
  });
  const isSettled = (/** @type {{ status: number | null }} */ run) => SETTLED.includes(run.status ?? 0);
  const shared = runs.filter((run) => isSettled(run.theirs));
  const [ours, theirs] = [sum(shared.map((run) => run.ours.seconds)), sum(shared.map((run) => run.theirs.seconds))];
  report(
    "`auto` on the structured formulas, whole process",
    `${runs.filter((run) => isSettled(run.ours)).length} of ${runs.length} settled; CaDiCaL's in ${time(ours)}`,
    `CaDiCaL: ${shared.length} in ${time(theirs)}; ratio ${rounded(ours / theirs)}`,
  );
}

/** @param {string} data */
function benchWeighted(data) {
  const runs = table(`${data}/weighted/expected.tsv`).map((row) => {
    const [result] = solve([`${data}/weighted/${row.file}`, ...LIMIT]);
    return { cost: Number(result.loss) - Number(result.floor), known: row.best_known, seconds: result.seconds };
  });
  report(
    "`auto` on the weighted formulas",
    `costs ${runs.map((run) => run.cost).join(", ")}; longest run ${time(Math.max(...runs.map((run) => run.seconds)))}`,
    `best known: ${runs.map((run) => run.known).join(", ")}`,
  );
}

/** @param {string} data */
function benchFewest(data) {
  const runs = ["miles500", "zeroin.i.1", "le450_15a", "le450_25a"].map(
    (name) => solve([`${data}/col/${name}.col`, "--colours", "fewest", ...LIMIT])[0],
  );
  report(
    "Fewest colours of miles500, zeroin.i.1, le450_15a, le450_25a",
    `${runs.map((run) => run.colours).join(", ")}, in ${time(sum(runs.map((run) => run.seconds)))} in all`,
    `proved needed: ${runs.map((run) => run.colours_at_least).join(", ")}`,
  );
}

/** @param {string} data */
async function benchBesideTheWalk(data) {
  const sets = {
    uf250: readdirSync(`${data}/cnf/uf250`).map((file) => [`${data}/cnf/uf250/${file}`]),
    "the graphs": table(`${data}/col/expected.tsv`).map((row) => [
      `${data}/col/${row.file}`,
      "--colours",
      row.colours_that_suffice,
    ]),
  };
  for (const [name, instances] of Object.entries(sets)) {
    const total = (/** @type {string} */ method, /** @type {number} */ seed) =>
      sum(instances.map((words) => solve([...words, "--method", method, "--seed", seed, ...LIMIT])[0].seconds));
    const rounds = await repeat(5, (seed) => ({ auto: total("auto", seed), walk: total("reweight", seed) }));
    const ratio = median(rounds.map((round) => round.auto / round.walk));
    report(
      `\`auto\` on ${name}`,
      `${time(median(rounds.map((round) => round.auto)))} in total`,
      `${rounded(ratio)} times \`reweight\``,
    );
  }
  const runs = await repeat(10, (seed) =>
    solve([`${data}/sudoku/seventeen200.txt`, "--method", "reweight", "--seed", seed]).map((run) => run.seconds),
  );
  report(
    "`reweight` on seventeen200, native",
    `median ${time(median(runs.flat()))}, slowest ${time(Math.max(...runs.flat()))}`,
    "ten seeds, 2,000 runs",
  );
}

/**
 * @param {string} data
 * @param {string} scratch
 */
export async function benchAnswers(data, scratch) {
  for (const part of [benchImpossible, benchStructured, benchWeighted, benchFewest, benchBesideTheWalk]) {
    await part(data, scratch);
  }
}
