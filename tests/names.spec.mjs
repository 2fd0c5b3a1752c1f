// Snapshots of what each page and menu is called, as a screen reader hears it, so that a change of name shows in a
// diff. After a change that is meant, `npx playwright test names --update-snapshots` writes them again.

import { expect, expectFigures, PAGES, test } from "./support.mjs";

/** The lines of the accessibility tree that name a control or a heading. Data and running text are left out. */
async function namesIn(locator) {
  const named = /^\s*- '?(heading|button|link|combobox|option|textbox|checkbox|radio|slider|region|columnheader)\b/;
  const lines = (await locator.ariaSnapshot()).split("\n").filter((line) => named.test(line));
  // What follows a name is its value or its content, which is data.
  const stable = lines.map((line) => line.replace(/^\s*- '?/, "").replace(/"( \[[^\]]*\])*'?:.*$/, '"$1'));
  return `${stable.join("\n")}\n`;
}

for (const name of [...PAGES, "learn"]) {
  test(`the names on #${name} and in its menus are as they were`, async ({ page }) => {
    await page.goto(`#${name}`);
    await page.locator("main h1, main h2").first().waitFor();
    if (!["paper", "learn"].includes(name)) await expectFigures(page, { status: "ready" });
    // This table is filled by a worker, so it arrives after the rest of the page.
    if (name === "paper") await page.getByRole("region", { name: "Conflicts of the units" }).waitFor();
    const parts = [await namesIn(page.locator("body"))];
    for (const menu of await page.locator(".menu").all()) {
      const opener = menu.getByRole("button").first();
      await opener.click();
      await menu.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
      parts.push(await namesIn(menu));
      await page.keyboard.press("Escape");
    }
    expect(parts.join("\n")).toMatchSnapshot(`${name}.txt`);
  });
}
