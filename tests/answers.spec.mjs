import {
  button,
  cell,
  editor,
  expect,
  expectFigures,
  expectSolved,
  field,
  gridText,
  openFile,
  STANDARD,
  search,
  test,
} from "./support.mjs";

const marked = (page, sign) => page.locator(`.gutter .${sign} > :first-child`);

test("a mistyped clue is marked, one click removes it, and the floor is reached", async ({ page }) => {
  await page.goto("#sudoku?pace=max");
  await expect(field(page, "Method")).toHaveValue("auto");
  await page.getByRole("gridcell").nth(2).click();
  await page.keyboard.press("1");
  await expect(page.locator("[role=gridcell].repair")).toHaveAccessibleName(/^Row 1, column 3: 1/);
  await expect(page.getByTestId("status")).toContainText("The floor cannot be reached");
  await search(page, { status: "minimum" });
  await button(page, "Remove this clue").click();
  await expectFigures(page, { completions: "one", rows: 1299 });
  await search(page, { status: "floor", loss: 7758 });
  expectSolved(await gridText(page), STANDARD);
});

test("several completions show where two differ, and each can be seen", async ({ page }) => {
  const solved = "534678912672195348198342567859761423426853791713924856961537284287419635345286179";
  const open = [32, 35, 41, 44];
  await page.goto(
    `#sudoku?pace=max&puzzle=${[...solved].map((digit, at) => (open.includes(at) ? 0 : digit)).join("")}`,
  );
  await expect(page.locator(".rivals")).toHaveCount(4);
  await expect(cell(page, 4, 6)).toHaveClass(/rivals/);
  await search(page, { status: "floor" });
  const first = await gridText(page);
  await button(page, "Another solution").click();
  await expect(page.getByTestId("status")).toContainText("solution 2, and differs in 4 cells");
  expect(await gridText(page)).not.toBe(first);
  await button(page, "Another solution").click();
  await expect(page.getByTestId("status")).toContainText("all 2 solutions");
});

test("lines that cannot hold together are marked unasked, and the marks go with the edit", async ({ page }) => {
  await page.goto("#csp?pace=max");
  await editor(page).fill("a\nc or a\nnot a or b\nnot b\nnot b and not d");
  await expect(marked(page, "repair")).toHaveText([/1$/, /3$/]);
  await expect(marked(page, "conflict")).toHaveText([/[45]$/]);
  await search(page, { status: "minimum" });
  await editor(page).fill("c or a\nnot b");
  await expect(marked(page, "repair")).toHaveCount(0);
});

test("a link of version 1 with no method is still reweight", async ({ page }) => {
  await page.goto(`#sudoku?v=1&puzzle=${STANDARD}`);
  await expect(field(page, "Method")).toHaveValue("reweight");
});

test("a slow walk can be skipped for the answer, whose steps are not claimed", async ({ page }) => {
  await page.goto("#sudoku?pace=slow");
  await button(page, "Start search").click();
  await button(page, "Skip to the answer").click();
  await expect(page.getByTestId("status")).toContainText(/^Solved. Every constraint holds. An ordinary solver [^\d]*$/);
  expectSolved(await gridText(page), STANDARD);
});

test("a graph opens at its fewest colours", async ({ page }) => {
  await page.goto("#alldiff");
  // A crown, numbered so that a greedy colouring takes four colours.
  const edges = [1, 3, 5, 7].flatMap((a) => [2, 4, 6, 8].filter((b) => b !== a + 1).map((b) => `e ${a} ${b}`));
  await openFile(page, "crown.col", `p edge 8 12\n${edges.join("\n")}`);
  await expectFigures(page, { fewest: "2..2" });
  await expect(field(page, "Colours")).toHaveValue("2");
});
