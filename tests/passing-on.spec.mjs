import { readFile } from "node:fs/promises";
import {
  button,
  cell,
  choose,
  download,
  expect,
  expectFigures,
  inMenu,
  STANDARD,
  search,
  test,
  withText,
  wordsInView,
} from "./support.mjs";

const stored = (page) => page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));

async function copied(page, entry) {
  await choose(page, "Share", entry);
  await expect(page.getByTestId("notice")).toContainText(/copied/i);
  return page.evaluate(() => navigator.clipboard.readText());
}

test("no word on a first screen is small", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 690 });
  for (const name of ["sudoku", "csp", "alldiff", "frame"]) {
    await page.goto(`#${name}`);
    await page.locator(`.${name} .plot`).waitFor();
    const { least } = await wordsInView(page, "[role=grid], .editor, .sheet table");
    expect(least, name).toBeGreaterThanOrEqual(13);
  }
});

test("a term explains itself to the pointer and to the keyboard", async ({ page }) => {
  await page.goto("./");
  await page.getByTestId("ledger").getByText("floor", { exact: true }).hover();
  await expect(page.getByRole("tooltip")).toContainText("Only a solution");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toHaveCount(0);
  await page.getByText("regression", { exact: true }).press("Tab");
  await expect(page.getByRole("tooltip")).toContainText("the prime p divides it");
});

test("a long run is a band, and its dot is the point shown", async ({ page }) => {
  await page.goto("#sudoku?method=zubarev&pace=max&max-steps=3000&restarts=1&beta-end=1");
  await search(page, { status: "stopped" });
  const end = async (part) => (await page.locator(`.plot ${part}`).getAttribute("d")).split(/M(?=\d)/)[1].match(/\d+/g);
  await expect(page.locator(".plot .band")).toHaveCount(1);
  expect((await end(".line.main")).slice(-2)).toEqual((await end(".cursor")).slice(0, 2));
  await expect(page.getByTestId("curve")).toContainText("from +1,384, as blanks drop into wells");
});

test("a shared link replays its run, and the message covers no control", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("#sudoku?method=row-swap&pace=max");
  const link = await copied(page, "Copy a link that replays the search");
  const notice = await page.getByTestId("notice").boundingBox();
  const [share, start] = await Promise.all(["Share", "Start search"].map((name) => button(page, name).boundingBox()));
  expect([share.y + share.height <= notice.y, notice.y + notice.height <= start.y]).toEqual([true, true]);
  const other = await context.newPage();
  await other.goto(link);
  await expectFigures(other, { status: "floor", steps: 227 });
});

test("an embedded page is the stage alone, and neither reads nor writes a draft", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("#sudoku");
  await cell(page, 1, 3).press("4");
  await expectFigures(page, { rows: 1291 });
  expect(await copied(page, "Copy an iframe, to embed it")).toMatch(
    /^<iframe src="http[^"]*&amp;embed=1&amp;puzzle=534/,
  );
  const before = await stored(page);
  await page.goto("#sudoku?embed=1&run=1&pace=max");
  await expectFigures(page, { rows: 1299, status: "floor" });
  await expect(page.locator("header.site, .headline, .below, footer").filter({ visible: true })).toHaveCount(0);
  await cell(page, 1, 1).press("Delete");
  await expectFigures(page, { rows: 1307 });
  await page.reload();
  await expectFigures(page, { rows: 1299 });
  expect(await stored(page)).toBe(before);
});

test("the grid saves as SVG and as PNG under its own name", async ({ page }) => {
  await page.goto("#sudoku");
  const svg = await download(page, await inMenu(page, "Share", "Save SVG: Grid"));
  expect([...svg.matchAll(/>(\d)<\/text>/g)].map((match) => match[1]).join("")).toBe(STANDARD.replaceAll(".", ""));
  const [file] = await Promise.all([page.waitForEvent("download"), choose(page, "Share", "Save PNG: Grid")]);
  expect(file.suggestedFilename()).toBe("grid.png");
  expect((await readFile(await file.path())).toString("latin1", 1, 4)).toBe("PNG");
});

test("a user's names stay text in a saved figure", async ({ page }) => {
  await page.goto(withText("alldiff", "`<b>&`, b in 1..2\n`<b>&` != b"));
  const svg = await download(page, await inMenu(page, "Share", "Save SVG: Drawing"));
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
        (text) => text.textContent,
      ),
    svg,
  );
  expect(texts).toContain("<b>&");
});
