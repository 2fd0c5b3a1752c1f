import {
  button,
  choose,
  download,
  editor,
  expect,
  expectFigures,
  field,
  figure,
  openFile,
  search,
  tableRows,
  test,
  withText,
} from "./support.mjs";

const clique = (size) =>
  Array.from({ length: size }, (_, a) => Array.from({ length: a }, (_, b) => `e ${a + 1} ${b + 1}\n`).join("")).join(
    "",
  );

test("the paper's list colouring has its eight rows and eight losses", async ({ page }) => {
  await page.goto("#alldiff");
  await choose(page, "Examples", "The paper's example");
  await expectFigures(page, { rows: 8, floor: 7 });
  const losses = [];
  for (const point of ["1,2,1", "1,2,3", "1,3,1", "1,3,3", "2,2,1", "2,2,3", "2,3,1", "2,3,3"]) {
    await field(page, "Point").fill(point);
    losses.push(Number(await figure(page, "loss")));
  }
  expect(losses).toEqual([7, 7, 7, 8, 8, 8, 7, 8]);
  await expect(page.locator(".graph .conflict")).toHaveAttribute("d", /^M[^M]+$/);
  await field(page, "Point").fill("6,2,3");
  await field(page, "Metric").selectOption("discrete");
  await expectFigures(page, { loss: "38/5", total: 10 });
});

test("a search that stays above the floor leads to a proof", async ({ page }) => {
  await page.goto("#alldiff?method=reweight&pace=max&time-limit=0.2");
  await choose(page, "Examples", "Uncolourable triangle");
  await search(page, { status: "stopped", floor: 6, loss: 7 });
  await button(page, "Can the floor be reached?").click();
  await expectFigures(page, { status: "minimum", loss: 7 });
  await expect(field(page, "Method")).toHaveValue("reweight");
  await field(page, "Method").selectOption("exact");
  await search(page, { status: "minimum" });
  await expect(page.locator(".plot .earlier")).toHaveCount(0);
  await expect(page.getByTestId("given-up")).toContainText("1 constraint given up");
});

test("every sample compiles, and exact settles it", async ({ page }) => {
  for (const [name, statuses] of Object.entries({
    csp: "floor floor floor minimum",
    alldiff: "floor floor minimum minimum floor",
    frame: "floor stopped",
  })) {
    await page.goto(`#${name}?method=exact&pace=max`);
    for (const [index, status] of statuses.split(" ").entries()) {
      await page.locator(`.${name}`).getByRole("button", { name: "Examples" }).click();
      await page.locator(`.${name} .samples button`).nth(index).click();
      await search(page, { status });
    }
  }
});

test("an unfinished proof is stopped, with its bounds", async ({ page }) => {
  await page.goto(withText("alldiff", clique(30), "&method=exact&colours=13&max-steps=0"));
  await search(page, { status: "stopped" });
  await expect(page.getByText("Proved at least", { exact: true })).toBeVisible();
});

test("a large DIMACS graph takes a number of colours, and is drawn as tiles", async ({ page }) => {
  await page.goto("#alldiff?pace=max");
  await openFile(
    page,
    "ring.col",
    `p edge 901 901\n${Array.from({ length: 901 }, (_, index) => `e ${index + 1} ${((index + 1) % 901) + 1}\n`).join("")}`,
  );
  await expect(field(page, "Colours")).toHaveValue("3");
  await field(page, "Colours").fill("4");
  await search(page, { rows: 901 * 5, status: "floor" });
  expect(await page.locator(".graph *").count()).toBeLessThan(10);
});

test("a Sudoku can be sent on as text, and then as a dataframe", async ({ page }) => {
  await page.goto("./");
  await choose(page, "Share", "Send to Models");
  await expect(editor(page)).toHaveValue(/alldifferent\(r1c1, r1c2/);
  await expectFigures(page, { rows: 1299, floor: 7758 });
  await button(page, "Send to the Dataframe page").click();
  await expect(page).toHaveURL(/#frame$/);
  await field(page, "Pace").selectOption("max");
  await search(page, { rows: 1299, status: "floor", loss: 7758 });
  await page.goBack();
  await expect(page).toHaveTitle(/^Models/);
});

test("a dataframe is edited as a table, and a failing hypothesis is named", async ({ page }) => {
  await page.goto("#frame?pace=max");
  await expect(page.locator(".hypotheses .holds")).toHaveCount(3);
  await search(page, { status: "floor", loss: 28 });
  await field(page, "weight, line 11").fill("-4");
  await expect(page.locator(".hypotheses .fails")).toContainText("domination fails on a");
  await field(page, "weight, line 11").fill("many");
  await expect(page.getByRole("alert")).toContainText('line 11, column 6: found "many"');
  await field(page, "weight, line 11").fill("-1");
  await field(page, "a, line 10").fill("13");
  await expect(page.locator(".hypotheses .fails")).toContainText("row equation can have the residual");
  await field(page, "Name of column 2").fill("");
  await field(page, "Name of column 2").pressSequentially("weights");
  await field(page, "prime, line 2").fill("13");
  await expect(page.locator(".chip").first()).toContainText("weights = ");
  await expect(field(page, "prime, line 12")).toHaveValue("13");
  await button(page, "Add a coefficient").click();
  await expect(page.locator(".hypotheses")).toContainText("x1 has no well");
});

test("a rational point is evaluated exactly, and snaps down into the domain", async ({ page }) => {
  await page.goto("#frame");
  await openFile(page, "rows.csv", "x;y;target;weight;prime\n1;0;0;2,5;5\n1;0;1;2,5;5\n0;1;2;3;5\n1;-1;0;-1;5");
  await field(page, "Point").fill("7/5, 27");
  await expectFigures(page, { loss: "503/25" });
  for (const loss of ["81/50", "3/2"]) {
    await button(page, "Snap one coordinate").click();
    await expectFigures(page, { loss });
  }
  await expect(page.getByTestId("snaps").locator("li")).toHaveText([
    /x: 7\/5 → 0. The loss falls/,
    /y: 27 → 2. The loss falls/,
  ]);
  await expect(button(page, "Snap one coordinate")).toBeDisabled();
});

test("a CSV of samples is fitted digit by digit", async ({ page }) => {
  const samples = Array.from(
    { length: 40 },
    (_, index) => `${index},${index * index},${index % 10 === 3 ? 1 : 117 * index + 8 * index * index}`,
  );
  await page.goto("#frame");
  await openFile(page, "samples.csv", `t,square,y\n${samples.join("\n")}`);
  await field(page, "Modulus").fill("7");
  await button(page, "Fit the samples").click();
  await expect(tableRows(page, "Digits recovered")).toHaveCount(4);
  await expect(page.getByTestId("law").getByRole("definition")).toHaveText(["117", "8"]);
});

test("names that look like markup or formulas stay text", async ({ page }) => {
  for (const [name, text] of [
    ["csp", "`<b>x</b>` xor `=1+1`"],
    ["alldiff", "`<b>x</b>`, `=1+1` in {`<b>`, b}\n`<b>x</b>` != `=1+1`"],
    ["frame", "<b>x</b>,=1+1,target,weight,prime\n1,0,0,2,5\n0,1,1,2,5"],
  ]) {
    await page.goto(withText(name, text));
    await expect(page.locator(`.${name} .chip`).first()).toContainText("<b>x</b> = ");
    await search(page, { status: "floor" });
    await expect(page.locator("b", { hasText: /^x$/ })).toHaveCount(0);
    expect(await download(page, button(page, "Export CSV"))).toMatch(/^row,<b>x<\/b>,'=1\+1,target/);
  }
});
