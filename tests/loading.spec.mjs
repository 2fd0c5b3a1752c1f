import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { button, cell, editor, expect, expectFigures, give, openFile, search, test } from "./support.mjs";

const REST = /rest-\w+\.wasm$/;

/** Keeps the fetches of a file waiting, until the function given back is called. */
async function hold(scope, address) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await scope.route(address, async (route) => {
    if (route.request().resourceType() !== "xhr") await released;
    await route.continue();
  });
  return release;
}

test("the grid is usable within 500 KB gzipped", async ({ page }) => {
  const loaded = new Set(["index.html"]);
  page.on("response", (response) => loaded.add(response.url().split("/").at(-1)));
  await hold(page, REST);
  await page.goto("#sudoku?pace=max");
  await expectFigures(page, { rows: 1299 });
  const sizes = readdirSync("dist")
    .filter((name) => loaded.has(name))
    .map((name) => gzipSync(readFileSync(`dist/${name}`)).length);
  expect(sizes.length).toBeGreaterThan(3);
  expect(sizes.reduce((total, size) => total + size)).toBeLessThanOrEqual(500_000);

  await cell(page, 1, 3).click();
  await page.keyboard.type("1");
  await expectFigures(page, { rows: 1291 });
  await page.keyboard.press("ControlOrMeta+z");
  await search(page, { status: "floor" });
  expect([...loaded].filter((name) => REST.test(name))).toEqual([]);
});

test("another page waits for the second part, and the grid works meanwhile", async ({ page }) => {
  const release = await hold(page, REST);
  await page.goto("#sudoku");
  await page.getByRole("link", { name: "Boolean CSP" }).click();
  await expect(button(page, "Start search")).toBeVisible();
  await expect(page.getByRole("grid")).toBeVisible();
  release();
  await expect(editor(page)).toBeVisible();
});

test("a paste that comes before the second part is still read", async ({ page }) => {
  await hold(page, REST);
  await page.goto("#sudoku");
  await expectFigures(page, { rows: 1299 });
  await give(page, "paste", "p cnf 2 1\n1 -2 0\n");
  await expect(editor(page)).toHaveValue(/p cnf 2 1/);
});

test("a second part that cannot be fetched is named, and is fetched again", async ({ page }) => {
  await page.route(REST, (route) => route.abort());
  await page.goto("#sudoku");
  await page.getByRole("link", { name: "Boolean CSP" }).click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.unroute(REST);
  await page.getByRole("link", { name: "All-different" }).click();
  await expect(editor(page)).toBeVisible();
  await expect(page.getByText("could not be loaded")).toHaveCount(0);
});

test("a packed file that is slow to unpack does not land on a later paste", async ({ page }) => {
  const release = await hold(page.context(), /worker_bg/);
  await page.goto("#csp?pace=max");
  await openFile(page, "slow.cnf.gz", gzipSync("p cnf 2 1\n1 2 0\n"));
  await expect(page.getByTestId("notice")).toContainText("Reading slow.cnf.gz");
  await give(page, "paste", "later or last");
  await expect(editor(page)).toHaveValue("later or last");
  release();
  await search(page, { status: "floor" });
  await expect(editor(page)).toHaveValue("later or last");
});
