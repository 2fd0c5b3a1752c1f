import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { button, editor, expect, expectFigures, openFile, SITE, test } from "./support.mjs";

test("the solvers are in the worker's module, and not in the page's own", () => {
  const hasSolver = (stem) => {
    const file = readdirSync(SITE).find((name) => name.startsWith(stem) && name.endsWith(".wasm"));
    // The paths of a crate's sources stay in its panic messages.
    return ["pumpkin-core", "batsat-"].some((crate) => readFileSync(`${SITE}/${file}`).includes(crate));
  };
  expect([hasSolver("app"), hasSolver("worker")]).toEqual([false, true]);
});

test("the worker is fetched once the page has drawn, with no touch", async ({ page }) => {
  const started = page.waitForEvent("worker");
  await page.goto("#learn");
  expect((await started).url()).toContain("worker");
});

test("a packed file opens without a worker", async ({ page }) => {
  await page.context().route(/worker/, (route) => route.abort());
  await page.goto("#csp");
  await openFile(page, "small.cnf.gz", gzipSync("p cnf 2 1\n1 2 0\n"));
  await expect(editor(page)).toHaveValue("p cnf 2 1\n1 2 0\n");
});

test("the tour keeps its results while another page is shown, and leaves none of its fields there", async ({
  page,
}) => {
  await page.goto("#paper");
  await button(page, "Plant a law and recover it").click();
  await expectFigures(page, { recovered: "true" });
  await page.getByRole("link", { name: "Sudoku", exact: true }).click();
  await expectFigures(page, { rows: 1299 });
  await expect(page.locator("input[type=file]")).toHaveCount(1);
  await page.getByRole("link", { name: "The paper", exact: true }).click();
  await expectFigures(page, { recovered: "true" });
});
