import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { test as base } from "@playwright/test";
import { finishSite } from "../scripts/lib/finish-site.mjs";
import { serve } from "../scripts/lib/serve.mjs";
import { button, editor, expect, SITE, search } from "./support.mjs";

const HASH = /-[0-9a-f]{16}(?=\.\w+)/g;

/** Builds the site again in place, with a worker that is different, and none of the old files left. */
function deploy(folder) {
  for (const name of readdirSync(folder)) {
    const path = `${folder}/${name}`;
    if (!name.endsWith(".wasm")) writeFileSync(path, readFileSync(path, "utf8").replace(HASH, ""));
    renameSync(path, `${folder}/${name.replace(HASH, "")}`);
  }
  appendFileSync(`${folder}/worker.js`, "\nself.isNewBuild = true;\n");
  finishSite(folder);
}

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const folder = mkdtempSync(`${tmpdir()}/padic-site-`);
    cpSync(SITE, folder, { recursive: true });
    const server = await serve(folder, 0, "/some/folder/");
    await use({ ...server, folder });
    server.close();
    rmSync(folder, { recursive: true });
  },
});

const kept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);
const areWorkersNew = (page) => Promise.all(page.workers().map((worker) => worker.evaluate(() => !!self.isNewBuild)));

test("every file but the page and its service worker is named by its content", () => {
  expect(readdirSync(SITE).filter((name) => !name.match(HASH))).toEqual(["index.html", "service-worker.js"]);
});

test("the server compresses, and never lets the page go stale", async ({ host, request }) => {
  const headers = (await request.get(host.url)).headers();
  expect([headers["content-encoding"], headers["cache-control"]]).toEqual(["gzip", "no-cache"]);
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit the whole app works with no server, and can be installed", async ({ page, host }) => {
    await page.goto(host.url);
    await kept(page);
    const session = await page.context().newCDPSession(page);
    const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter((error) => error.errorId !== "in-incognito")).toEqual([]);
    host.close();
    await page.goto("about:blank");
    await page.goto(`${host.url}#csp?pace=max`);
    await search(page, { status: "floor" });
    await page.getByRole("link", { name: "The paper" }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("The paper, live");
  });

  test("a page whose body stalls after its headers comes from the kept copy", async ({ page, host }) => {
    await page.goto(host.url);
    await kept(page);
    host.close();
    const stalling = createServer((_, response) =>
      response.writeHead(200, { "content-type": "text/html" }).write("<p>"),
    );
    await new Promise((listening) => stalling.listen(Number(new URL(host.url).port), "127.0.0.1", listening));
    await page.reload();
    await expect(button(page, "Start search")).toBeVisible();
    stalling.close().closeAllConnections();
  });

  test("across a deploy an open page keeps its own build, and updates with its work", async ({ page, host }) => {
    await page.goto(`${host.url}#csp?pace=max`);
    await kept(page);
    deploy(host.folder);
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await expect(page.getByText("A new version is ready")).toBeVisible();
    await editor(page).fill("mine or yours");
    await search(page, { status: "floor" });
    expect(await areWorkersNew(page)).not.toContain(true);
    await Promise.all([page.waitForEvent("load"), button(page, "Update").click()]);
    await expect(editor(page)).toHaveValue("mine or yours");
    await search(page, { status: "floor" });
    await expect.poll(() => areWorkersNew(page)).toContain(true);
  });
});

test("with no service worker, a deploy is offered as an update and never mixed in", async ({ page, host }) => {
  await page.goto(`${host.url}#sudoku?pace=max`);
  await expect(button(page, "Start search")).toBeVisible();
  deploy(host.folder);
  await button(page, "Start search").click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await Promise.all([page.waitForEvent("load"), button(page, "Update").click()]);
  await search(page, { status: "floor" });
});
