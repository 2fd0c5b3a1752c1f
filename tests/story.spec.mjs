import AxeBuilder from "@axe-core/playwright";
import { button, expect, expectFigures, expectSolved, gridText, STANDARD, test, wordsInView } from "./support.mjs";

const response = (page) => page.getByTestId("figure").getByRole("status");

async function press(page, key, times) {
  for (let turn = 0; turn < times; turn++) await page.keyboard.press(key);
}

/** What a reader does in each step, with the keyboard alone, and how the page answers. */
const STEPS = [
  async (page) => {
    await page.getByRole("slider", { name: "Left end" }).focus();
    await press(page, "ArrowDown", 21);
    await page.getByRole("slider", { name: "Right end" }).focus();
    await press(page, "ArrowUp", 20);
    await expect(response(page)).toContainText("best fit");
    // The line from 2 to 8, against the heights 3.3, 2.7, 5.5, 4.7, 7.4 and 6.7.
    const errors = [3.3, 2.7, 5.5, 4.7, 7.4, 6.7].map((height, place) => (2 + (6 * (place + 1)) / 7 - height) ** 2);
    await expect(page.locator("text.large")).toHaveText(errors.reduce((a, b) => a + b).toFixed(1));
  },
  async (page) => {
    await page.getByRole("slider").press("ArrowLeft");
    await expect(page.getByRole("slider")).toHaveAttribute("aria-valuetext", "23: 1/5 apart");
  },
  async (page) => {
    await page.getByRole("slider").press("End");
    await expect(page.getByRole("slider")).toHaveAttribute("aria-valuetext", /^6, .* 3\.2$/);
    await press(page, "ArrowLeft", 2);
  },
  async (page) => {
    await page.getByRole("application").press("ArrowUp");
    await expect(page.getByRole("definition")).toHaveText(["12", "−1", "11"]);
  },
  async (page) => {
    for (const name of ["Row 2, column 2", "Row 3, column 3"]) await page.getByRole("button", { name }).press("4");
    await expect(page.getByTestId("figure")).toContainText("144 − 56 = 88floor 88");
  },
  async (page) => {
    await button(page, "Start search").press("Enter");
    await expect(response(page)).toContainText("Solved");
    expectSolved((await page.locator(".cells > *").allTextContents()).join(""), STANDARD);
  },
];

for (const [viewport, colorScheme] of [
  [{ width: 1366, height: 690 }, "light"],
  [{ width: 390, height: 750 }, "dark"],
]) {
  test(`the story is done by keyboard at ${viewport.width} wide, and ends on the stage`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await page.goto("./");
    await page.getByRole("link", { name: "See why" }).click();
    for (const [place, act] of STEPS.entries()) {
      await expect(page.locator("figcaption.task")).toBeInViewport({ ratio: 1 });
      await act(page);
      await expect(page.locator("figcaption.success")).toBeInViewport({ ratio: 1 });
      const { count, least } = await wordsInView(page, "footer");
      expect(count).toBeLessThanOrEqual(60);
      expect(least).toBeGreaterThanOrEqual(13);
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
      await button(page, place < 5 ? "Next" : "Try it yourself").click();
    }
    await expectFigures(page, { rows: 1299 });
    expect(await gridText(page)).toBe(STANDARD);
  });
}

test("the arrow keys and Back turn the story, and a pointer moves its pictures", async ({ page }) => {
  await page.goto("#learn?step=1");
  const handle = page.getByRole("slider", { name: "Left end" });
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(200, 5000);
  await page.mouse.up();
  await expect(handle).toHaveAttribute("aria-valuenow", "0");
  await page.getByRole("heading").click();
  await page.keyboard.press("ArrowRight");
  await page.getByRole("slider").getByText("13", { exact: true }).click();
  await expect(response(page)).toContainText("13 − 3 = 10, which 5 divides");
  await page.goBack();
  await expect(handle).toBeVisible();
});
