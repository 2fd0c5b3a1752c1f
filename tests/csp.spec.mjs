import {
  button,
  chip,
  choose,
  download,
  editor,
  expect,
  expectFigures,
  field,
  figure,
  inMenu,
  openFile,
  search,
  tableRows,
  test,
  withText,
} from "./support.mjs";

test("the paper's formula has six rows, and flips give the losses 4, 5, 5, 5", async ({ page }) => {
  await page.goto("#csp?pace=max");
  await editor(page).fill("z1\nnot z1 or z2");
  await expectFigures(page, { rows: 6, floor: 4, loss: 4 });
  await editor(page).blur();
  for (const name of ["z2", "z1", "z2"]) {
    await chip(page, name).click();
    await expectFigures(page, { loss: 5 });
  }
  await expect(page.getByTestId("given-up")).toContainText("Line 1: z1");
  await field(page, "Method").selectOption("mihara");
  await search(page, { status: "floor", loss: 4 });
  await expect(page.locator(".chips .chip")).toHaveText([/z1 = true/, /z2 = true/]);
});

test("a fault is shown in place as it is typed, and the text is kept", async ({ page }) => {
  await page.goto("#csp");
  await editor(page).fill("a or b\n");
  await editor(page).pressSequentially("(a and c");
  await expect(page.getByRole("alert")).toContainText("line 2, column 1: a bracket is not closed");
  await expect(page.locator(".gutter .faulty > :first-child")).toHaveText("▸2");
  await expect(button(page, "Start search")).toBeDisabled();
  await editor(page).press(")");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expectFigures(page, { rows: 9 });
});

test("labels leave the loss alone, and a residual is decoded", async ({ page }) => {
  await page.goto(withText("csp", "a or b or not c\nd or not d"));
  await expect(tableRows(page, "From text to rows")).toHaveText([
    /a or b or not cx1 \+ x2 − x3 = 2weight/,
    /always true/,
  ]);
  await chip(page, "b").click();
  await chip(page, "c").click();
  const loss = await figure(page, "loss");
  await expectFigures(page, { residual: -2, count: 2 });
  await field(page, "Labels").selectOption("informative");
  await expectFigures(page, { loss, total: loss, residual: -27, count: 2 });
  await expect(page.getByTestId("decoding")).toContainText("27sum÷5prime2remainder→2 are true5quotient");
  const bits = page.getByTestId("bits").locator(".own");
  await expect(bits).toHaveText(["14", "02", "11"]);
  await page.getByTestId("decoding").getByRole("button", { name: "b", exact: true }).click();
  await expectFigures(page, { residual: -38, count: 3 });
  await expect(bits).toHaveText(["14", "12", "11"]);
  await button(page, "from line 1").click();
  await expect(tableRows(page, "From text to rows").first()).toBeInViewport();
});

test("a long DIMACS file opens, decodes exactly, and scrolls to its last row", async ({ page }) => {
  const clauses = Array.from({ length: 12_000 }, (_, index) => `${3000 - (index % 2999)} -${1 + (index % 7)} 0`);
  await page.goto("#sudoku");
  await openFile(page, "long.cnf", `p cnf 3000 12000\n${clauses.join("\n")}`);
  await expect(page).toHaveURL(/#csp$/);
  await field(page, "Labels").selectOption("informative");
  await expect(page.getByTestId("decoding")).toContainText(/≈\d\.\de903.*1 is true/);
  await expect(page.getByTestId("bits").locator(".own")).toHaveText(["122999", "01"]);
  await page.getByRole("region", { name: "Dataframe rows" }).press("End");
  await expect(tableRows(page).last()).toContainText("x3000 = false");
  await field(page, "Pace").selectOption("max");
  await search(page, { status: "floor" });
  expect(await download(page, await inMenu(page, "Share", "Export DIMACS"))).toMatch(/^p cnf 3000 \d+\n3000 -1 0\n/);
});

test("a scan proves the minimum on any number of workers", async ({ page }) => {
  await page.goto("#csp?method=exhaustive&pace=max&order=random");
  await choose(page, "Examples", "Impossible timetable");
  for (const workers of [1, 3]) {
    await field(page, "Workers").fill(String(workers));
    await search(page, { status: "minimum", steps: 2 ** 20, solutions: 0 });
    await expect(tableRows(page, "Worker shares")).toHaveCount(workers);
    await expect(page.getByTestId("given-up")).toContainText("1 constraint given up");
  }
  await choose(page, "Examples", "Parity chain");
  await search(page, { status: "floor", steps: 2 ** 24, solutions: 1 });
});

test("a long scan is estimated first, and can be stopped", async ({ page }) => {
  await page.goto(withText("csp", "p cnf 44 2\n1 0\n-1 0", "&method=exhaustive&workers=2"));
  await expect(page.getByText(/17,592,186,044,416 points will take about/)).toBeVisible();
  await search(page, { status: "running", steps: /\d{7}/ });
  await button(page, "Stop").click();
  await expectFigures(page, { status: "stopped" });
  await editor(page).fill("p cnf 45 0");
  await button(page, "Start search").click();
  await expect(page.getByRole("alert")).toContainText("the limit is 2^44");
});

test("the sliders make random 3-SAT, and the text before it is one undo away", async ({ page }) => {
  await page.goto(withText("csp", "mine or yours"));
  await button(page, "Examples").click();
  await page.getByText("Random 3-SAT").click();
  await field(page, "Variables").fill("10");
  await field(page, "Clause ratio").fill("60");
  await expectFigures(page, { rows: 80 });
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expect(editor(page)).toHaveValue("mine or yours");
});
