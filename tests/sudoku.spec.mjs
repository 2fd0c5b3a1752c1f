import {
  button,
  cell,
  cellsOf,
  choose,
  download,
  expect,
  expectFigures,
  expectSolved,
  field,
  figure,
  give,
  gridText,
  inMenu,
  openFile,
  STANDARD,
  search,
  tableRows,
  test,
  watchWorkers,
} from "./support.mjs";

const UNSOLVABLE = `531${STANDARD.slice(3)}`;

test("a clue changes the rows and the floor, and a search reaches it", async ({ page }) => {
  await page.goto("./");
  await expectFigures(page, { status: "ready", rows: 1299, floor: 7758, loss: 9142, completions: "one" });
  for (const part of [page.getByRole("grid"), button(page, "Start search"), page.locator(".plot")])
    await expect(part).toBeInViewport({ ratio: 1 });
  await cell(page, 1, 1).click();
  await page.keyboard.press("Delete");
  await expectFigures(page, { rows: 1307, floor: 7926 });
  await page.keyboard.press("5");
  await expectFigures(page, { rows: 1299, floor: 7758 });
  await search(page, { status: "floor", loss: 7758, total: 7758 });
  expectSolved(await gridText(page), STANDARD);
});

const TRACES = {
  "row-swap": [
    227,
    "5|7 ↔ 8|2 ↔ 6|best|56|53, 6|3 ↔ 6|1 ↔ 5|best|53|49, 2|2 ↔ 3|2 ↔ 8|best|49|45, 4|7 ↔ 6|7 ↔ 4|random|45|47, 7|1 ↔ 5|3 ↔ 9|best|47|40, 4|6 ↔ 7|7 ↔ 4|best|40|38, 2|2 ↔ 9|8 ↔ 7|best|38|36, 1|3 ↔ 4|8 ↔ 4|best|36|35",
    [1, 2, 3, 4, 5, 6],
  ],
  zubarev: [
    10029,
    "5|2 ↔ 8|56|56, 6|7 ↔ 8|56|56, 2|3 ↔ 7|56|55, 8|2 ↔ 8|55|51, 4|2 ↔ 3|51|50, 4|6 ↔ 7|50|51, 2|7 ↔ 8|51|52, 8|3 ↔ 7|52|49",
    [1, 2, 5, 6],
  ],
};

for (const [method, [steps, moves, columns]] of Object.entries(TRACES)) {
  test(`${method} steps through the paper's trace, and resumes to its end`, async ({ page }) => {
    await page.goto(`#sudoku?puzzle=${STANDARD}&method=${method}&seed=0&pace=max`);
    for (let step = 1; step <= 8; step++) {
      await button(page, "Step").click();
      await expectFigures(page, { status: "paused", steps: step });
    }
    const [start, ...log] = await cellsOf(tableRows(page, "Moves"));
    expect(start.slice(-3)).toEqual(["56", "7,805", "47"]);
    expect(log.map((move) => columns.map((column) => move[column]).join("|")).join(", ")).toBe(moves);
    await expect(page.locator("[role=gridcell].moved")).toHaveCount(2);
    await button(page, "Resume").click();
    await expectFigures(page, { status: "floor", steps });
  });
}

