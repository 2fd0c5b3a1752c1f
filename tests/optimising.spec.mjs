import {
  button,
  choose,
  download,
  editor,
  expect,
  expectFigures,
  field,
  openFile,
  STANDARD,
  search,
  tableRows,
  test,
  withText,
} from "./support.mjs";

test("wells that are too shallow show the point that escapes, and by how much", async ({ page }) => {
  await page.goto("#frame?pace=max");
  await choose(page, "Examples", "Wells too shallow");
  await expect(page.getByTestId("escape")).toContainText("x = 1 = …0015");
  await expectFigures(page, { margin: 1 });
  await button(page, "Show that point").click();
  await expectFigures(page, { status: "stopped", loss: -1 });
});

test("a weakened Sudoku leads to one from which a cell does escape", async ({ page }) => {
  for (const link of ["#sudoku?weight=5", "#sudoku?prime=7"]) {
    await page.goto(link);
    await button(page, "See a puzzle where a cell escapes").click();
    // Two cells give up half a unit each in wells, and so end two clashes.
    await expectFigures(page, { margin: 1 });
    await button(page, "Undo").click();
    await expectFigures(page, { rows: 1299 });
  }
});

test("samples have a view of their own, with small negatives and a hint of a constant term", async ({ page }) => {
  const sample = (_, row) =>
    [(7 * row) % 23, (row * row) % 31, 3 * ((7 * row) % 23) - 2 * ((row * row) % 31) + 7].join();
  await page.goto("#frame");
  await openFile(page, "law.csv", ["a,b,y", ...Array.from({ length: 60 }, sample)].join("\n"));
  await button(page, "Fit the samples").click();
  await expect(page.getByTestId("ledger")).toHaveCount(0);
  await button(page, "Try a constant term").click();
  await expect(page.getByTestId("law").getByRole("definition")).toHaveText(["3", "−2", "7"]);
  await expect(page.getByTestId("law")).toBeInViewport({ ratio: 1 });
});

test("a lowered weight from which nothing escapes claims nothing", async ({ page }) => {
  await page.goto("#sudoku?weight=20");
  await expect(page.getByTestId("escape")).toContainText("That proves nothing");
});

test("a table with no wells is fitted, and one coefficient is proved", async ({ page }) => {
  await page.goto(withText("frame", "x,target,weight,prime\n2,1,3,5\n3,1,1,5", "&method=auto"));
  await search(page, { status: "minimum", loss: 1 });
  await expect(page.getByTestId("status")).toContainText("No p-adic integer");
});

test("a scan proves the true loss where residuals are not units", async ({ page }) => {
  await page.goto(withText("alldiff", "a, b in 0..1\n3*a + 3*b = 9", "&method=exhaustive&prime=3"));
  await search(page, { status: "minimum", floor: "", loss: "37/9" });
});

test("labels of one's own decode where their sums differ, and say so where they do not", async ({ page }) => {
  await page.goto(withText("csp", "a or b or c", "&at=0,1,0"));
  await field(page, "Your own labels").fill("6, 11, 31");
  await expect(page.getByTestId("decoding")).toContainText("Only a and c have labels that add up to 37");
  await field(page, "Your own labels").fill("6, 6, 31");
  await expect(page.getByTestId("decoding")).toContainText("cannot say which");
  await field(page, "Your own labels").fill("6, 7, 31");
  await expect(page.getByRole("alert")).toContainText("not 1 modulo 5");
});

test("the clue weight and the curve of H_cb are options", async ({ page }) => {
  await page.goto("#sudoku?objective=expanded&method=row-swap&pace=max");
  await field(page, "Clue weight").fill("20");
  await expectFigures(page, { floor: "" });
  await field(page, "Clue weight").fill("40");
  await field(page, "The curve shows").selectOption("h-cb");
  await search(page, { status: "floor", steps: 227 });
  await expect(page.getByTestId("curve").getByRole("img")).toHaveAccessibleName(/from 56 to 0/);
});

test("a comparison makes the runs that a search makes, and exports them", async ({ page }) => {
  await page.goto("#sudoku");
  await page.getByRole("checkbox", { name: "reweight" }).uncheck();
  await page.getByRole("checkbox", { name: "row-swap" }).check();
  await button(page, "Run the comparison").click();
  await expect(page.getByText(/^40 of 40 runs/)).toBeVisible();
  await expect(tableRows(page, "Methods compared")).toHaveText([/^row-swap20 of 20100% \(84% to 100%\)0/, /^zubarev/]);
  const csv = await download(page, button(page, "Export the runs as CSV"));
  expect(csv).toMatch(/^1,row-swap,0,floor,227,.*\n1,zubarev,0,floor,10029,/m);
  expect(await download(page, page.getByTestId("compare").getByRole("button", { name: "Save SVG" }).first())).toContain(
    "<svg",
  );
});

test("a comparison takes a whole file, and a stop counts its runs as cut off", async ({ page }) => {
  await page.goto("#sudoku");
  await openFile(page, "two.txt", `${STANDARD}\n${STANDARD.replace("5", ".")}`);
  await page.getByLabel("On all 2 puzzles").check();
  await field(page, "How many runs of each").fill("2");
  await button(page, "Run the comparison").click();
  await expect(page.getByText(/^8 of 8 runs/)).toBeVisible();
  await page.getByRole("link", { name: "Boolean CSP" }).click();
  await editor(page).fill("a\nnot a");
  await field(page, "Seconds for a run").fill("100");
  await button(page, "Run the comparison").click();
  await button(page, "Stop comparing").click();
  await expect(tableRows(page, "Methods compared").first()).toHaveText(/^reweight0 of (\d).*\)\1not reached/);
});
