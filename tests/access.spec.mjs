import AxeBuilder from "@axe-core/playwright";
import puppeteer from "puppeteer-core";
import { button, cell, expect, expectFigures, expectSolved, field, PAGES, STANDARD, test } from "./support.mjs";

/** Opens everything that folds, and puts the page in the middle of its work. */
async function fill(page, name) {
  if (name === "paper") {
    for (const start of await page.locator("button.primary").all()) await start.click();
    await expect(page.getByText("Finished.")).toHaveCount(4);
  } else {
    await button(page, "Step").click();
    await expectFigures(page, { steps: 1 });
    await page.locator(".row-name").first().click();
  }
  await page.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
}

async function visit(page, name) {
  await page.goto(`#${name}`);
  await page.locator(`.${name} h1`).waitFor({ state: "attached" });
}

for (const name of PAGES) {
  for (const colorScheme of ["light", "dark"]) {
    test(`axe finds nothing on #${name} in ${colorScheme}, idle or at work`, async ({ page }) => {
      const violations = async () =>
        (await new AxeBuilder({ page }).analyze()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await visit(page, name);
      expect(await violations()).toEqual([]);
      await fill(page, name);
      expect(await violations()).toEqual([]);
    });
  }
}

for (const name of PAGES) {
  test(`#${name} fits a window of any width between a phone's and a laptop's`, async ({ page }) => {
    await visit(page, name);
    for (const width of [720, 820, 1024, 1100, 1199, 1200, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  for (const name of PAGES) {
    test(`#${name} does not scroll sideways`, async ({ page }) => {
      await visit(page, name);
      await fill(page, name);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    });
  }

  test("touch edits the grid and starts a search", async ({ page }) => {
    await page.goto("#sudoku?pace=max");
    await cell(page, 1, 2).tap();
    await button(page, "Erase").tap();
    await expectFigures(page, { rows: 1307 });
    await button(page, "3").tap();
    await button(page, "Start search").tap();
    await expectFigures(page, { rows: 1299, status: "floor" });
  });
});

test("the keyboard alone runs a search, and only its start and end are announced", async ({ page }) => {
  await page.goto("#sudoku?method=row-swap");
  await page.getByTestId("status").evaluate((status) => {
    window.announced = [];
    const note = () => window.announced.push(status.textContent.trim());
    new MutationObserver(note).observe(status, { subtree: true, characterData: true, childList: true });
  });
  const start = button(page, "Start search");
  for (let presses = 0; presses < 60 && !(await start.evaluate((self) => self === document.activeElement)); presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expectFigures(page, { status: "floor" });
  await expect(start).toBeFocused();
  await expect(field(page, "Pace")).toHaveValue("follow");
  expect(await page.evaluate(() => window.announced)).toEqual([
    expect.stringMatching(/^Searching/),
    expect.stringMatching(/^Solved/),
  ]);
});

test("Firefox solves the standard puzzle in the paper's steps", async ({ site }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, timeout: 90_000 });
  try {
    const page = await browser.newPage();
    await page.goto(`${site}#sudoku?method=zubarev&pace=max`);
    await (await page.waitForSelector("button.start")).click();
    await page.waitForSelector("[data-testid=status][data-value=floor]");
    expect(await page.$eval("[data-testid=steps]", (steps) => steps.dataset.value)).toBe("10029");
    expectSolved(await page.$eval("[role=grid]", (grid) => grid.textContent), STANDARD);
  } finally {
    await browser.close();
  }
});