test("the paper's run replays at the default pace, and stays as a faint curve", async ({ page }) => {
  await page.goto("./");
  await choose(page, "Puzzles", "Replay the paper's run");
  await expectFigures(page, { status: "floor", steps: 227 });
  await field(page, "Method").selectOption("reweight");
  await field(page, "Pace").selectOption("max");
  await search(page, { status: "floor" });
  await expect(page.locator(".plot .earlier")).toHaveCount(1);
  await page.getByRole("slider", { name: "Loss curve" }).hover();
  await expect(page.locator(".readout").last()).toHaveText(/^step [\d,]+, loss 7,\d{3}$/);
  expect(await download(page, await inMenu(page, "Chart", "Save points"))).toContain('"row-swap, seed 0",227,7758\n');
  const svg = await download(page, await inMenu(page, "Chart", "Save SVG: Loss curve"));
  expect(
    await page.evaluate(
      (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("path.line").length,
      svg,
    ),
  ).toBe(2);
});

test("the keyboard moves, edits, undoes and redoes, and clashes are marked", async ({ page }) => {
  await page.goto("./");
  await cell(page, 1, 1).focus();
  for (const key of ["ArrowDown", "ArrowRight", "ArrowUp", "ArrowRight", "5"]) await page.keyboard.press(key);
  await expect(cell(page, 1, 1)).toHaveAccessibleName("Row 1, column 1: 5, clue, clashes");
  await expect(page.getByTestId("completions")).toContainText("r1c1 and r1c3");
  await page.keyboard.press("Control+z");
  await expectFigures(page, { completions: "one" });
  await page.keyboard.press("Control+Shift+z");
  await expectFigures(page, { completions: "none" });
  await field(page, "Method").selectOption("row-swap");
  await button(page, "Start search").click();
  await expect(page.getByRole("alert")).toContainText("reweight and exact can");
  await button(page, "Try auto").click();
  await expectFigures(page, { status: "minimum", floor: 7590, loss: 7592 });
  await expect(page.getByTestId("given-up")).toContainText("r1c1 ≠ r1c3");
  await choose(page, "Puzzles", "Empty grid");
  await expectFigures(page, { completions: "several", rows: 1539 });
});

test("ending above the floor is said, and auto is one click away", async ({ page }) => {
  await page.goto("#sudoku?method=row-swap&max-steps=5&restarts=3&pace=max");
  await search(page, { status: "stopped", steps: 15 });
  await expect(page.getByTestId("status")).toContainText("Not finished. The limits on steps and restarts");
  await expect(page.locator(".plot .restart")).toHaveAttribute("d", /^(M[^M]+){2}$/);
  await button(page, "Can the floor be reached?").click();
  await expectFigures(page, { status: "floor" });
  await expect(field(page, "Method")).toHaveValue("row-swap");
});

test("an edit ends a search, and nothing from that search arrives later", async ({ page }) => {
  const workersAreIdle = await watchWorkers(page);
  await page.goto(`#sudoku?puzzle=${UNSOLVABLE}&pace=max&time-limit=100`);
  await search(page, { status: "running", steps: /\d{4}/ });
  await button(page, "Pause").click();
  await expectFigures(page, { status: "paused" });
  const steps = await figure(page, "steps");
  await workersAreIdle();
  await expectFigures(page, { steps });
  await button(page, "Resume").click();
  await cell(page, 1, 3).click();
  await page.keyboard.press("Backspace");
  await expectFigures(page, { completions: "one" });
  await workersAreIdle();
  await expectFigures(page, { status: "ready", steps: 0, loss: 9142 });
  expect(await gridText(page)).toBe(STANDARD);
});

test("the table filters, lights the grid, shows its arithmetic and exports", async ({ page }) => {
  await page.goto("./");
  await cell(page, 1, 3).hover();
  await expect(page.locator(".dataframe tr.lit")).toHaveCount(9);
  await field(page, "Role").selectOption("difference");
  await field(page, "Find").fill("r1c1");
  await expect(page.locator(".total")).toContainText("Showing 20 of 1,299");
  await button(page, "r1c1 ≠ r1c2").click();
  await expect(page.getByTestId("arithmetic")).toContainText("−1 |r1c1 − r1c2|11 = −1 |5 − 3|11 = −1");
  await expect(page.locator("[role=gridcell].lit")).toHaveText(["5", "3"]);
  expect((await cellsOf(tableRows(page)))[0]).toEqual([
    "r1c1 ≠ r1c2",
    "difference",
    "r1c1 − r1c2",
    "2",
    "0",
    "2",
    "0",
    "1",
    "−1",
    "−1",
    "",
  ]);
  await field(page, "View").selectOption("matrix");
  expect((await cellsOf(tableRows(page)))[0].slice(2, 7)).toEqual(["−1", "0", "1", "−1", "0"]);
  await field(page, "Violated only").check();
  await expect(tableRows(page)).toHaveCount(0);
  expect((await download(page, button(page, "Export CSV"))).trim().split("\n")).toHaveLength(1300);
});

test("a bad paste changes nothing, and a file of many can be leafed through", async ({ page }) => {
  await page.goto("./");
  await give(page, "paste", UNSOLVABLE.match(/.{9}/g).join("\n").replace("8...6...3", "8...6..."));
  await expect(page.getByRole("alert")).toContainText("line 4 has 8 cells");
  expect(await gridText(page)).toBe(STANDARD);
  const second = `${STANDARD.slice(0, 80)}.`;
  await openFile(page, "two.sdm", `${UNSOLVABLE}\n${second}`);
  await button(page, "Next").click();
  await expect.poll(() => gridText(page)).toBe(second);
  await give(
    page,
    "drop",
    STANDARD.replaceAll(".", "0")
      .match(/.{9}/g)
      .map((row) => `[${[...row]}],`)
      .join("\n"),
  );
  await expect.poll(() => gridText(page)).toBe(STANDARD);
});

test("generated puzzles have one solution, and a hard one is solved", async ({ page }) => {
  await page.goto("#sudoku?pace=max");
  await expectFigures(page, { status: "ready" });
  for (const name of ["Medium", "Hard"]) {
    const before = await gridText(page);
    await choose(page, "Puzzles", name);
    await expect.poll(() => gridText(page)).not.toBe(before);
    await expectFigures(page, { completions: "one" });
  }
  const puzzle = await gridText(page);
  await search(page, { status: "floor" });
  expectSolved(await gridText(page), puzzle);
});

test("a light weight is allowed, but nothing is then promised", async ({ page }) => {
  await page.goto("#sudoku?pace=max");
  await field(page, "Objective").selectOption("expanded");
  await expectFigures(page, { rows: 1569, floor: 12798 });
  await field(page, "Pinning weight").fill("5");
  await expect(page.locator(".hypotheses")).toContainText("the pinning weight 5 is not above the incident weight 20");
  await search(page, { status: "stopped", floor: "" });
  await field(page, "Prime").fill("12");
  await expect(page.getByRole("alert")).toContainText("12 is not a prime");
});

test("the grid can be edited under a bad setting from a link", async ({ page }) => {
  await page.goto("#sudoku?prime=12");
  await cell(page, 1, 3).click();
  await page.keyboard.press("4");
  await expect.poll(() => gridText(page)).toBe(`534${STANDARD.slice(3)}`);
});

test("mihara runs until stopped, and its consensus loss never rises", async ({ page }) => {
  await page.goto("#sudoku?method=mihara&pace=max");
  await search(page, { status: "running", steps: /\d{4}/ });
  await button(page, "Stop").click();
  await expectFigures(page, { status: "stopped" });
  await expect(page.locator(".plot")).toHaveCount(2);
  const losses = (await download(page, await inMenu(page, "Chart", "Save points")))
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",")[2]));
  expect(losses.length).toBeGreaterThan(2);
  expect(losses).toEqual(losses.toSorted((a, b) => b - a));
  await field(page, "Positive complement").check();
  await expect(page.locator(".total")).toContainText("13,449 rows, modulo 19, with floor 20,718");
});
