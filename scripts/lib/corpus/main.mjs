// Runs every corpus check, and exits non-zero if one fails.

import { startSite } from "../product.mjs";
import { checkAmbiguous } from "./ambiguous.mjs";
import { checkAnswers } from "./answers.mjs";
import { checkInputs } from "./inputs.mjs";
import { checkInstances } from "./instances.mjs";
import { checkLinks } from "./links.mjs";
import { checkMisread } from "./misread.mjs";
import { checkModels } from "./models.mjs";

/** @typedef {(name: string, test: () => unknown) => Promise<void>} Check */

const folder = process.argv[2];
const tally = { passed: 0, failed: 0 };

/**
 * A test may return a remark to print.
 * @type {Check}
 */
async function check(name, test) {
  try {
    const remark = await test();
    tally.passed += 1;
    console.log(`ok      ${name}${typeof remark === "string" ? `: ${remark}` : ""}`);
  } catch (error) {
    tally.failed += 1;
    console.log(`FAILED  ${name}\n${error instanceof Error ? error.message : error}`);
  }
}

await checkInstances(`${folder}/data`, check);
await checkAnswers(`${folder}/data`, check);
await checkMisread(`${folder}/inputs/misread`, `${folder}/data`, check);
await checkAmbiguous(`${folder}/inputs/ambiguous`, check);
const site = await startSite();
try {
  for (const inputs of ["inputs", "inputs/reported"])
    await checkInputs(`${folder}/${inputs}`, `${folder}/data`, site, check);
  await checkLinks(`${folder}/data`, site, check);
  await checkModels(`${folder}/inputs`, site, check);
} finally {
  await site.close();
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 && tally.passed > 0 ? 0 : 1;
