// The release command and the release page, as the corpus check and the benchmarks drive them.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serve } from "./serve.mjs";

export const PADIC = `${process.env.CARGO_TARGET_DIR ?? "target"}/release/padic`;

/**
 * One line of `padic solve --json`.
 * @typedef {{ status: string, kind: string, rows: number, floor: string, loss: string, x: number[], steps: number,
 *   assignment: Record<string, unknown>, restart: number, steps_in_restart: number, seconds: number,
 *   solutions?: number, objective?: number | null, colours?: number, colours_at_least?: number, warnings: string[] }} Solved
 */
/** @typedef {import("@playwright/test").Page} Page */

/**
 * @param {(string | number)[]} words
 * @param {string} [input]
 */
export function padic(words, input) {
  return spawnSync(PADIC, words.map(String), { input, encoding: "utf8", maxBuffer: 1 << 30 });
}

/**
 * @param {(string | number)[]} words
 * @param {string} [input]
 * @returns {Solved[]}
 */
export function solve(words, input) {
  const { status, stdout, stderr } = padic(["solve", "--json", ...words], input);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return lines(stdout).map((line) => JSON.parse(line));
}

/** @param {string} text */
export function lines(text) {
  return text.split(/\r?\n/).filter((line) => line !== "");
}

/**
 * The rows of a tab-separated file, keyed by its headings.
 * @param {string} path
 * @returns {Record<string, string>[]}
 */
export function table(path) {
  const [headings, ...rows] = lines(readFileSync(path, "utf8")).map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(headings.map((heading, column) => [heading, cells[column]])));
}

/** Serves `dist/`, or the folder in `SITE`, and starts Chromium. Each page that `open` gives has empty storage. */
export async function startSite(bytesPerSecond = Infinity) {
  const server = await serve(process.env.SITE ?? "dist", 0, "/", bytesPerSecond);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  /** @param {string} fragment */
  const open = async (fragment) => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    await page.goto(`${server.url}#${fragment}`);
    await page.locator(".solver, .paper").waitFor();
    return page;
  };
  return { browser, open, url: server.url, sent: server.sent, close: () => browser.close().then(server.close) };
}
/** @typedef {Awaited<ReturnType<typeof startSite>>} Site */

/**
 * @param {Page} page
 * @param {string} id
 */
export async function figure(page, id) {
  return (await page.getByTestId(id).getAttribute("data-value")) ?? "";
}

/**
 * Starts a search, and waits for it to end.
 * @param {Page} page
 */
export async function search(page) {
  await page.getByRole("button", { name: "Start search" }).click();
  await page.locator(".verdict:is(.floor, .minimum, .stopped)").waitFor({ timeout: 120_000 });
  const [status, steps, seconds] = await Promise.all(["status", "steps", "seconds"].map((id) => figure(page, id)));
  return { status, steps: Number(steps), seconds: Number(seconds) };
}

/**
 * Opens a file, and waits for the page to take or refuse it.
 * @param {Page} page
 * @param {string | { name: string, mimeType: string, buffer: Buffer }} file a path, or the content
 */
export async function openFile(page, file) {
  for (const dismiss of await page.getByRole("button", { name: "Dismiss" }).all()) await dismiss.click();
  await page.locator("input[type=file]").setInputFiles(file);
  await page
    .getByTestId("notice")
    .getByText(/^(Could not read|Read) /)
    .waitFor();
}
