// Texts with two likely meanings, through the command. Each gives its count, or a refusal or warning that names the cause.

import assert from "node:assert/strict";
import { padic, solve, table } from "../product.mjs";

/** @typedef {(path: string) => void} Test */

/** @param {string} path */
const warningsOf = (path) => solve([path])[0].warnings.join("\n");

/** @param {string} path */
const explained = (path) => JSON.parse(padic(["explain", path, "--json"]).stdout);

/**
 * What the column `also` asks beyond the count.
 * @type {Record<string, Test>}
 */
const FURTHER = {
  "in-after-bounds.txt": (path) => {
    const [result] = solve([path]);
    assert("feasible" in result && result.feasible === false, "feasible is not false");
  },
  "subject-to.txt": (path) => assert.doesNotMatch(padic(["solve", path]).stderr, /LP file/),
  "show-named-values.txt": (path) =>
    assert.equal(padic(["count", "-"], padic(["show", path]).stdout).stdout, padic(["count", path]).stdout),
  "explain-let.txt": (path) => {
    const { conflict, repairs } = explained(path);
    assert.deepEqual({ conflict, repairs }, { conflict: [3, 4], repairs: [3, 4] });
  },
  // No single line mends this model, so a repair may be offered only for its required lines, and must say so.
  "explain-required.txt": (path) => {
    const { repairs, required_only: isRequiredOnly } = explained(path);
    if (repairs.length === 0) return;
    assert.equal(isRequiredOnly, true);
    assert.match(padic(["explain", path]).stdout.replaceAll("5 required", ""), /required/);
  },
  "fpuz-fog-keys.json": (path) => assert.match(warningsOf(path), /fog is lifted/),
  "fpuz-rules-in-cage.json": (path) => {
    assert.match(padic(["show", path]).stdout, /^puzzle rules: \S/m);
    assert.doesNotMatch(warningsOf(path), /drawn cage/);
  },
  "fpuz-dutch-tag.json": (path) => assert.doesNotMatch(warningsOf(path), /drawn|decoration/),
  "sudokupad-scf.txt": (path) => assert.doesNotMatch(padic(["solve", path]).stderr, /server/),
};

/**
 * @param {string} inputs
 * @param {import("./main.mjs").Check} check
 */
export async function checkAmbiguous(inputs, check) {
  for (const { file, count, or_names: cause } of table(`${inputs}/expected.tsv`)) {
    await check(`the ambiguous ${file}`, () => {
      const path = `${inputs}/${file}`;
      const { status, stdout, stderr } = padic(["count", path]);
      const message = status === 2 ? stderr.replaceAll(path, "") : warningsOf(path);
      const isCounted = count !== "" && stdout === `${count}\n`;
      assert(isCounted || (cause !== "" && message.includes(cause)), `${stdout}${message}`);
      FURTHER[file]?.(path);
      return isCounted ? count : message.trim();
    });
  }
}
