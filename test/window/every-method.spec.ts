// Walks the registry, so a new method's form and result are drawn here without a line being added.
import { datesOf } from "../../engine/data/calendar.ts";
import { subjects } from "../conformance/profile.ts";
import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { expect, test } from "./fixture.ts";

function csvOf({ calendar, series }) {
  const dated = calendar.frequency !== "undated";
  const cells = (row) => series.map(({ values }) => (Number.isNaN(values[row]) ? "" : values[row]));
  const rows = datesOf(calendar).map((date, row) => [date, ...cells(row)]);
  return [["date", ...series.map(({ name }) => name)], ...rows]
    .map((row) => row.slice(dated ? 0 : 1).join())
    .join("\n");
}

/** A chart is drawn when it comes into view. */
async function drawCharts(portent) {
  for (const chart of await portent.result.locator(".chart").all()) {
    await chart.evaluate((element) => element.scrollIntoView());
    const isInked = (canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    await expect.poll(() => chart.locator("canvas").evaluate(isInked)).toBe(true);
  }
}

async function unfold(form) {
  const folds = form
    .locator("button[aria-expanded=false]")
    .filter({ hasText: /^\s*(Advanced options|More about|Controls, own|Seed)/ });
  while ((await folds.count()) > 0) await folds.first().click();
}

const families = [...Map.groupBy(subjects, ({ method }) => method.family)];
const groups = IS_FULL_SUITE
  ? families.map(([family, members]) => [`the family "${family}"`, members])
  : [["one method from each family", families.map(([, members]) => members[0])]];

for (const [name, members] of groups) {
  test(`every result and form of ${name} is drawn`, { tag: "@quick" }, async ({ page, portent }) => {
    test.setTimeout(90_000 * members.length);
    await page.setViewportSize({ width: 1280, height: 1500 });
    await portent.call("newProject");
    for (const { id, job, dataset } of members) {
      await test.step(id, async () => {
        const datasetId = dataset && (await portent.store(csvOf(dataset), `data of ${id}`)).id;
        await portent.call("startRun", { datasetId, job, title: id });
        await portent.runs.getByTitle(id, { exact: true }).click();
        await expect(portent.button("Cancel")).toBeHidden({ timeout: 90_000 });
        await expect(portent.result.locator(".verdict").first()).toBeVisible();
        await portent.button("Edit a copy").click();
        await expect(portent.form).toBeVisible();
        await unfold(portent.form);
        await expect(portent.form.getByPlaceholder("JSON")).toHaveCount(0);
        await expect(portent.result.locator(".verdict").first()).toBeVisible();
        await portent.picture(`method-${id}`);
        await drawCharts(portent);
        for (const tab of (await page.getByRole("tab").all()).slice(1)) {
          await tab.click();
          await drawCharts(portent);
        }
      });
    }
  });
}
