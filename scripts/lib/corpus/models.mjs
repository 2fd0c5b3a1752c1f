// The sample models against their known answers, through the command and the page.

import assert from "node:assert/strict";
import { sampleModels, solveModelInPage } from "../models.mjs";
import { padic, solve } from "../product.mjs";

/**
 * @param {string} inputs
 * @param {import("../product.mjs").Site} site
 * @param {import("./main.mjs").Check} check
 */
export async function checkModels(inputs, site, check) {
  const page = await site.open("alldiff?time-limit=60");
  for (const sample of sampleModels(inputs)) {
    await check(`the model ${sample.file}`, async () => {
      const [result] = solve([sample.path, "--time-limit", 60]);
      const excess = Number(result.loss) - Number(result.floor);
      const count = () => Number(padic(["count", sample.path]).stdout);
      const found = { objective: () => result.objective, above_floor: () => excess, solutions: count }[sample.figure];
      assert.notEqual(result.status, "stopped");
      assert.equal(found?.(), sample.value);

      const shown = await solveModelInPage(page, sample);
      assert.deepEqual(
        [shown.status, shown.excess, shown.objective],
        [result.status, excess, result.objective ?? null],
      );
      return `${result.seconds.toFixed(3)} s, and ${shown.seconds.toFixed(3)} s in the page`;
    });
  }
  await page.close();
}
