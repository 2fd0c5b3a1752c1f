// Other sites' links against their published solutions, through the command and the page.

import assert from "node:assert/strict";
import { sharedPuzzles, solveInPage } from "../links.mjs";
import { padic, solve } from "../product.mjs";

/**
 * @param {string} data
 * @param {import("../product.mjs").Site} site
 * @param {import("./main.mjs").Check} check
 */
export async function checkLinks(data, site, check) {
  const page = await site.open("sudoku?pace=max");
  for (const puzzle of sharedPuzzles(data)) {
    await check(`the link to ${puzzle.title}`, async () => {
      const [result] = solve(["-", "--time-limit", 30], puzzle.text);
      const cells = puzzle.solution.split(" ").length;
      assert.deepEqual([result.status, result.x.slice(0, cells).join(" ")], ["floor", puzzle.solution]);

      const ownText = padic(["show", "-"], puzzle.text).stdout;
      assert.equal(padic(["count", "-", "--time-limit", 30], ownText).stdout, "1\n");

      const shown = await solveInPage(page, puzzle);
      assert.deepEqual([shown.status, shown.digits], ["floor", puzzle.solution]);
      return `${result.seconds.toFixed(3)} s, and ${shown.seconds.toFixed(3)} s in the page`;
    });
  }
  await page.close();
}
