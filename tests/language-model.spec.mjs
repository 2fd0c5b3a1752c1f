import { button, editor, expect, expectFigures, field, test } from "./support.mjs";

const PLAN = {
  kind: "assignment",
  people: ["Ann", "Bo"],
  jobs: ["cook", "wash"],
  exactly_one: ["job_per_person", "person_per_job"],
  forbidden: [{ person: "Ann", job: "cook" }],
  implications: [],
};

/** A scripted `LanguageModel`. The test finishes its download and gives its reply. */
function script(availability) {
  const model = { calls: [] };
  const until = (name, signal) =>
    new Promise((resolve, reject) => {
      model[name] = { resolve, reject };
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  const session = {
    prompt(input, { responseConstraint, signal }) {
      model.calls.push("prompt");
      Object.assign(model, { input, responseConstraint });
      return until("reply", signal);
    },
    destroy: () => model.calls.push("destroy"),
  };
  window.model = model;
  window.LanguageModel = {
    availability: async () => availability,
    async create({ monitor, signal }) {
      model.calls.push("create");
      const target = new EventTarget();
      monitor(target);
      model.progress = (loaded) =>
        target.dispatchEvent(Object.assign(new Event("downloadprogress"), { loaded, total: 1 }));
      model.progress(0);
      if (availability !== "available") await until("download", signal);
      model.progress(1);
      if (model.isSlowToStart) await until("start", signal);
      return session;
    },
  };
}

async function describe(page, availability) {
  await page.addInitScript(script, availability);
  await page.goto("#csp");
  await page.getByText("Describe a problem in words").click();
  await field(page, "Description").fill("Ann and Bo cook and wash. Ann cannot cook.");
}

const calls = (page) => page.evaluate(() => window.model.calls.join());

async function reply(page, text) {
  await expect.poll(() => calls(page)).toMatch(/prompt$/);
  await page.evaluate((text) => window.model.reply.resolve(text), text);
}

test("without a model the page is whole, and says what it needs", async ({ page }) => {
  await page.addInitScript(() => delete window.LanguageModel);
  await page.goto("#csp");
  await expect(page.getByText("needs a browser with the on-device Prompt API")).toBeVisible();
  await expectFigures(page, { status: "ready" });
});

test("an unavailable model is not offered", async ({ page }) => {
  await page.addInitScript(script, "unavailable");
  await page.goto("#csp");
  await expect(page.getByText("says that its model is unavailable")).toBeVisible();
  expect(await calls(page)).toBe("");
});

test("a model with nothing to download is not said to be downloading", async ({ page }) => {
  await describe(page, "available");
  await page.evaluate(() => Object.assign(window.model, { isSlowToStart: true }));
  await button(page, "Write the lines").click();
  await expect.poll(() => page.evaluate(() => "start" in window.model)).toBe(true);
  await expect(page.getByText("The model is working")).toBeVisible();
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});

for (const availability of ["downloadable", "downloading"]) {
  test(`a ${availability} model is fetched only on a click, with progress`, async ({ page }) => {
    await describe(page, availability);
    expect(await calls(page)).toBe("");
    await page.getByRole("button", { name: /download/i }).click();
    await expect.poll(() => calls(page)).toBe("create");
    await page.evaluate(() => window.model.progress(0.4));
    await expect(page.getByRole("progressbar", { name: "Downloading the model" })).toHaveAttribute("value", "400");
    await page.evaluate(() => window.model.download.resolve());
    await reply(page, JSON.stringify(PLAN));
    await button(page, "Accept").click();
    await expect(editor(page)).toHaveValue(/exactly_one\(Ann_cook, Ann_wash\).*not Ann_cook/s);
    expect(await page.evaluate(() => [window.model.input, window.model.responseConstraint.required])).toEqual([
      expect.stringContaining("Ann cannot cook"),
      Object.keys(PLAN),
    ]);
    expect(await calls(page)).toBe("create,prompt,destroy");
  });
}

test("a bad reply, a failure and a cancellation all leave the text alone", async ({ page }) => {
  await describe(page, "available");
  const before = await editor(page).inputValue();
  for (const [text, words] of [
    [JSON.stringify({ ...PLAN, kind: "not_such_a_problem" }), "no problem about people and jobs"],
    [JSON.stringify({ ...PLAN, jobs: ["cook", "forecast"] }), '"forecast", which is not in your description'],
    ["Certainly!", "not the expected JSON"],
    [JSON.stringify({ ...PLAN, people: ["Bo"] }), '"Ann" without listing it'],
  ]) {
    await button(page, "Write the lines").click();
    await reply(page, text);
    await expect(page.getByRole("alert")).toContainText(words);
  }
  await button(page, "Write the lines").click();
  await expect.poll(() => calls(page)).toMatch(/prompt$/);
  await page.evaluate(() =>
    window.model.reply.reject(new DOMException("The input is too large.", "QuotaExceededError")),
  );
  await expect(page.getByRole("alert")).toContainText("The input is too large");
  await button(page, "Write the lines").click();
  await expect.poll(() => calls(page)).toMatch(/prompt$/);
  await button(page, "Cancel").click();
  await expect.poll(() => calls(page)).toMatch(/destroy$/);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(editor(page)).toHaveValue(before);
});

test("a reply is read back, changes nothing until it is accepted, and loses what is struck out", async ({ page }) => {
  await describe(page, "available");
  const before = await editor(page).inputValue();
  await button(page, "Write the lines").click();
  await reply(page, JSON.stringify(PLAN));
  await page.getByRole("checkbox", { name: "Ann cannot take “cook”." }).uncheck();
  await expect(editor(page)).toHaveValue(before);
  await button(page, "Accept").click();
  await expect(editor(page)).toHaveValue(/exactly_one\(Ann_wash, Bo_wash\)\n$/);
});
