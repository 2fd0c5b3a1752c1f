import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import {
  button,
  cell,
  choose,
  editor,
  expect,
  expectFigures,
  give,
  openFile,
  search,
  test,
  withText,
} from "./support.mjs";

const REST = /rest-\w+\.wasm$/;

/** Keeps the fetches of a file waiting, until the function given back is called. */
async function hold(scope, address) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await scope.route(address, async (route) => {
    await released;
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
  await button(page, "Run the comparison").click();
  await expect(page.getByTestId("compare-seconds")).toBeVisible();
  await choose(page, "Puzzles", "Killer");
  await expect(page.getByTestId("completions")).toContainText("cages");
  await page.reload();
  await expect(page.getByTestId("completions")).toContainText("cages");
});

test("another page waits for the second part, and says so", async ({ page }) => {
  const release = await hold(page, REST);
  await page.goto(withText("csp", "a or b"));
  await expect(page.locator("#main").getByRole("status")).toHaveText("Loading…");
  await page.getByRole("link", { name: "Sudoku" }).click();
  await choose(page, "Share", "Send to All-different");
  await expect(page.locator("#main").getByRole("status")).toHaveText("Loading…");
  release();
  await expectFigures(page, { floor: /./ });
  await page.getByRole("link", { name: "Boolean CSP" }).click();
  await expect(editor(page)).toHaveValue("a or b");
});

test("a second part that arrives just after the stand-in is drawn replaces it", async ({ page }) => {
  await page.goto("#sudoku");
  await expectFigures(page, { rows: 1299 });
  await page.evaluate(async () => {
    await window.padicRest.join();
    // It is missing the first time that the page asks, and there from then on.
    let asked = 0;
    Object.defineProperty(window.padicRest, "isJoined", { get: () => asked++ > 0 });
  });
  await page.getByRole("link", { name: "Boolean CSP" }).click();
  await expect(editor(page)).toBeVisible();
});

test("a paste waits for the second part, and the grid works meanwhile", async ({ page }) => {
  const release = await hold(page, REST);
  await page.goto("#sudoku");
  await give(page, "paste", "p cnf 2 1\n1 -2 0\n");
  await expect(page.getByTestId("notice")).toContainText("Reading the pasted text");
  await cell(page, 1, 3).press("4");
  await expectFigures(page, { rows: 1291 });
  release();
  await expect(editor(page)).toHaveValue(/p cnf 2 1/);
});

test("a second part that cannot be fetched is named, and is fetched again", async ({ page }) => {
  await page.route(REST, (route) => route.abort());
  await page.goto("#sudoku");
  await give(page, "paste", "a or b");
  await expect(page.getByRole("alert")).toContainText("the readers could not be loaded");
  await page.getByRole("link", { name: "Boolean CSP" }).click();
  await expect(page.getByRole("alert")).toContainText("This page could not be loaded");
  await page.unroute(REST);
  await button(page, "Try again").click();
  await expect(editor(page)).toBeVisible();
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
