import {
  button,
  cell,
  choose,
  download,
  editor,
  expect,
  expectFigures,
  expectSolved,
  field,
  figure,
  gridText,
  openFile,
  STANDARD,
  search,
  test,
  withText,
} from "./support.mjs";

const PROBLEMS = { sudoku: ".board", csp: ".editor", alldiff: ".drawing", frame: ".sheet" };
const map = (page) => page.getByRole("application", { name: "Map of the rows" });
const curve = (page) => page.getByRole("slider", { name: "Loss curve" });
const marks = async (page, layer) => (await map(page).locator(layer).getAttribute("d")).split("z").length - 1;
const costs = (page) => page.locator(".price .cost");

for (const viewport of [
  { width: 1366, height: 690 },
  { width: 1920, height: 1000 },
]) {
  test(`the whole stage is in view at ${viewport.width} by ${viewport.height}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    for (const [name, problem] of Object.entries(PROBLEMS)) {
      await page.goto(`#${name}?pace=max`);
      const ids = ["row-map", "focus", "ledger", "curve", ...(name === "csp" ? ["decoding"] : [])];
      const parts = [page.locator(problem), button(page, "Start search"), ...ids.map((id) => page.getByTestId(id))];
      for (const part of parts) await expect(part).toBeInViewport({ ratio: 1 });
      await search(page, { status: "floor" });
      for (const part of parts) await expect(part).toBeInViewport({ ratio: 1 });
    }
  });
}

test("on a phone the grid, the loss and Start are in view, and the rows are a tap away", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 750 });
  await page.goto("./");
  for (const part of [
    page.getByRole("grid"),
    page.getByTestId("loss"),
    button(page, "Start search"),
    button(page, "Puzzles"),
  ])
    await expect(part).toBeInViewport({ ratio: 1 });
  await button(page, "Rows").click();
  for (const id of ["row-map", "focus", "loss"]) await expect(page.getByTestId(id)).toBeInViewport({ ratio: 1 });
});

test("the ledger derives the floor and accounts for the gap", async ({ page }) => {
  await page.goto("#sudoku?pace=max");
  await expectFigures(page, { positive: 9639, negative: -497 });
  await expect(page.getByTestId("ledger")).toContainText(/51 × 8 × 21\s*8,568.*810 × −1\s*−810/);
  await page.getByTestId("gap").getByText("51 blanks in no well").hover();
  await expect(page.getByRole("tooltip")).toHaveText(/^1,071 for 51 blanks.*313 for 313 pairs/);
  await search(page, { status: "floor", positive: 8568, negative: -810 });
});

test("the map has a mark for each row, and follows edits and searches", async ({ page }) => {
  await page.goto("#sudoku?method=row-swap");
  await expect.poll(() => marks(page, ".wells")).toBe(489);
  expect(await marks(page, ".rewards")).toBe(810);
  await cell(page, 1, 3).press("4");
  await expect(page.getByTestId("edit-note")).toHaveText("r1c3: nine wells became one well. The floor fell by 168.");
  expect(await marks(page, ".wells")).toBe(481);
  await button(page, "Step").click();
  await expectFigures(page, { steps: 1 });
  const clashes = (await figure(page, "loss")) - 7590;
  expect(await marks(page, ".violated")).toBe(clashes);
  await expect(map(page)).toHaveAccessibleDescription(new RegExp(`481 positive rows.* ${clashes} violated`));
});

test("a mark names its row and lights its cells, by pointer or by keyboard", async ({ page }) => {
  await page.goto("./");
  const [caption, lit] = [page.getByTestId("row-caption"), page.locator("[role=gridcell].lit")];
  await cell(page, 1, 1).click();
  await map(page).press("ArrowDown");
  await expect(caption).toContainText("r1c1 ≠ r1c2");
  await expect(lit).toHaveText(["5", "3"]);
  const ring = await map(page).locator(".ring").boundingBox();
  await map(page).press("ArrowUp");
  await expect(caption).toContainText("A clue of r1c1, at 5");
  await page.mouse.move(ring.x + ring.width / 2, ring.y + ring.height / 2);
  await expect(caption).toContainText("r1c1 ≠ r1c2");
  await page.mouse.down();
  await page.mouse.up();
  await page.mouse.move(0, 0);
  await expect(lit).toHaveText(["5", "3"]);
});

test("the focus prices every value, and follows the weight and the prime", async ({ page }) => {
  await page.goto("./");
  await expect(costs(page)).toHaveText(["+35", "0", "0", "+1", "0", "+1", "+1", "+1", "+1", "+1", "+21"]);
  await field(page, "Pinning weight").fill("30");
  await expect(costs(page).last()).toHaveText("+30");
  await button(page, "10, not allowed: costs +30").click();
  await expect(cell(page, 1, 3)).toHaveAccessibleName(/10, tried, not allowed/);
  await field(page, "Prime").fill("7");
  await expect(page.locator(".own-rows")).toContainText("1 well nearly hit, modulo 7");
});

test("trial digits lower the loss, leave the rows, survive a reload and start a search", async ({ page }) => {
  await page.goto("#sudoku?method=reweight&pace=max");
  await button(page, "Try digits").click();
  await cell(page, 1, 1).click();
  await page.keyboard.type("534678912");
  await expectFigures(page, { positive: 9639 - 6 * 21 });
  await page.reload();
  await expectFigures(page, { rows: 1299, floor: 7758, positive: 9639 - 6 * 21 });
  await button(page, "Step").click();
  await curve(page).press("Home");
  await expect.poll(async () => (await gridText(page)).slice(0, 9)).toBe("534678912");
  await button(page, "Resume").click();
  await expectFigures(page, { status: "floor" });
});

