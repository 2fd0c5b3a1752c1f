// The table of verdicts that the command and the Python module are tested against too, and who gets the credit.

import { readFileSync } from "node:fs";
import {
  button,
  choose,
  download,
  expect,
  expectFigures,
  field,
  inMenu,
  search,
  tableRows,
  test,
  withText,
} from "./support.mjs";

const ENDED = /floor|minimum|stopped/;
const KNAPSACK = "a, b in 1..3\na + b <= 4\nmaximize 2a + b";
const model = (text, settings = "") => withText("alldiff", text, `&method=auto${settings}`);
const savedAnswer = async (page) => download(page, await inMenu(page, "Share", /^Save the (grid|assignment) as text/));

for (const { name, text, options, expect: expected, ...rest } of JSON.parse(readFileSync("tests/verdicts.json"))) {
  test(`the verdict on ${name}`, async ({ page }) => {
    const settings = new URLSearchParams({ method: "auto", ...options, ...rest.search });
    await page.goto(withText(rest.page ?? "alldiff", text, `&${settings}`));
    await search(page, { status: expected.status ?? ENDED, verdict: expected.verdict });
    await expectFigures(page, { "found-by": expected.method ?? /./ });
    for (const [id, key] of Object.entries({
      "objective-value": "objective",
      cost: "cost",
      "proved-by": "proved_by",
    })) {
      if (expected[key] === null) await expect(page.getByTestId(id)).toHaveCount(0);
      else if (key in expected) await expectFigures(page, { [id]: expected[key] });
    }
    const title = await page.getByTestId("status").locator("strong").textContent();
    expect(title.toLowerCase().replace(" ", "-")).toBe(`${expected.verdict}.`);
    expect(await savedAnswer(page)).toMatch(new RegExp(`^# ${title}`));
  });
}

test("a solver's answer is credited to it everywhere, and the walk can then try alone", async ({ page }) => {
  await page.goto("#sudoku?pace=slow");
  await button(page, "Start search").click();
  await button(page, "Skip to the answer").click();
  await expectFigures(page, { verdict: "solved", "found-by": "exact" });
  await expect(page.getByTestId("found-by")).toHaveText(/^An ordinary solver found this point/);
  await expect(page.getByTestId("curve")).toContainText("found by an ordinary solver");
  await expect(tableRows(page, "Moves").last()).toContainText("ordinary solver");
  expect(await download(page, button(page, "Save answer"))).toContain("# An ordinary solver found this point");
  await page.reload();
  await expectFigures(page, { verdict: "solved", "found-by": "exact" });

  await field(page, "Pace").selectOption("max");
  await button(page, "Let the walk try alone").click();
  await expectFigures(page, { verdict: "solved", "found-by": "reweight" });
  await expect(page.getByTestId("curve")).not.toContainText("ordinary solver");
  await expect(button(page, "Let the walk try alone")).toHaveCount(0);
  await expect(field(page, "Method")).toHaveValue("auto");
});

test("a proof that there is no solution is credited to a solver, even before a search", async ({ page }) => {
  await page.goto(model("a, b, c in 1..2\nalldifferent(a, b, c)"));
  await expectFigures(page, { status: "ready", verdict: "no-solution", "proved-by": "solver" });
  await expect(page.getByTestId("found-by")).toHaveCount(0);
  expect(await savedAnswer(page)).toContain("# This point is not a solution.\n");
});

test("an objective's rows have a value, and never fail", async ({ page }) => {
  await page.goto(model(KNAPSACK));
  await search(page, { verdict: "best-possible" });
  await button(page, "Next variable").click();
  await expect(page.getByTestId("focus")).toContainText("the objective is 2 short");
  await expect(page.locator(".solver")).not.toContainText(/✗|fails/);
  await page.getByLabel("Violated only").check();
  await expect(page.locator(".dataframe .total")).toContainText("Showing 0 of");
});

test("the knapsack is no failure on the Dataframe page either", async ({ page }) => {
  await page.goto("#alldiff?pace=max");
  await choose(page, "Examples", "Knapsack");
  await button(page, "Send to the Dataframe page").click();
  await expect(page.getByTestId("notice")).toContainText("a table has only weights");
  await button(page, "Dismiss").click();
  await expect(page.getByTestId("status")).toContainText("a search will seek the least cost");
  await field(page, "Pace").selectOption("max");
  await search(page, { verdict: "best-possible" });
});

test("a point that was only typed is saved as what it is, and may leave out the helpers", async ({ page }) => {
  await page.goto(model("a, b, c in 1..3\nabs(a - b) + c = 3", "&at=1,1,1"));
  expect(await savedAnswer(page)).toMatch(/^# Not a solution\./);
  await field(page, "Point").fill("a = 1, b = 2, c = 2");
  await expectFigures(page, { verdict: "solved" });
  expect(await savedAnswer(page)).toBe("# Solved. Every constraint holds.\na = 1\nb = 2\nc = 2\n");
});

test("a comparison counts the runs that meet every constraint", async ({ page }) => {
  await page.goto(model("a, b in 1..3\na != b", "&weight=1"));
  await field(page, "How many runs of each").fill("2");
  await button(page, "Run the comparison").click();
  await expect(tableRows(page, "Methods compared").first()).toHaveText(/^reweight2 of 2100% \(.*?\)0/);
});
