// Prints the benchmark table as Markdown. `docs/performance.md` has the method.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { benchAnswers } from "./answers.mjs";
import { benchBrowser } from "./browser.mjs";
import { benchLimits } from "./limits.mjs";
import { benchLinks } from "./links.mjs";
import { benchModels } from "./models.mjs";
import { benchNative } from "./native.mjs";
import { benchPage, benchSoak } from "./page.mjs";
import { benchPython } from "./python.mjs";
import { benchVariants } from "./variants.mjs";

const PARTS = {
  native: benchNative,
  answers: benchAnswers,
  variants: benchVariants,
  links: benchLinks,
  models: benchModels,
  limits: benchLimits,
  python: benchPython,
  browser: benchBrowser,
  page: benchPage,
  soak: benchSoak,
};
const [folder, ...chosen] = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in PARTS));
if (unknown) throw new Error(`there is no benchmark "${unknown}"; choose from ${Object.keys(PARTS).join(", ")}`);

const scratch = mkdtempSync(`${tmpdir()}/padic-bench-`);
console.log(`${cpus().length} cores of ${cpus()[0].model}\n\n| Work | Measured | Beside it |\n| --- | --- | --- |`);
try {
  for (const [name, part] of Object.entries(PARTS)) {
    if (chosen.length === 0 || chosen.includes(name)) await part(`${folder}/data`, scratch);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
