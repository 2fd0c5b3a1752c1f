// The Python module's state, from a Python loop.

import { execFileSync } from "node:child_process";
import { median, repeat, report } from "./measure.mjs";

export async function benchPython() {
  const rates = () =>
    execFileSync("target/python-tools/bin/python", ["scripts/lib/bench/state_rate.py"], { encoding: "utf8" })
      .split(" ")
      .map(Number);
  const runs = await repeat(5, rates);
  for (const [place, method] of ["delta", "set"].entries()) {
    const millions = median(runs.map((run) => run[place])) / 1e6;
    report(`\`State.${method}\` from Python, on the standard puzzle`, `${millions.toFixed(1)} million calls a second`);
  }
}
