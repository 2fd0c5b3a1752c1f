import { expect, expectFigures, test } from "./support.mjs";

test.use({
  serviceWorkers: "allow",
  launchOptions: { executablePath: process.env.CHROMIUM, ignoreDefaultArgs: ["--disable-back-forward-cache"] },
});

test("Back brings the same page out of the back/forward cache, and it holds its build again", async ({
  page,
  site,
}) => {
  const heldLocks = async () => (await navigator.locks.query()).held.length;
  await page.goto("#sudoku");
  await expectFigures(page, { rows: 1299 });
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  await page.evaluate(() => addEventListener("pageshow", (event) => sessionStorage.setItem("kept", event.persisted)));
  await page.goto(`${site}service-worker.js`);
  // Playwright waits for a load, which a page from that cache never has.
  const session = await page.context().newCDPSession(page);
  const evaluate = async (expression) =>
    (await session.send("Runtime.evaluate", { expression, awaitPromise: true }).catch(() => undefined))?.result.value;
  await evaluate("history.back()");
  await expect.poll(() => evaluate('sessionStorage.getItem("kept")')).toBe("true");
  await expect.poll(() => evaluate(`(${heldLocks})()`)).toBe(1);
});
