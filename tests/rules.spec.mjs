import {
  button,
  cellAt,
  choose,
  download,
  drag,
  expect,
  expectFigures,
  field,
  give,
  gridText,
  inMenu,
  search,
  test,
  withText,
} from "./support.mjs";

const EMPTY = ". . . .\n".repeat(4);

async function placedRules(page) {
  const text = await download(page, await inMenu(page, "Share", "Save the puzzle as text"));
  return text.split("\n").filter((line) => /[:<>]/.test(line));
}

/** `x` and `y` are in cells, from the grid's corner. */
async function tap(page, x, y) {
  const box = await page.getByRole("grid").boundingBox();
  await page.mouse.click(box.x + (x * box.width) / 4, box.y + (y * box.height) / 4);
}

test("each gesture places its rule, and one undo takes back one drag", async ({ page }) => {
  await page.goto(withText("sudoku", EMPTY));
  await choose(page, "Rules", "Thermometer");
  await drag(page, [0, 1, 6, 7, 6]);
  await drag(page, [12, 13]);
  await button(page, "Undo").click();
  await choose(page, "Rules", "Black dot");
  await tap(page, 2.5, 3);
  await choose(page, "Rules", "Greater-than sign");
  await tap(page, 1, 2.5);
  await tap(page, 1, 2.5);
  await choose(page, "Rules", "Sandwich");
  await tap(page, 4.5, 1.5);
  await page.keyboard.type("0");
  await choose(page, "Rules", "Quadruple");
  await tap(page, 3, 1);
  await page.keyboard.type("13");
  await button(page, "Rules").click();
  await field(page, "Any constraint").fill("r4c4 * r1c1 = 2");
  await button(page, "Add").click();
  await expect(page.getByRole("alert")).toContainText("multiplied");
  await field(page, "Any constraint").fill("r4c4 > r1c1");
  await button(page, "Add").click();

  await page.reload();
  expect(await placedRules(page)).toEqual([
    "thermo: r1c1 r1c2 r2c3",
    "black: r3c3 r4c3",
    "greater: r3c2 r3c1",
    "sandwich 0: r2c4 r2c3 r2c2 r2c1",
    "quadruple 1 3: r1c3 r1c4 r2c3 r2c4",
    "r4c4 > r1c1",
  ]);
});

test("the keyboard alone draws a slanting line, a dot and a clue outside", async ({ page }) => {
  await page.goto(withText("sudoku", EMPTY));
  const keys = async (tool, presses) => {
    await choose(page, "Rules", tool);
    await page.locator("[role=gridcell][tabindex='0']").focus();
    for (const key of presses.split(" ")) await page.keyboard.press(key);
  };
  await keys("Arrow", "Shift+ArrowRight ArrowRight ArrowDown Enter");
  await keys("White dot", "Shift+ArrowDown 2");
  await keys("Little killer", "End Enter 5");
  expect(await placedRules(page)).toEqual([
    "arrow: r1c1 r1c2 r2c3",
    "white 2: r2c3 r3c3",
    "little-killer 5: r2c4 r3c3 r4c2",
  ]);
});

test("a setter sees at once that a rule leaves no solution, and which it is", async ({ page }) => {
  await page.goto(withText("sudoku", "4 . . .\n. . . .\n. . . .\n. . . .\n"));
  await choose(page, "Rules", "Thermometer");
  await drag(page, [0, 4]);
  await expectFigures(page, { completions: "none" });
  await expect(page.locator(".board .badge")).toHaveCount(1);
  await button(page, "Remove the thermometer at r1c1").click();
  await expectFigures(page, { completions: "several" });
});

test("a broken rule is marked, and selecting it shows its rows", async ({ page }) => {
  await page.goto(`${withText("sudoku", `${EMPTY}thermo: r1c1 r1c2\nskyscraper 4: c4`)}&trial=21`);
  await expect(cellAt(page, 0)).toHaveAccessibleName(/in the broken thermometer/);
  await expect(page.locator(".board .badge")).toHaveCount(1);
  await cellAt(page, 0).click();
  await button(page, "thermometer").click();
  await expect(page.getByTestId("focus")).toContainText("The 4 rows of the thermometer at r1c1");
  await expect(page.getByTestId("focus")).toContainText("✗ −r1c1 + r1c2 ≠ −1");
  await expect(page.locator(".marks .of-rule")).toHaveAttribute("d", /^M/);

  await search(page, { status: "floor" });
  await expect(page.locator(".board .badge")).toHaveCount(0);
  expect(await gridText(page)).toMatch(/^...1...2...3...4$/);
  await button(page, "Another solution").click();
  await expect(page.getByTestId("status")).toContainText("It is solution 2");
});

