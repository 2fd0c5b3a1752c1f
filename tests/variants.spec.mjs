import { gzipSync } from "node:zlib";
import {
  button,
  cellAt,
  choose,
  drag,
  editor,
  expect,
  expectFigures,
  field,
  gridText,
  openFile,
  search,
  test,
} from "./support.mjs";

test("a cage is drawn, searched, copied as a link and opened again", async ({ page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("#sudoku?pace=max");
  await choose(page, "Rules", "4 by 4");
  await expectFigures(page, { rows: 16 * 4 + 56, completions: "several" });
  await choose(page, "Rules", "Cage");
  await drag(page, [1, 2, 6]);
  await page.keyboard.type("9");
  // One equation, and a pair that shared no unit.
  await expectFigures(page, { rows: 122 });
  await expect(page.getByTestId("focus")).toContainText("the cage of 9");
  await search(page, { status: "floor" });
  const digits = [...(await gridText(page))].map(Number);
  expect([digits[1], digits[2], digits[6]].sort()).toEqual([2, 3, 4]);

  await choose(page, "Share", "Copy link");
  await expect(page.getByText("Link copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toContain("v=2");
  const other = await browser.newPage();
  await other.goto(link);
  await expect(cellAt(other, 6)).toHaveAccessibleName(/in the cage of 9/);
  await search(other, { status: "floor", rows: 122 });
  await other.close();
});

test("the keyboard draws regions and cages, and undo and a reload cover them", async ({ page }) => {
  await page.goto("#sudoku");
  await choose(page, "Rules", "4 by 4");
  await choose(page, "Rules", "Regions");
  await cellAt(page, 1).click();
  await page.keyboard.press("Shift+ArrowRight");
  await expect(page.getByText("This region has 5 cells")).toBeVisible();
  await page.reload();
  await expect(cellAt(page, 2)).toHaveAccessibleName(/region 1/);
  await choose(page, "Rules", "Cage");
  await cellAt(page, 8).click();
  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.type("12");
  await expect(field(page, "Total")).toHaveValue("12");
  await page.keyboard.press("Delete");
  await button(page, "Undo").click();
  await expect(cellAt(page, 8)).toHaveAccessibleName(/in the cage of 12/);
  await button(page, "Undo").click();
  await expect(cellAt(page, 8)).toHaveAccessibleName(/in the cage,/);
  await field(page, "Total").selectText();
  await page.keyboard.type("13");
  await expect(cellAt(page, 8)).toHaveAccessibleName(/in the cage of 13/);
  await button(page, "Undo").click();
  await expect(cellAt(page, 8)).toHaveAccessibleName(/in the cage,/);
});

test("a rule's rows are seen to arrive", async ({ page }) => {
  await page.goto("#sudoku");
  await button(page, "Rules").click();
  await page.getByLabel(/^Diagonals/).check();
  await expect(page.getByTestId("edit-note")).toContainText("The pinning weight is now 33");
  await expect(page.locator(".marks .arrived")).toHaveAttribute("d", /^(M[^M]+){54}$/);
});

test("numbers past 9 are typed digit by digit", async ({ page }) => {
  await page.goto("#sudoku");
  await choose(page, "Rules", "16 by 16");
  await cellAt(page, 0).click();
  await page.keyboard.type("1231 16");
  expect((await page.getByRole("gridcell").allTextContents()).slice(0, 5)).toEqual(["12", "3", "1", "16", ""]);
});

test("each sample of another grid has one solution", async ({ page }) => {
  test.slow();
  await page.goto("#sudoku?pace=max");
  const samples = {
    "4 × 4": "4 by 4",
    "6 × 6": "6 by 6",
    "16 × 16": "16 by 16",
    Killer: "cages",
    Thermo: "thermometers",
    Arrow: "arrows",
    Kropki: "dots",
    Sandwich: "sandwiches",
    "Whispers and renban": "renbans",
    Jigsaw: "jigsaw",
  };
  for (const name of ["Diagonal", "Windoku", "Anti-knight", "Anti-king", "Non-consecutive"])
    samples[name] = name.toLowerCase();
  for (const [name, words] of Object.entries(samples)) {
    await choose(page, "Puzzles", name);
    await expect(page.getByTestId("completions")).toContainText(new RegExp(`one solution.*${words}`));
    await search(page, { status: "floor" });
  }
});

test("each linear sample ends in an answer, in a form of its own", async ({ page }) => {
  await page.goto("#alldiff?pace=max");
  const forms = { "Eight queens": ".chess g", "Magic square": ".tile", "Seating plan": ".listed .tile" };
  for (const [[name, part], count] of Object.entries(forms).map((form, place) => [form, [8, 16, 6][place]])) {
    await choose(page, "Examples", name);
    await search(page, { status: "floor" });
    await expect(page.locator(part)).toHaveCount(count);
  }
  await choose(page, "Examples", "SEND + MORE = MONEY");
  await search(page, { status: "floor" });
  await expect(page.locator(".picture")).toHaveText("S9E5N6D7+M1O0R8E5=M1O0N6E5Y2");
});

test("the objective sums over each blank's allowed digits, whatever the grid", async ({ page }) => {
  await page.goto("./");
  await openFile(page, "small.txt", "1...\n..2.\n.3..\n...4");
  await expect(page.getByRole("gridcell")).toHaveCount(16);
  await expect(page.locator(".formula")).toContainText("allowed k");
});

test("the point takes the user's own names and values", async ({ page }) => {
  await page.goto("#alldiff");
  await editor(page).fill("a in {10, 20}\nb in {red, green}\na = 20\nb != red");
  await field(page, "Point").fill("b=green, a=20");
  await expect(page.getByTestId("gap")).toContainText("On the floor");
});

test("the page says what it read and what it skipped", async ({ page }) => {
  await page.goto("#csp");
  await openFile(page, "small.sdk", "[Puzzle]\n1...\n..2.\n.3..\n...4\n[Colours]\n0010\n0000\n0000\n0000");
  await expect(page.getByTestId("notice")).toContainText("a Sudoku, 4 by 4, with 4 clues. Note: skipped: [Colours]");
});

test("packed files and other encodings open, and a damaged one changes nothing", async ({ page }) => {
  await page.goto("#csp");
  const packed = gzipSync("p cnf 2 1\n1 2 0\n");
  await openFile(page, "small.cnf.gz", packed);
  await expectFigures(page, { rows: 5 });
  await openFile(page, "wide.logic", Buffer.from("\ufeffé or b or c", "utf16le"));
  await expect(editor(page)).toHaveValue("é or b or c");
  await openFile(page, "cut.cnf.gz", packed.subarray(0, 15));
  await expect(page.getByText(/Could not read cut.cnf.gz: this gzip file is damaged/)).toBeVisible();
  await expectFigures(page, { rows: 7 });
});

test("what was read of a graph is still said once it has been coloured", async ({ page }) => {
  await page.goto("#alldiff");
  await openFile(page, "e.csv", "from,to\nAna,Ben\nBen,Cy\n");
  await expectFigures(page, { fewest: "2..2" });
  await expect(field(page, "Colours")).toHaveValue("2");
  await expect(page.getByTestId("notice")).toContainText("a graph, with 3 nodes and 2 edges");
});

test("a number of two digits is one edit, and undoing a change of size keeps the keyboard", async ({ page }) => {
  await page.goto("#sudoku");
  await choose(page, "Rules", "16 by 16");
  await cellAt(page, 200).press("1");
  await expect(cellAt(page, 200)).toHaveText("1");
  await page.keyboard.press("2");
  await expect(cellAt(page, 200)).toHaveText("12");
  await expect(page.getByTestId("edit-note")).toContainText("16 wells became one well. The floor fell by");
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("ControlOrMeta+z");
  await expectFigures(page, { rows: 1299 });
  await expect(page.locator("[role=gridcell][aria-selected=true]")).toBeFocused();
});

test("notes change no row and survive a reload, and allowed digits do change the rows", async ({ page }) => {
  await page.goto("#sudoku");
  await button(page, "Try digits").click();
  await button(page, "Notes").click();
  await cellAt(page, 2).click();
  await page.keyboard.type("1292");
  await page.reload();
  await expect(cellAt(page, 2)).toHaveAccessibleName(/blank, notes 1 9/);
  await expectFigures(page, { rows: 1299, loss: 9142, completions: "one" });
  await choose(page, "Rules", "Allowed digits");
  await cellAt(page, 3).click();
  await page.keyboard.type("26");
  await expectFigures(page, { rows: 1292 });
});

test("a tap on a cage's total lets typing replace it", async ({ page }) => {
  await page.goto("#sudoku");
  await choose(page, "Rules", "Cage");
  await drag(page, [2, 3]);
  await field(page, "Total").click();
  await page.keyboard.type("13");
  await expect(cellAt(page, 2)).toHaveAccessibleName(/in the cage of 13$/);
});
