import {
  button,
  cellsOf,
  download,
  expect,
  expectFigures,
  field,
  openFile,
  STANDARD,
  tableRows,
  test,
} from "./support.mjs";

const section = (page, id) => page.locator("section", { has: page.locator(`#section-${id}`) });

test("the experiments give the paper's medians from the seed alone", async ({ page }) => {
  await page.goto("#paper");
  await button(page, "Run the experiments").click();
  await expect(page.getByText("fewer steps than zubarev on 14 of 18")).toBeVisible();
  const medians = async () => (await cellsOf(tableRows(page, "Computed results"))).map((row) => row[3]);
  expect(await medians()).toEqual(["537.5", "2784", "7040", "4533.5", "8751.5", "9911"]);
  await expect(page.getByText("✓ agrees")).toHaveCount(40);
  expect((await download(page, button(page, "Export the runs as CSV"))).trim().split("\n")).toHaveLength(37);
  await page.getByRole("link", { name: "Watch these 10,751 steps" }).click();
  await field(page, "Pace").selectOption("max");
  await button(page, "Start search").click();
  await expectFigures(page, { status: "floor", steps: 10751 });
});

test("the reader's own design is run, can be stopped, and is kept", async ({ page }) => {
  await page.goto("#paper?section=experiments");
  await field(page, "Puzzles for each count").fill("600");
  await field(page, "Clue counts").fill("24");
  await field(page, "Add reweight").check();
  await button(page, "Run the experiments").click();
  await button(page, "Stop").click();
  await field(page, "Puzzles for each count").fill("2");
  await page.reload();
  await button(page, "Run the experiments").click();
  await expect(tableRows(page, "Computed results")).toHaveText([/^row-swap24/, /^zubarev24/, /^reweight242 of 2/]);
  await expect(tableRows(page, "Results")).toHaveCount(0);
});

test("the small figures follow the reader", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("link", { name: "Valuation" }).click();
  await expect(page.locator("#section-norm")).toBeFocused();
  await field(page, "Number").fill("7/50");
  await field(section(page, "norm"), "Prime").fill("5");
  await expectFigures(page, { valuation: -2, norm: 25, escape: "false" });
  await field(section(page, "wells"), "Pinning weight").fill("3");
  await expectFigures(page, { escape: "true" });
  const losses = async (name) => (await cellsOf(tableRows(page, `${name}: candidates`))).map((row) => row[1]).join();
  expect([await losses("List colouring"), await losses("Two clauses")]).toEqual(["7,7,7,8,8,8,7,8", "4,5,5,5"]);
  await expect(page.getByText("the floor is 6 and the least loss is 7")).toBeVisible();
  await expect(section(page, "reals")).toContainText(/−2 t², which falls without bound.*least at t = 1\/2/s);
  expect((await cellsOf(tableRows(page, "A clause and its complement"))).map((row) => row[3])).toEqual([
    "3",
    "3",
    "3",
    "3",
  ]);
  expect((await cellsOf(tableRows(page, "Misranked units"))).slice(0, 4).map((row) => row[4])).toEqual([
    "1",
    "1/121",
    "1",
    "1/49",
  ]);
  await page.getByRole("link", { name: "Open this example and search it" }).nth(1).click();
  await expectFigures(page, { rows: 6, floor: 4 });
  await expect(page.locator("input[type=file]")).toHaveCount(1);
});

test("a planted law is recovered, unless the noise drowns it", async ({ page }) => {
  await page.goto("#paper");
  await field(page, "Percent corrupted").fill("100");
  await button(page, "Plant a law and recover it").click();
  await expectFigures(page, { recovered: "false" });
  await field(page, "Percent corrupted").fill("10");
  await expect(page.getByTestId("recovered")).toHaveCount(0);
  await button(page, "Plant a law and recover it").click();
  await expectFigures(page, { recovered: "true" });
  await button(page, "Open these samples on the Dataframe page").click();
  await button(page, "Fit the samples").click();
  await expect(tableRows(page, "Digits recovered").last()).toContainText("1,350 of");
});

test("the powers-of-two searches stall, on generated puzzles and on a file", async ({ page }) => {
  await page.goto("#paper");
  await button(page, "Search the standard puzzle").click();
  await expect(page.getByText("ends at 7,758 after 227 steps")).toBeVisible();
  await button(page, "Run E1 and E2 on generated puzzles").click();
  await expect(tableRows(page, "E1 and E2").first()).toHaveText("E1: solved0 of 22500 of 2250✓ agrees");
  await openFile(page, "one.txt", STANDARD);
  await expect(tableRows(page, "E1 and E2").first()).toHaveText("E1: solved0 of 22500 of 45✗ differs");
});

test("the tour works out the floor, decodes a residual and draws a well", async ({ page }) => {
  await page.goto("#paper");
  await expectFigures(page, { "worked-floor": 7758 });
  await field(section(page, "standard"), "Clues").fill("31");
  await expectFigures(page, { "worked-floor": 7590 });
  await field(section(page, "standard"), "Pinning weight").fill("20");
  await expectFigures(page, { "worked-floor": "none" });
  await field(page, "x4 is true").check();
  expect((await cellsOf(tableRows(page, "A residual decoded"))).slice(3)).toEqual([
    ["Minus the residual", "3 = 3 + 5 × 0", "68 = 3 + 5 × 13"],
    ["The remainder says", "3 true literals", "3 true literals"],
    ["The quotient in binary", "0000", "1101"],
    ["Its bits say", "nothing", "x1 and x3 and x4"],
  ]);
  await expect(page.locator(".tree")).toHaveAccessibleName(/2 at its rim and 1 at its deepest/);
});

test("Back returns to the place that was left, on a page and in the tour", async ({ page }) => {
  const scrolled = () => page.evaluate(() => Math.round(scrollY));
  await page.goto("./");
  const [valuation, example] = ["Valuation", "Open this puzzle"].map((name) => page.getByRole("link", { name }));
  await valuation.scrollIntoViewIfNeeded();
  const onPage = await scrolled();
  await valuation.click();
  await example.scrollIntoViewIfNeeded();
  const inTour = await scrolled();
  await example.click();
  await expect.poll(scrolled).toBe(0);
  expect(Math.min(onPage, inTour)).toBeGreaterThan(100);
  for (const place of [inTour, onPage]) {
    await page.goBack();
    await expect.poll(scrolled).toBe(place);
  }
});
