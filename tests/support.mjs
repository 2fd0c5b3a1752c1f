import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serve } from "../scripts/lib/serve.mjs";

export { expect };
/** `SITE=dist` tests the build for deployment. */
export const SITE = process.env.SITE ?? "target/site";
export const STANDARD = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
export const PAGES = ["sudoku", "csp", "alldiff", "frame", "paper"];

// Every test runs the built site from a sub-folder, and fails if a request leaves it or a script throws.
export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serve(SITE, 0, "/some/folder/");
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  allowsErrors: [false, { option: true }],
  page: async ({ page, context, site, allowsErrors }, use) => {
    const faults = [];
    context.on(
      "request",
      (request) =>
        request
          .url()
          .replace(/^blob:.*/, site)
          .startsWith(site) || faults.push(request.url()),
    );
    page.on("pageerror", (error) => allowsErrors || faults.push(String(error)));
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const cell = (page, row, column) => page.getByRole("gridcell").nth(9 * (row - 1) + column - 1);
export const editor = (page) => page.getByRole("textbox", { name: "Problem text" });
export const tableRows = (page, name = "Dataframe rows") =>
  page.getByRole("region", { name, exact: true }).locator("tbody tr");
export const figure = (page, id) => page.getByTestId(id).getAttribute("data-value");
export const withText = (name, text, settings = "") => `#${name}?text=${encodeURIComponent(text)}&pace=max${settings}`;

export async function expectFigures(page, figures) {
  for (const [id, value] of Object.entries(figures)) {
    await expect(page.getByTestId(id), id).toHaveAttribute(
      "data-value",
      value instanceof RegExp ? value : String(value),
    );
  }
}

/** Presses a button in one of the menus. */
export async function choose(page, menu, name) {
  await (await inMenu(page, menu, name)).click();
}

/** Opens a menu, and gives one of its buttons. */
export async function inMenu(page, menu, name) {
  await button(page, menu).click();
  const more = page.getByText("More rules");
  if (menu === "Rules" && !(await button(page, name).isVisible())) await more.click();
  return button(page, name);
}

export const chip = (page, name) => page.locator(".chip", { hasText: `${name} = ` });

export async function search(page, figures) {
  await button(page, "Start search").click();
  await expectFigures(page, figures);
}

export function cellsOf(rows) {
  return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
}

export async function gridText(page) {
  return (await page.getByRole("gridcell").allTextContents()).map((digit) => digit || ".").join("");
}

export function openFile(page, name, content) {
  return page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

/** Gives the page text by a paste, or a file by a drop. */
export function give(page, how, text) {
  return page.locator(".solver").evaluate(
    (target, [how, text]) => {
      const data = new DataTransfer();
      const options = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
      if (how === "paste") data.setData("text/plain", text);
      else data.items.add(new File([text], "dropped.txt"));
      target.dispatchEvent(how === "paste" ? new ClipboardEvent("paste", options) : new DragEvent("drop", options));
    },
    [how, text],
  );
}

export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFile(await file.path(), "utf8");
}

export function expectSolved(grid, puzzle) {
  expect(grid).toMatch(new RegExp(`^${puzzle.replaceAll(".", "[1-9]")}$`));
  const seen = new Set(
    [...grid].flatMap((digit, index) => {
      const [row, column] = [Math.floor(index / 9), index % 9];
      return [`r${row}:${digit}`, `c${column}:${digit}`, `b${Math.floor(row / 3)}${Math.floor(column / 3)}:${digit}`];
    }),
  );
  expect(seen.size).toBe(3 * 81);
}

/** The words in view, apart from those within `leftOut`, each with its size in pixels. */
export function wordsInView(page, leftOut) {
  return page.evaluate((leftOut) => {
    const words = [];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const holder = texts.currentNode.parentElement;
      const range = document.createRange();
      range.selectNode(texts.currentNode);
      const { top, width } = range.getBoundingClientRect();
      const isShown = holder.checkVisibility({ visibilityProperty: true }) && width > 0 && top < innerHeight;
      if (!isShown || holder.closest(`.unseen, .skip, ${leftOut}`)) continue;
      const size = Number.parseFloat(getComputedStyle(holder).fontSize);
      words.push(...(texts.currentNode.data.match(/\S+/g) ?? []).map((text) => ({ text, size })));
    }
    return {
      count: words.filter(({ text }) => /\p{L}/u.test(text)).length,
      least: Math.min(...words.map(({ size }) => size)),
    };
  }, leftOut);
}

/** Call this before the page loads. It gives a function that waits until no living worker owes the page a reply. */
export async function watchWorkers(page) {
  await page.addInitScript(() => {
    const busy = new Set();
    window.busyWorkers = busy;
    window.Worker = class extends Worker {
      constructor(...options) {
        super(...options);
        this.addEventListener("message", () => busy.delete(this));
      }
      postMessage(...message) {
        busy.add(this);
        super.postMessage(...message);
      }
      terminate() {
        busy.delete(this);
        super.terminate();
      }
    };
  });
  return () => page.waitForFunction(() => window.busyWorkers.size === 0);
}

export const cellAt = (page, index) => page.getByRole("gridcell").nth(index);

export async function drag(page, cells) {
  for (const [place, index] of cells.entries()) {
    await cellAt(page, index).hover();
    if (place === 0) await page.mouse.down();
  }
  await page.mouse.up();
}
