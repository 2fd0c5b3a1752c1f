// The sample models, each with the figure that it should give.

import { figure, openFile, search, table } from "./product.mjs";

/** @typedef {{ file: string, path: string, figure: string, value: number }} Sample */

/**
 * @param {string} inputs
 * @returns {Sample[]}
 */
export function sampleModels(inputs) {
  const rows = table(`${inputs}/models/expected.tsv`);
  return rows.map(({ file, figure, value }) => ({
    file,
    path: `${inputs}/models/${file}`,
    figure,
    value: Number(value),
  }));
}

/**
 * @param {import("./product.mjs").Page} page
 * @param {Sample} sample
 */
export async function solveModelInPage(page, sample) {
  await openFile(page, sample.path);
  await page.getByLabel("Pace").selectOption("max");
  const run = await search(page);
  const excess = Number(await figure(page, "loss")) - Number(await figure(page, "floor"));
  return {
    ...run,
    excess,
    objective: sample.figure === "objective" ? Number(await figure(page, "objective-value")) : null,
  };
}
