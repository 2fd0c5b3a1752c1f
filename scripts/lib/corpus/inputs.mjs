// Each sample input, through the command and through the page, against the words of `expected.tsv`.

import { figure, openFile, padic, search, solve, table } from "../product.mjs";
import { judge } from "./phrases.mjs";

/** @typedef {import("./phrases.mjs").Seen} Seen */
/** @typedef {{ colours?: string, method: string, points: string[] }} Asked */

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
  const { rows, loss, status, x, assignment, solutions, warnings, kind } = results[0];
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
    notes: warnings.join(),
    isGraph: kind === "col",
    grid: x,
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
  const notes = await page.getByTestId("notice").innerText();
  const puzzles = Number(notes.match(/(\d+) puzzles/)?.[1] ?? 1);
  // An opened graph is first given its fewest colours.
  const isGraph = notes.includes("a graph");
  if (isGraph) await page.getByText("is proved the fewest").waitFor();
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
  const names = (await page.locator(".chips .chip").allTextContents()).map(
    (chip) => chip.split(" = ")[0].split(" ").at(-1) ?? "",
  );
  const [rows, loss, floor] = await Promise.all(["rows", "loss", "floor"].map((id) => figure(page, id)));
  const solutions = method === "exhaustive" ? Number(await figure(page, "solutions")) : Number.NaN;
  const grid = (await page.getByRole("gridcell").allInnerTexts()).map(Number);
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
    notes,
    isGraph,
    grid,
    losses,
  };
}

/**
 * @param {string} inputs
 * @param {string} data
 * @param {import("../product.mjs").Site} site
 * @param {import("./main.mjs").Check} check
 */
export async function checkInputs(inputs, data, site, check) {
  const solutionOf = (/** @type {string} */ file) =>
    table(`${data}/variants/expected.tsv`).find((row) => row.file === file)?.one_solution ?? "";
  for (const { file, must_give: mustGive } of table(`${inputs}/expected.tsv`)) {
    const asked = {
      colours: mustGive.match(/with (\d+) colours/)?.[1],
      method: /\d solution/.test(mustGive) ? "exhaustive" : "exact",
      points: [...mustGive.matchAll(/at x = (\d+)/g)].map((found) => found[1]),
    };
    await check(`${file} through the command`, () =>
      judge(mustGive, throughCommand(`${inputs}/${file}`, asked), solutionOf),
    );
    await check(`${file} through the page`, async () => {
      const page = await site.open(/\.(w?cnf|logic)$/.test(file) ? "csp" : "sudoku");
      judge(mustGive, await throughPage(page, `${inputs}/${file}`, asked).finally(() => page.close()), solutionOf);
    });
  }
}
