// The sample models, natively and in the page, beside CP-SAT where `ortools` is installed.

import { spawnSync } from "node:child_process";
import { sampleModels, solveModelInPage } from "../models.mjs";
import { padic, solve, startSite } from "../product.mjs";
import { median, repeat, report, time } from "./measure.mjs";

const PYTHON = process.env.PYTHON ?? "python3";

/** @param {import("../models.mjs").Sample} sample */
function cpSat(sample) {
  if (spawnSync(PYTHON, ["-c", "import ortools"]).status !== 0) return "`ortools` is not installed";
  const input = padic(["show", sample.path]).stdout;
  if (/\{[A-Za-z]/.test(input)) return "CP-SAT was not given it, as its values are names";
  const run = spawnSync(PYTHON, ["scripts/lib/bench/cp_sat.py"], { input, encoding: "utf8" });
  if (run.status !== 0) throw new Error(run.stderr);
  const [status, objective, seconds] = run.stdout.trim().split(" ");
  const isOther = status === "OPTIMAL" && sample.figure !== "solutions" && Number(objective) !== sample.value;
  if (isOther) throw new Error(`CP-SAT gives ${objective} for ${sample.file}`);
  return `CP-SAT, one worker: ${status.toLowerCase()} in ${time(Number(seconds))}`;
}

/** @param {string} data */
export async function benchModels(data) {
  const site = await startSite();
  const page = await site.open("alldiff");
  for (const sample of sampleModels(`${data}/../inputs`)) {
    const runs = await repeat(5, (seed) => solve([sample.path, "--seed", seed])[0]);
    const seconds = runs.map((run) => run.seconds);
    const proved = runs.filter((run) => run.status !== "stopped").length;
    const shown = await solveModelInPage(page, sample);
    const native = `${proved} of 5 seeds proved, median ${time(median(seconds))}, slowest ${time(Math.max(...seconds))}`;
    report(
      `\`auto\` on ${sample.file}`,
      `${native}; in the page, ${shown.status} in ${time(shown.seconds)}`,
      cpSat(sample),
    );
  }
  await site.close();
}
