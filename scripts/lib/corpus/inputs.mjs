// Each sample input, through the command and through the page, against the words of `expected.tsv`.

import assert from "node:assert/strict";
import { figure, openFile, padic, search, solve, table } from "../product.mjs";

/**
 * What the product made of a file.
 * @typedef {{ refusal: string } | Reading} Seen
 * @typedef {{ puzzles: number, rows: number, floors: string[], loss: string, status: string, variables: number,
 *   names: string[], solutions: number, clashes: string, grid: string, losses: Record<string, string> }} Reading
 * @typedef {{ colours?: string, method: string, points: string[] }} Asked
 */

const STANDARD = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

/**
 * Each phrase that `must_give` may use, and what it claims.
 * @type {[RegExp, (seen: Reading, ...parts: string[]) => boolean][]}
 */
const PHRASES = [
  [/the standard puzzle/, (seen) => new RegExp(`^${STANDARD}$`).test(seen.grid)],
  [/two puzzles/, (seen) => seen.puzzles === 2],
  [/(\d+) clause(?:s| rows)/, (seen, count) => seen.rows - 2 * seen.variables === Number(count)],
  [/([\d,]+) rows/, (seen, count) => seen.rows === Number(count.replace(",", ""))],
  [
    /minimum (\d+) above the floor/,
    (seen, excess) => seen.status === "minimum" && Number(seen.loss) - Number(seen.floors[0]) === Number(excess),
  ],
  [/minimum (\d+)/, (seen, loss) => seen.status === "minimum" && seen.loss === loss],
  [/never status floor/, (seen) => seen.status !== "floor"],
  [/status floor/, (seen) => seen.status === "floor"],
  [/(?:each with )?floor (\d+)/, (seen, floor) => seen.floors.every((found) => found === floor)],
  [/(\d+) variables/, (seen, count) => seen.variables === Number(count)],
  [/variables (\S+) and ([^\s,]+)/, (seen, ...names) => seen.names.join() === names.join()],
  [/(\d+) solutions?/, (seen, count) => seen.solutions === Number(count)],
  [/loss (\S+) at x = (\d+)/, (seen, loss, point) => seen.losses[point] === loss],
  [/loss (\d+)/, (seen, loss) => seen.loss === loss],
  [/accepted, with (\w+ and \w+) shown as clashing/, (seen, cells) => seen.clashes.includes(cells)],
];

/**
 * @param {string} mustGive
 * @param {Seen} seen
 */
function judge(mustGive, seen) {
  const refused = mustGive.match(/^refused[^:]*: (.*)/);
  if ("refusal" in seen || refused) {
    assert("refusal" in seen && refused, JSON.stringify(seen));
    for (const words of refused[1].split(", ")) assert(seen.refusal.includes(words), seen.refusal);
    return;
  }
  // The number of colours is an instruction, not a claim.
  let rest = mustGive.replace(/with \d+ colours/, "");
  for (const [pattern, holds] of PHRASES) {
    rest = rest.replaceAll(new RegExp(pattern, "g"), (phrase) => {
      assert(holds(seen, ...(phrase.match(pattern) ?? []).slice(1)), `"${phrase}" is not so: ${JSON.stringify(seen)}`);
      return "";
    });
  }
  assert.match(rest, /^[\s,;:]*$/, `this check does not understand "${rest}"`);
}

/**
 * @param {string} path
 * @param {Asked} asked
 * @returns {Seen}
 */
function throughCommand(path, { colours, method, points }) {
  const options = colours ? ["--colours", colours] : [];
  const read = padic(["frame", path, ...options]);
  if (read.status === 2) return { refusal: read.stderr };
  const results = solve([path, "--method", method, ...options]);
  const { rows, loss, status, x, assignment, solutions, warnings } = results[0];
  const lossAt = (/** @type {string} */ point) =>
    JSON.parse(padic(["eval", path, "--at", point, "--json"]).stdout).loss;
  return {
    puzzles: results.length,
    rows,
    loss,
    status,
    floors: results.map((result) => result.floor),
    variables: x.length,
    names: Object.keys(assignment),
    solutions: solutions ?? Number.NaN,
    clashes: warnings.join(),
    grid: x.join(""),
    losses: Object.fromEntries(points.map((point) => [point, lossAt(point)])),
  };
}

/**
 * @param {import("../product.mjs").Page} page
 * @param {string} path
 * @param {Asked} asked
 * @returns {Promise<Seen>}
 */
async function throughPage(page, path, { colours, method, points }) {
  await openFile(page, path);
  if (await page.getByRole("alert").count()) return { refusal: await page.getByRole("alert").innerText() };
  const puzzles = Number((await page.getByTestId("notice").innerText()).match(/Read (\d+) puzzle/)?.[1] ?? 1);
  const clashes = (await page.getByTestId("completions").allInnerTexts()).join();
  /** @type {Record<string, string>} */
  const losses = {};
  for (const point of points) {
    await page.getByLabel("Point", { exact: true }).fill(point);
    losses[point] = await figure(page, "loss");
  }
  if (colours) await page.getByLabel("Colours").fill(colours);
  await page.getByLabel("Method").selectOption(method);
  await page.getByLabel("Pace").selectOption("max");
  const { status } = await search(page);
  const names = (await page.locator(".chip").allTextContents()).map(
    (chip) => chip.split(" = ")[0].split(" ").at(-1) ?? "",
  );
  const [rows, loss, floor] = await Promise.all(["rows", "loss", "floor"].map((id) => figure(page, id)));
  const solutions = method === "exhaustive" ? Number(await figure(page, "solutions")) : Number.NaN;
  const grid = (await page.getByRole("gridcell").allInnerTexts()).join("");
  const floors = [floor];
  while (floors.length < puzzles) {
    await page.getByRole("button", { name: "Next", exact: true }).click();
    floors.push(await figure(page, "floor"));
  }
  return {
    puzzles,
    rows: Number(rows),
    floors,
    loss,
    status,
    variables: names.length,
    names,
    solutions,
    clashes,
    grid,
    losses,
  };
}

/**
 * @param {string} inputs
 * @param {import("../product.mjs").Site} site
 * @param {import("./main.mjs").Check} check
 */
export async function checkInputs(inputs, site, check) {
  for (const { file, must_give: mustGive } of table(`${inputs}/expected.tsv`)) {
    const asked = {
      colours: mustGive.match(/with (\d+) colours/)?.[1],
      method: /solution/.test(mustGive) ? "exhaustive" : "exact",
      points: [...mustGive.matchAll(/at x = (\d+)/g)].map((found) => found[1]),
    };
    await check(`${file} through the command`, () => judge(mustGive, throughCommand(`${inputs}/${file}`, asked)));
    await check(`${file} through the page`, async () => {
      const page = await site.open(/\.(w?cnf|logic)$/.test(file) ? "csp" : "sudoku");
      judge(mustGive, await throughPage(page, `${inputs}/${file}`, asked).finally(() => page.close()));
    });
  }
}
