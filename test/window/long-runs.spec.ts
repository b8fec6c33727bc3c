import { expect, test } from "./fixture.ts";
import { LONG_JOB, projectWith, REGRESSION, RETURNS_TEXT, statusesOf } from "./scenes.ts";

async function startLongRun(portent, from = "", to = "") {
  await portent.analyse("Backtest");
  await portent.form.getByLabel("Sample from").fill(from);
  await portent.form.getByLabel("Sample to").fill(to);
  await portent.button("Advanced options").click();
  await portent.form.getByLabel("Draws").fill(String(LONG_JOB.options.draws));
  await portent.button("Run it").click();
  await expect(portent.button("Cancel")).toBeVisible();
}

test("a long run leaves the window usable, goes on unseen, and gives way when it is cancelled", async ({
  page,
  portent,
}) => {
  await projectWith(portent, REGRESSION);
  await startLongRun(portent);
  await expect(portent.result).toContainText(/about .* left/);
  await portent.picture("running");

  await portent.button(/^returns/).click();
  await page.getByRole("grid").evaluate((grid) => grid.scrollTo(0, 1e6));
  await expect(page.getByRole("rowheader").last()).toHaveText(RETURNS_TEXT.trim().split("\n").at(-1).split(",")[0]);
  await portent.button(/^eqp on dp: OLS/).click();
  await expect(portent.result.getByRole("table").first()).toBeVisible();
  await portent.analyse("Historical mean");
  await expect(portent.result.locator(".verdict")).toBeVisible();

  // With no page at all, which is more than hiding it.
  await page.goto("about:blank");
  const progress = async () => JSON.stringify((await portent.call("run", { id: 2 })).live?.progress);
  await expect.poll(progress).not.toBe(await progress());
  await page.goto(portent.address.href);

  await portent.button("Cancel").click();
  await expect(portent.result).toContainText("You cancelled this run");
  await portent.picture("cancelled");
  await portent.call("startRun", { datasetId: 1, job: REGRESSION });
  await expect.poll(() => statusesOf(portent)).toEqual(["finished", "stopped", "finished"]);
});

test("a run that a crash interrupts is marked so, and can be resumed", async ({ portent }) => {
  const datasetId = await projectWith(portent, REGRESSION);
  await portent.call("startRun", { datasetId, job: LONG_JOB });
  await portent.quit("SIGKILL");
  await portent.start();
  await portent.button(/^Untitled/).click();
  await expect(portent.result).toContainText("This run was interrupted");
  await portent.button("Resume").click();
  await expect(portent.button("Cancel")).toBeVisible();
  expect(await statusesOf(portent)).toEqual(["finished", "running"]);
});

test("each result keeps the sample that it came from, and goes out of date with its data", async ({ portent }) => {
  const datasetId = await projectWith(portent, REGRESSION);
  await startLongRun(portent, "1960", "1990");
  await portent.form.getByLabel("Sample from").fill("1991");
  await portent.form.getByLabel("Sample to").fill("2020");
  await portent.form.getByLabel("Draws").fill("100");
  await expect(portent.source).toContainText("Sample 1991-Q1 to 2020-Q4");
  await portent.call("cancelRun", { id: 2 });
  await expect(portent.runs).toContainText("Cancelled");
  await expect(portent.source).toContainText("Sample 1991-Q1 to 2020-Q4");
  await portent.button(/Cancelled/).click();
  await expect(portent.source).toContainText("1960 to 1990");

  await portent.button(/^eqp on dp: OLS/).click();
  const before = await portent.result.getByRole("table").first().innerText();
  await portent.store(RETURNS_TEXT.replace(/^(1980-Q1),[^,]*/m, "$1,0.9"), datasetId);
  await expect(portent.result).toContainText("Out of date");
  await expect(portent.runs).toContainText("Out of date");
  expect(await portent.result.getByRole("table").first().innerText()).toBe(before);
  await portent.picture("out-of-date");
  await portent.button("Run again").click();
  await expect(portent.result).not.toContainText("Out of date");
  await expect(portent.result.getByRole("table").first()).not.toHaveText(before, { useInnerText: true });

  await portent.button("eqp: backtest").click();
  await expect(portent.form.getByLabel("Sample from")).toHaveValue("1991");
});

test("an answer that comes late never replaces a newer one", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  await portent.button("Edit a copy").click();
  const [held, released] = [Promise.withResolvers(), Promise.withResolvers()];
  await page.route("**/api/tryJob", async (route) => {
    if (!route.request().postData().includes('"1960"')) return route.continue();
    const response = await route.fetch();
    held.resolve();
    await released.promise;
    await route.fulfill({ response });
  });
  await portent.form.getByLabel("Sample from").fill("1960");
  await held.promise;
  await portent.form.getByLabel("Sample from").fill("1991");
  await expect(portent.source).toContainText("1991-Q1 to");
  const late = page.waitForResponse("**/api/tryJob");
  released.resolve();
  await (await late).finished();
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200)));
  await expect(portent.source).toContainText("1991-Q1 to");
});
