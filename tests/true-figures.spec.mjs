import { button, cell, expect, expectFigures, figure, openFile, search, test, withText } from "./support.mjs";

const numberIn = (text) => {
  const [above, below = 1] = text.replaceAll("−", "-").replace(/[,≈]/g, "").split("/");
  return Number(above) / Number(below);
};

function norm(value, prime) {
  if (value === 0) return 0;
  return value % prime === 0 ? norm(value / prime, prime) / prime : 1;
}

/** The value of a sum of products as the page writes it: `51 × 8 × 21 + 2 × −1`, or `3 − 2·(−4)`. */
function valueOfSum(text) {
  const products = text.replaceAll(" − ", " + −1 × ").split(" + ");
  const factors = (product) =>
    product.split(/ × |·/).map((factor) => numberIn(factor.replace(/[()]/g, "").replace("−−", "")));
  return products.map((product) => factors(product).reduce((a, b) => a * b)).reduce((a, b) => a + b);
}

/** The value of `8 × 21 × 1`, or of `+21 |3 − 1|₁₁`. */
function valueOfRows(text) {
  const [weight, residual, prime] = text.split("|");
  if (residual === undefined) return valueOfSum(weight);
  return valueOfSum(weight.trim()) * norm(valueOfSum(residual), Number(prime));
}

const PROBLEMS = {
  "the standard puzzle": "#sudoku?pace=max",
  "a prime of 3": "#sudoku?prime=3&time-limit=0.2&pace=max",
  "shallow wells": "#sudoku?weight=5&pace=max",
  "weighted pairs": withText(
    "alldiff",
    "a, b, c, d in 1..2\na != b weight 3\na != c\na != d weight 0.5\nb != c",
    "&method=auto",
  ),
  "sums under a small prime": withText("alldiff", "a, b in 0..2\na + 2*b <= 3\na - b = 1", "&prime=3&method=auto"),
};

for (const [name, link] of Object.entries(PROBLEMS)) {
  test(`each formula gives the figure beside it: ${name}`, async ({ page }) => {
    await page.goto(link);
    await expectFigures(page, { status: "ready" });
    for (const isSearched of [false, true]) {
      if (isSearched) await search(page, { status: /floor|minimum|stopped/ });
      const texts = (all) =>
        all.map((row) => [...row.querySelectorAll(".math, .product, td")].map((part) => part.textContent));
      const ownRows = await page.locator(".own-rows li").evaluateAll(texts);
      expect(ownRows.length).toBeGreaterThan(1);
      for (const [formula, total] of ownRows)
        expect(valueOfRows(formula), formula).toBeCloseTo(numberIn(total), total.startsWith("≈") ? 2 : 9);
      const hasFloor = (await figure(page, "floor")) !== "";
      for (const [sum, atBest] of await page.locator(".ledger tbody tr:has(.product)").evaluateAll(texts)) {
        if (!hasFloor) expect(sum).toBe("");
        else if (!sum.includes("weights")) expect(valueOfSum(sum), sum).toBe(numberIn(atBest));
      }
    }
  });
}

test("a caption gives what a value costs, where that is only a part of a well", async ({ page }) => {
  await page.goto(withText("frame", "x,y,target,weight,prime\n1,0,0,5,3\n1,0,2,5,3\n0,1,1,5,3\n1,-1,0,-4,3"));
  // 3 is a third of the way from the well at 0, and misses that at 2 as 0 does.
  await page.getByText("What each value would cost").hover();
  await expect(page.getByRole("tooltip")).toContainText("3 never pays: it costs 5/3 more in wells");
});

test("a price below nothing hangs below the others", async ({ page }) => {
  await page.goto("#sudoku?prime=3");
  const gain = page.locator('.price[aria-label*="costs −"]').first();
  const [bar, base] = [await gain.locator(".gain").boundingBox(), await gain.locator(".in-wells").boundingBox()];
  expect(base.height).toBe(0);
  expect(bar.y + bar.height).toBeGreaterThan(base.y + 3);
});

test("a Sudoku solved under a broken hypothesis is said to be, with no floor", async ({ page }) => {
  await page.goto("#sudoku?weight=5&pace=max");
  await search(page, { status: "stopped" });
  await expect(page.getByTestId("status")).toContainText(/Solved.*no floor is claimed/);
});

test("a broken line is told in the user's values, and not in their labels", async ({ page }) => {
  await page.goto(withText("alldiff", "n in {5, 8}\nn != 5\nn != 8 weight 3", "&method=auto"));
  await search(page, { status: "minimum" });
  await expect(page.getByTestId("given-up")).toContainText("n ≠ 5");
});

test("a cage that no digits can fill is named, and can be removed", async ({ page }) => {
  await page.goto("#sudoku");
  await openFile(page, "killer.txt", `${". . . .\n".repeat(4)}cage 3: r1c1 r1c2\ncage 8: r3c3 r3c4`);
  await button(page, "Remove the cage of 8 at r3c3").click();
  await expect(page.getByTestId("reasons")).toHaveCount(0);
  await expect(cell(page, 1, 1)).toBeVisible();
  await expect(page.getByTestId("completions")).toContainText("1 cage");
});

test("an opened file can be seen as it was understood, with the lines that were skipped", async ({ page }) => {
  await page.goto("#sudoku");
  await openFile(page, "four.txt", "My first puzzle\n1,,,\n,,2,\n,3,,\n,,,4\n");
  const notice = await page.getByTestId("notice").boundingBox();
  expect(notice.y + notice.height).toBeLessThanOrEqual((await button(page, "Start search").boundingBox()).y);
  await button(page, "Show what was understood").click();
  await expect(page.getByLabel("The problem as it was understood")).toHaveValue("1 . . .\n. . 2 .\n. 3 . .\n. . . 4\n");
  await expect(page.getByTestId("notice")).toContainText("Line 1 was skipped");
});

test("a bound on a loss that has no floor is not taken for there being no solution", async ({ page }) => {
  const rows = "x,y,target,weight,prime\n1,0,0,4,2\n1,0,1,4,2\n0,1,0,4,2\n0,1,1,4,2\n1,1,0,-1,2";
  await page.goto(withText("frame", rows, "&method=auto"));
  await search(page, { status: "minimum", floor: "" });
  await expect(page.locator(".verdict")).not.toHaveClass(/no-solution/);
  await expect(button(page, "Why not?")).toHaveCount(0);
});