test("typing fills a row, and selection shows peers and equal digits", async ({ page }) => {
  await page.goto("./");
  await choose(page, "Puzzles", "Empty grid");
  await cell(page, 1, 1).click();
  await page.keyboard.type("200080300002");
  expect((await gridText(page)).slice(0, 13)).toBe("2...8.3....2.");
  await expect(cell(page, 2, 4)).toBeFocused();
  await cell(page, 1, 1).click();
  await expect(page.locator("[role=gridcell].peer")).toHaveCount(20);
  await expect(page.locator("[role=gridcell].equal")).toHaveText(["2", "2"]);
});

test("the curve goes back to any step, by key or by drag", async ({ page }) => {
  await page.goto("#sudoku?method=row-swap&pace=max");
  const seen = [];
  for (let step = 1; step <= 3; step++) {
    await button(page, "Step").click();
    await expectFigures(page, { steps: step });
    seen.push([await gridText(page), await figure(page, "loss")]);
  }
  await button(page, "Resume").click();
  await expectFigures(page, { status: "floor" });
  await curve(page).press("Home");
  await expectFigures(page, { loss: 7805 });
  for (const [grid, loss] of seen) {
    await curve(page).press("ArrowRight");
    await expect.poll(() => gridText(page)).toBe(grid);
    await expectFigures(page, { loss });
  }
  const box = await curve(page).boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await expect(curve(page)).toHaveAttribute("aria-valuenow", /^\d\d$/);
  await page.mouse.move(box.x + box.width + 10, box.y);
  await page.mouse.up();
  await expectFigures(page, { loss: 7758, steps: 227 });
});

test("an answer can be copied and saved, and saying so moves nothing", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("#sudoku?pace=max");
  await search(page, { status: "floor" });
  const before = await page.getByRole("grid").boundingBox();
  await button(page, "Copy answer").click();
  await expect(page.getByTestId("notice")).toContainText("Copied");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^# Solved\./);
  expectSolved(copied.replace(/^#.*|\s/gm, ""), STANDARD);
  expect(await download(page, button(page, "Save answer"))).toBe(copied);
  await choose(page, "Share", "Copy link");
  await expect(page.getByTestId("notice")).toContainText("Link copied");
  expect(await page.getByRole("grid").boundingBox()).toEqual(before);
});

test("a fault is in view on a small screen", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 690 });
  for (const name of ["csp", "alldiff"]) {
    await page.goto(`#${name}`);
    await page.locator(`.${name} .editor`).waitFor();
    await editor(page).fill("a or (");
    await expect(page.getByRole("alert")).toBeInViewport({ ratio: 1 });
  }
});

test("no two vertices of a drawing overlap, and a map has its north at the top", async ({ page }) => {
  const boxes = (selector) =>
    page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect()));
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  await page.goto("#alldiff");
  const [argentina, venezuela] = await Promise.all(
    ["Argentina", "Venezuela"].map((name) => page.locator(".graph text", { hasText: name }).boundingBox()),
  );
  expect(venezuela.y).toBeLessThan(argentina.y);
  for (const [sample, drawn] of [
    ["Map", ".graph text"],
    ["Exam timetable", ".graph rect"],
    ["Latin square", ".picture .tile"],
  ]) {
    await choose(page, "Examples", sample);
    await expect.poll(async () => (await boxes(drawn)).length, { message: sample }).toBeGreaterThan(6);
    const all = await boxes(drawn);
    expect(all.filter((a, index) => all.slice(0, index).some((b) => overlap(a, b)))).toEqual([]);
  }
});

test("a large file is announced while it is read, and a wheel notch skips none of its rows", async ({ page }) => {
  await page.goto(withText("alldiff", "a in 1..2"));
  await page.getByTestId("notice").evaluate((notice) => {
    window.said = [];
    new MutationObserver(() => window.said.push(notice.textContent)).observe(notice, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  await openFile(page, "wide.col", `c ${"padding ".repeat(20_000)}\np edge 12000 0`);
  await expect(field(page, "Colours")).toHaveValue("1");
  await field(page, "Colours").fill("100");
  await expectFigures(page, { rows: 1_200_000 });
  expect(await page.evaluate(() => window.said[0])).toContain("Reading wide.col…");
  const table = page.getByRole("region", { name: "Dataframe rows" });
  await table.hover();
  await page.mouse.wheel(0, 120);
  await expect(table.locator("tbody tr").first()).toHaveAttribute("aria-rowindex", "6");
});

test("a digit typed in the last instant before leaving is kept", async ({ page }) => {
  await page.goto("#sudoku");
  await cell(page, 1, 3).click();
  const saved = await page.evaluate(() => {
    const before = JSON.stringify(sessionStorage);
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "4", bubbles: true }));
    dispatchEvent(new PageTransitionEvent("pagehide"));
    return JSON.stringify(sessionStorage) !== before;
  });
  expect(saved).toBe(true);
  await page.reload();
  await expectFigures(page, { rows: 1291 });
});
