// The puzzles of `data/links`, as other sites share them.

import { openFile, search, table } from "./product.mjs";

/** @typedef {{ title: string, text: string, solution: string, peerSeconds: number }} Shared */

/**
 * @param {string} data
 * @returns {Shared[]} with `peerSeconds` of 0 where no time is recorded
 */
export function sharedPuzzles(data) {
  const rows = [...table(`${data}/links/f-puzzles.tsv`), ...table(`${data}/links/iss.tsv`)];
  return rows.map((row) => ({
    title: row.title,
    text: row.link ?? row.text,
    solution: row.solution,
    peerSeconds: Number(row.peer_ms ?? 0) / 1e3,
  }));
}

/**
 * Opens a puzzle in the page and searches it. Gives the search's figures, and the digits that are then shown.
 * @param {import("./product.mjs").Page} page
 * @param {Shared} puzzle
 */
export async function solveInPage(page, puzzle) {
  await openFile(page, { name: "link.txt", mimeType: "text/plain", buffer: Buffer.from(puzzle.text) });
  const result = await search(page);
  return { ...result, digits: (await page.getByRole("gridcell").allTextContents()).join(" ") };
}
