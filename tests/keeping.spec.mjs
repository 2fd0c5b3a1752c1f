import { readFileSync } from "node:fs";
import {
  button,
  cell,
  choose,
  editor,
  expect,
  expectFigures,
  field,
  figure,
  give,
  gridText,
  openFile,
  STANDARD,
  search,
  test,
  withText,
} from "./support.mjs";

const tab = (page, name) => page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name });

test("problems and settings survive a change of page, Back, Forward and a reload", async ({ page }) => {
  await page.goto("./");
  await cell(page, 1, 1).press("Delete");
  await field(page, "Method").selectOption("zubarev");
  await tab(page, "Boolean CSP").click();
  await editor(page).fill("half or (typed");
  await tab(page, "The paper").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The paper, live");
  await page.reload();
  await page.goBack();
  await expect(editor(page)).toHaveValue("half or (typed");
  await page.goBack();
  await expectFigures(page, { rows: 1307 });
  await expect(field(page, "Method")).toHaveValue("zubarev");
  await page.goForward();
  await expect(editor(page)).toHaveValue("half or (typed");
});

test("a result is still there after a look at the tour", async ({ page }) => {
  await page.goto("#sudoku?method=row-swap&pace=max");
  await search(page, { status: "floor" });
  await page.getByRole("link", { name: "The paper" }).click();
  await expect(page.getByRole("heading", { name: "The paper, live" })).toBeInViewport();
  await page.goBack();
  await expectFigures(page, { status: "floor", steps: 227 });
});

test("a copied link gives the same run to someone else", async ({ page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("#csp?method=zubarev&seed=41&pace=max");
  await editor(page).fill(`${await editor(page).inputValue()}é & 日本 # 100% + "so"`);
  await search(page, { status: "floor" });
  await choose(page, "Share", "Copy link");
  await expect(page.getByText("Link copied")).toBeVisible();
  const other = await browser.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(editor(other)).toHaveValue(await editor(page).inputValue());
  await search(other, { status: "floor", steps: await figure(page, "steps") });
  await other.close();
});

test("a link or a sample never takes a draft beyond undo, even after a reload", async ({ page }) => {
  await page.goto("#csp");
  await editor(page).fill("my or draft");
  await page.goto(withText("csp", "their and link", "&method=exact"));
  await expect(editor(page)).toHaveValue("their and link");
  await choose(page, "Examples", "Parity chain");
  await page.reload();
  await expect(editor(page)).toHaveValue(/switches/);
  await button(page, "Undo").click();
  await expect(editor(page)).toHaveValue("their and link");
  await button(page, "Undo").click();
  await expect(editor(page)).toHaveValue("my or draft");
  await expect(field(page, "Method")).toHaveValue("auto");
});

test("a draft of format version 1 opens", async ({ page }) => {
  await page.addInitScript(
    (draft) => localStorage.setItem("padic-workbench.draft.csp", draft),
    readFileSync("web/tests/fixtures/draft-v1.txt", "utf8"),
  );
  await page.goto("#csp");
  await expect(editor(page)).toHaveValue("café or not thé\n");
  await expect(field(page, "Labels")).toHaveValue("informative");
});

test("an answer that the third release kept is still shown after a reload", async ({ page }) => {
  await page.addInitScript(
    (answer) => sessionStorage.setItem("padic-workbench.answer.alldiff", answer),
    readFileSync("web/tests/fixtures/kept-answer-v3.txt", "utf8"),
  );
  await page.goto(readFileSync("web/tests/fixtures/links-v3.txt", "utf8").split("\n")[1]);
  await expectFigures(page, { status: "minimum", loss: 1983, "objective-value": 25 });
});

test("a damaged link or draft is explained, and nothing is lost", async ({ page }) => {
  for (const [link, words] of [
    [`#sudoku?puzzle=${STANDARD.slice(0, 70)}`, "70 cells"],
    ["#csp?v=1&z=eJxLVMgvUsjLL1", "cut short"],
    ["#csp?v=9&z=x", 'format version "9"'],
    ["#nowhere", 'no page "nowhere"'],
  ]) {
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(words);
    await expectFigures(page, { status: "ready" });
  }
  await page.evaluate(() => localStorage.setItem("padic-workbench.draft.sudoku", "#sudoku?v=9&grid=later"));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("saved draft of #sudoku cannot be opened");
  expect(await page.evaluate(() => localStorage.getItem("padic-workbench.draft.sudoku.unreadable"))).toBe(
    "#sudoku?v=9&grid=later",
  );
});

const STORAGE = {
  blocked: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    }),
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  },
};

for (const [name, script] of Object.entries(STORAGE)) {
  test(`${name} storage is explained, and the page still works`, async ({ page }) => {
    await page.addInitScript(script);
    await page.goto("#sudoku?pace=max");
    await expect(page.getByRole("alert")).toContainText("This draft is not saved");
    await search(page, { status: "floor" });
  });
}

test("input past a limit is refused by name, and the page keeps its problem", async ({ page }) => {
  await page.goto("./");
  for (const [content, words] of [
    ["p cnf 2000000000 1\n1 0", "too many variables"],
    ["PK\u0003\u0004", "zip archive"],
  ]) {
    await openFile(page, "file.txt", content);
    await expect(page.getByRole("alert")).toContainText(words);
  }
  await page.locator(".solver").evaluate((target) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new ArrayBuffer(65 << 20)], "huge.cnf"));
    target.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer }));
  });
  await expect(page.getByRole("alert")).toContainText("the limit is 64 MB");
  await give(page, "paste", "hello");
  await expect(page.getByRole("alert")).toContainText("found no Sudoku");
  expect(await gridText(page)).toBe(STANDARD);
});

test.describe(() => {
  test.use({ allowsErrors: true });

  const DEATHS = {
    throws: [
      () =>
        setTimeout(() => {
          throw new Error("fault");
        }),
      "stopped unexpectedly",
    ],
    "falls silent": [() => setTimeout(() => self.close()), "stopped answering"],
  };
  for (const [name, [death, words]] of Object.entries(DEATHS)) {
    test(`a worker that ${name} is explained, and the next search works`, async ({ page }) => {
      await page.clock.install();
      await page.goto("#sudoku?method=mihara&pace=max");
      await search(page, { steps: /\d\d/ });
      await page
        .workers()
        .at(-1)
        .evaluate(death)
        .catch(() => "It may die before it answers.");
      await expect(async () => {
        await page.clock.runFor(4_000);
        await expect(page.getByRole("alert")).toContainText(words, { timeout: 100 });
      }).toPass();
      await button(page, "Try auto").click();
      await expectFigures(page, { status: "floor" });
    });
  }

  test("a worker that cannot be fetched is explained", async ({ page, context }) => {
    await context.route("**/worker_bg*", (route) => route.abort());
    await page.goto("./");
    await button(page, "Start search").click();
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
  });

  test("something shows before the wasm arrives, and if it never does", async ({ page }) => {
    const held = [];
    await page.route("**/*.wasm", (route) => held.push(route));
    await page.goto("./", { waitUntil: "commit" });
    await expect(page.getByText("Loading…")).toBeVisible();
    await page.route("**/*.wasm", (route) => route.abort());
    await Promise.all(held.map((route) => route.abort()));
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
  });
});

test("a browser without SIMD is told so", async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("no WebAssembly SIMD");
});
