// Writing a model: the editor, the objective, and answers in their own shape.

import { button, choose, editor, expect, expectFigures, search, test, withText } from "./support.mjs";

const model = (text) => withText("alldiff", text, "&method=auto");
const KNAPSACK = "a, b, c in 0..1\n5a + 4b + 3c <= 8\nmaximize 6a + 5b + 4c";

test("an objective is the headline, and none of its rows is a broken constraint", async ({ page }) => {
  await page.goto(model(KNAPSACK));
  await search(page, { status: "minimum", "objective-value": 10 });
  await expect(page.getByTestId("objective-value")).toHaveText("Maximum 10");
  await expect(page.locator(".verdict")).not.toContainText("No solution");
  await expect(page.getByTestId("given-up")).toContainText("No constraint is violated");
  await expect(page.locator(".listed .tile")).toHaveText(["a1", "b0", "c1"]);
});

test("a long search shows its best value and its bound", async ({ page }) => {
  const ruler = "m[1..11] in 0..120\nfor i in 1..10: m[i] < m[i + 1]\n";
  await page.goto(model(`${ruler}alldifferent(m[j] - m[i] for i in 1..11, j in i+1..11)\nminimize m[11]`));
  await search(page, { status: "running" });
  await expect(page.getByTestId("objective-value")).toHaveText(/^Best so far \d+, and the best is at least [1-9]/);
});

test("what cannot hold has no objective, and the turn of its loop is named", async ({ page }) => {
  await page.goto(model("x[1..3] in 1..3\nx[2] = 3\nfor i in 1..2: x[i] < x[i + 1]\nmaximize x[1]"));
  await expect(page.getByTestId("reasons")).toContainText("(line 3, i = 2)");
  await search(page, { status: "minimum" });
  await expect(page.getByTestId("status")).toContainText("No solution");
  await expect(page.getByTestId("objective-value")).toHaveCount(0);
});

test("a helper follows a value that is changed by hand", async ({ page }) => {
  await page.goto(model("a, b in 1..3\nminimize abs(a - 3) + abs(b - 1)"));
  await expectFigures(page, { "objective-value": 2 });
  await page.locator(".chip").first().click();
  await expectFigures(page, { "objective-value": 1 });
  await expect(page.locator(".chip")).toHaveCount(2);
});

test("a row and a table are drawn as they were declared", async ({ page }) => {
  await page.goto(model("v[0..2], t[1..2, 1..3], z in 1..2\nv[1] = 2, t[2, 1] = 2, sum(v) + sum(t) + z = 12"));
  await search(page, { status: "floor" });
  await expect(page.locator(".shapes > div")).toHaveText(["v011221", "t111211", "z1"]);
  await choose(page, "Examples", "Map");
  await expect(page.locator(".graph .capital").first()).toBeAttached();
});

for (const [name, text, fault] of [
  ["alldiff", "a, b in 1..3\na + cost < 3 # why", "cost"],
  ["csp", "a or b\na and ) b # why", ")"],
]) {
  test(`the editor of #${name} takes the column, colours, underlines and offers its crib`, async ({ page }) => {
    await page.setViewportSize({ width: 1366, height: 690 });
    await page.goto(`#${name}`);
    const height = async () => (await page.locator(".editor").boundingBox()).height;
    const atRest = await height();
    await editor(page).focus();
    const focused = await height();
    expect(focused).toBeGreaterThan(1.25 * atRest);

    await editor(page).fill(text);
    await expect(page.locator(".gutter .at-fault")).toHaveText(fault);
    await expect(page.getByRole("alert").filter({ hasText: "line 2" })).toBeInViewport({ ratio: 1 });
    expect(await height()).toBe(focused);
    await expect(page.locator(".gutter .comment")).toHaveText("# why");
    await button(page, "See what you can write").click();
    const crib = page.getByRole("complementary", { name: "Syntax" });
    expect(await crib.evaluate((panel) => panel.scrollHeight - panel.clientHeight)).toBe(0);
    await editor(page).click();
    await expect(crib).toBeInViewport({ ratio: 1 });
  });
}

test("the crib's lines make a model", async ({ page }) => {
  await page.goto("#alldiff");
  await button(page, "Syntax").click();
  await editor(page).fill((await page.locator(".crib dt").allTextContents()).join("\n"));
  await expect(page.getByTestId("reading")).toContainText("24 unknowns");
});
