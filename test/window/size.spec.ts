import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { expect, test } from "./fixture.ts";
import { projectWith, REGRESSION } from "./scenes.ts";

const RUNS = IS_FULL_SUITE ? 500 : 50;
const sequence = (length, entry) => Array.from({ length }, (_, i) => entry(i + 1));

async function scrollToEnd(page) {
  await expect(page.getByRole("gridcell").first()).not.toBeEmpty();
  await page.getByRole("grid").evaluate((grid) => grid.scrollTo(1e8, 1e8));
}

test("a grid of 100,000 rows holds only the cells in view", async ({ page, portent }) => {
  await portent.store(["a,b", ...sequence(100_000, (row) => `${Math.sin(row).toFixed(3)},${row + 0.5}`)].join("\n"));
  await scrollToEnd(page);
  await expect(page.getByRole("gridcell").last()).toHaveText(/^\s*100000.5\s*$/);
  expect(await page.getByRole("gridcell").count()).toBeLessThan(200);
  await portent.picture("long");
});

test("one series among 5,000 is found by typing, and the grid goes to it", async ({ page, portent }) => {
  const lines = sequence(40, (row) => [1950 + row, ...sequence(5000, (column) => (row * column) % 97)].join());
  await portent.store([["year", ...sequence(5000, (column) => `s${column}`)].join(), ...lines].join("\n"));
  await portent.pick("Series", "s4321");
  await expect(page.getByRole("columnheader", { name: "s4321" })).toBeInViewport();
  await expect(page.getByRole("rowheader", { name: "1951" })).toBeInViewport();
  await expect(page.getByRole("figure", { name: /^s4321/ })).toBeVisible();
  expect(await page.getByRole("gridcell").count()).toBeLessThan(1000);
  await portent.picture("wide");
});

test(`a project of ${RUNS} runs opens having read one result`, async ({ page, portent }) => {
  const datasetId = await projectWith(portent);
  await page.goto("about:blank");
  for (let run = 1; run <= RUNS; run++)
    await portent.call("startRun", { datasetId, job: { ...REGRESSION, method: "mean" }, title: `Run ${run}` });
  await expect
    .poll(async () => (await portent.call("state")).project.runs.some(({ status }) => status === "running"))
    .toBe(false);
  const read = [];
  page.on("request", (request) => request.url().endsWith("/api/run") && read.push(request.postDataJSON().id));
  await page.goto(portent.address.href);
  await expect(portent.source).toBeVisible();
  expect(read).toEqual([RUNS]);
  await page.getByLabel("Search the project").fill(`run ${RUNS - 3}`);
  await expect(portent.runs.getByRole("listitem")).toHaveText([new RegExp(`Run ${RUNS - 3}`)]);
});