test("a pasted puzzle shows its setter's words as text, and goes out again as a link", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("#csp");
  const puzzle = {
    size: 4,
    grid: Array(4).fill(Array(4).fill({})),
    title: "<i>Up</i>",
    author: "Model",
    ruleset: "Lines rise.",
    thermometer: [{ lines: [["R1C1", "R1C2"]] }],
  };
  await give(page, "paste", JSON.stringify(puzzle));
  await expect(page.getByTestId("about")).toContainText(/<i>Up<\/i> by Model.*may hold a rule.*Lines rise\./);

  const copied = async (name) => {
    await page.evaluate(() => navigator.clipboard.writeText(""));
    await choose(page, "Share", name);
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).not.toBe("");
    return page.evaluate(() => navigator.clipboard.readText());
  };
  expect(await copied("Copy link")).toContain("v=3");
  const link = await copied("Copy an f-puzzles link");
  await choose(page, "Puzzles", "Standard puzzle");
  await give(page, "drop", link);
  await expect(cellAt(page, 1)).toHaveAccessibleName(/in the thermometer/);

  await give(page, "paste", "https://sudokupad.app/abc123");
  await expect(page.getByRole("alert")).toContainText("draw the puzzle by hand");
  await expect(page.getByTestId("about")).toContainText("Lines rise.");
});

test("taps build a cage with no total, the keyboard is on the grid, and Escape puts the tool down", async ({
  page,
}) => {
  await page.goto(`#sudoku?puzzle=${"0".repeat(81)}`);
  await choose(page, "Rules", "Cage");
  await expect(cellAt(page, 0)).toBeFocused();
  for (const index of [40, 10, 11, 20]) await cellAt(page, index).click();
  await expect(page.locator(".rule-focus h3")).not.toContainText(/cage of \d/);
  for (const key of ["1", "2", "Escape", "Escape", "5"]) await page.keyboard.press(key);
  await choose(page, "Rules", "White dot");
  await cellAt(page, 60).click({ position: { x: 20, y: 1 } });
  await choose(page, "Rules", "Black dot");
  await cellAt(page, 60).click({ position: { x: 20, y: 1 } });
  const text = await download(page, await inMenu(page, "Share", "Save the puzzle as text"));
  expect(text.split("\n").slice(9)).toEqual(["cage 12: r2c2 r2c3 r3c3", "black: r6c7 r7c7", ""]);
  await expect(cellAt(page, 20)).toHaveText("5");
});

test("two rules of one kind on a cell are told apart by their ends", async ({ page }) => {
  await page.goto(withText("sudoku", `${EMPTY}arrow: r1c1 r1c2 r1c3\narrow: r1c1 r2c1 r3c1\neven: r1c1`));
  await cellAt(page, 0).click();
  const choices = page.getByRole("group", { name: "Whose rows are shown" }).getByRole("button");
  await expect(choices).toHaveText(["r1c1", "arrow r1c1–r1c3", "arrow r1c1–r3c1", /^even[^–]*$/]);
  await choices.nth(2).click();
  await expect(page.locator(".rule-focus li").first()).toContainText(/r3c1|31/);
});

test("taps fork a second arrow from the first one's circle, and the middle of a cell is no edge", async ({ page }) => {
  await page.goto(withText("sudoku", EMPTY));
  await choose(page, "Rules", "Arrow");
  for (const cells of [
    [6, 2, 3],
    [6, 5, 4],
  ]) {
    for (const index of cells) await cellAt(page, index).click();
    await button(page, "Done").click();
  }
  await choose(page, "Rules", "White dot");
  await drag(page, [13, 9]);
  expect(await placedRules(page)).toEqual(["arrow: r2c3 r1c3 r1c4", "arrow: r2c3 r2c2 r2c1"]);
});
