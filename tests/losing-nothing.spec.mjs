import { randomBytes } from "node:crypto";
import {
  button,
  choose,
  editor,
  expect,
  expectFigures,
  field,
  figure,
  gridText,
  openFile,
  search,
  test,
} from "./support.mjs";

const ENDLESS = "#sudoku?method=mihara&time-limit=100";

test("two tabs each keep their own work, and a third can reach both", async ({ page, context, site }) => {
  const second = await context.newPage();
  await Promise.all([page.goto("#csp"), second.goto(`${site}#csp`)]);
  await expect(editor(second)).toHaveValue(/ana_bakes/);
  await editor(page).fill("typed or here");
  // What one tab stores takes a moment to reach another.
  await second.waitForFunction(() => localStorage.getItem("padic-workbench.draft.csp"), null, { polling: 50 });
  await field(second, "Pace").selectOption("max");
  await expect(second.getByText("Another tab has other work")).toBeVisible();
  await Promise.all([page.reload(), second.reload()]);
  await expect(editor(page)).toHaveValue("typed or here");
  await expect(editor(second)).toHaveValue(/ana_bakes/);
  const third = await context.newPage();
  await third.goto(`${site}#csp`);
  await button(third, "Undo").click();
  await expect(editor(third)).toHaveValue("typed or here");
});

test("an unreadable draft that cannot be set aside is not said to be, and is not overwritten", async ({ page }) => {
  const key = "padic-workbench.draft.csp";
  await page.addInitScript((key) => {
    localStorage.setItem(key, "#csp?v=9&z=later");
    const setItem = Storage.prototype.setItem;
    Storage.prototype.setItem = function (name, value) {
      if (name.includes("unreadable")) throw new DOMException("Full", "QuotaExceededError");
      setItem.call(this, name, value);
    };
  }, key);
  await page.goto("#csp");
  await expect(page.getByRole("alert")).toContainText("no room to set it aside");
  await editor(page).fill("a or b");
  await expect(page.getByRole("alert")).toContainText("This draft is not saved");
  expect(await page.evaluate((key) => localStorage.getItem(key), key)).toBe("#csp?v=9&z=later");
});

test("a reload keeps the answer, until it is reset", async ({ page }) => {
  await page.goto("#sudoku?method=row-swap&pace=max");
  await search(page, { status: "floor" });
  const solved = await gridText(page);
  await page.reload();
  await expectFigures(page, { status: "floor", steps: 227, loss: 7758 });
  expect(await gridText(page)).toBe(solved);
  await button(page, "Reset").click();
  await page.reload();
  await expectFigures(page, { status: "ready", loss: 9142 });
});

test("a search outlives a freeze longer than the worker is given to answer", async ({ page }) => {
  await page.clock.install();
  await page.goto(`${ENDLESS}&pace=max`);
  await search(page, { steps: /\d\d/ });
  const session = await page.context().newCDPSession(page);
  await session.send("Page.setWebLifecycleState", { state: "frozen" });
  await session.send("Page.setWebLifecycleState", { state: "active" });
  // As after a real freeze, the time jumps and each timer that is due fires once.
  await page.clock.fastForward(13_000);
  const steps = await figure(page, "steps");
  await expect.poll(() => figure(page, "steps")).not.toBe(steps);
  await expectFigures(page, { status: "running" });
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a hidden tab searches at full speed", async ({ page }) => {
  await page.goto("#sudoku?method=zubarev&pace=slow");
  await search(page, { status: "running" });
  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new Event("visibilitychange"));
  });
  await expectFigures(page, { status: "floor", steps: 10029 });
});

test("a link that Firefox would not open is refused", async ({ page }) => {
  await page.goto("#csp");
  await openFile(page, "long.logic", `# ${randomBytes(900_000).toString("base64")}\na or b`);
  await expectFigures(page, { rows: 5 });
  await choose(page, "Share", "Copy link");
  await expect(page.getByRole("alert").first()).toContainText("1,048,576");
});

test("a line that another tab overwrites in the same instant is not lost", async ({ page, context, site }) => {
  const key = "padic-workbench.draft.csp";
  await page.goto("#csp");
  await editor(page).fill("first or tab");
  await page.waitForFunction((key) => localStorage.getItem(key), key);
  // What a tab writes when it read the draft just before this one's write.
  await page.evaluate((key) => localStorage.setItem(key, "#csp?v=1&text=second%20or%20tab"), key);
  const later = await context.newPage();
  await later.goto(`${site}#csp`);
  await expect(editor(later)).toHaveValue("second or tab");
  await button(later, "Undo").click();
  await expect(editor(later)).toHaveValue("first or tab");
});
