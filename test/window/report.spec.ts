import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { strFromU8, unzipSync } from "fflate";
import { LIGHT } from "../../engine/output/chart/look.ts";
import { expect, test } from "./fixture.ts";
import { LONG_JOB, projectWith, REGRESSION, RETURNS_TEXT } from "./scenes.ts";

const BACKTEST = { ...LONG_JOB, options: { ...LONG_JOB.options, draws: 100 } };

async function downloaded(page, ask) {
  const [download] = await Promise.all([page.waitForEvent("download"), ask()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test(
  "a report is composed, previewed, kept in the project and exported",
  { tag: "@quick" },
  async ({ page, portent }) => {
    await projectWith(portent, REGRESSION, BACKTEST);
    await page.keyboard.press("ControlOrMeta+e");
    const outline = page.getByRole("form", { name: "Outline" });
    const firstPage = page.getByRole("img", { name: "Page 1", exact: true });
    await expect.poll(() => firstPage.evaluate((image) => image.naturalWidth)).toBeGreaterThan(700);
    const before = await firstPage.getAttribute("src");

    await outline.getByLabel("Title").fill("Προβλέψεις & 100% of returns");
    await outline.getByLabel("Authors").fill("A research group");
    await portent.button("Add a heading").click();
    await page.keyboard.type("Out of sample");
    await portent.button("Move the heading up").click();
    await portent.button("Add text").click();
    await page.keyboard.type("Nothing beats the #mean.");
    await portent.button("eqp on dp: OLS", outline).click();
    await outline.getByRole("checkbox", { name: /^Coefficients/ }).uncheck();
    await expect(firstPage).not.toHaveAttribute("src", before);
    await expect(page.getByRole("region", { name: "Pages" }).getByRole("status")).toHaveText(/\d+ pages/);
    await portent.picture("report");
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);

    await page.reload();
    await portent.button("Report", portent.sidebar).click();
    await expect(outline.getByLabel("Text", { exact: true })).toHaveValue("Nothing beats the #mean.");
    const pdf = await downloaded(page, () => portent.button("Export PDF").click());
    expect([pdf.name, pdf.bytes.toString("latin1", 0, 4)]).toEqual(["Προβλέψεις & 100% of returns.pdf", "%PDF"]);

    const latex = await downloaded(page, () => portent.menu("Other formats", /LaTeX/));
    const tex = strFromU8(unzipSync(latex.bytes)["report.tex"]);
    expect(tex).toMatch(
      /\\section\{eqp on dp: OLS\}.*\\section\{Out of sample\}\s+\\subsection\{.*League table.*\\#mean/s,
    );
    expect(tex).not.toContain("\\caption{Coefficients}");
    const replication = await downloaded(page, () => portent.menu("Other formats", "Replication folder"));
    expect(Object.keys(unzipSync(replication.bytes))).toContain("jobs/02-backtest.json");
  },
);

test("taking a run out of a report, and deleting the report, can be undone", async ({ page, portent }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await projectWith(portent, REGRESSION, { ...REGRESSION, predictors: ["tbl"] });
  await portent.button("New report").click();
  const items = page.getByRole("list", { name: "Contents" }).getByRole("listitem");
  await portent.button("Remove eqp on dp: OLS").click();
  await expect(items).toHaveText([/tbl/]);
  await portent.button("Undo").click();
  await expect(items).toHaveText([/dp/, /tbl/]);
  await portent.button("Remove eqp on dp: OLS").click();
  await portent.menu("Add a run", "eqp on dp: OLS");
  await expect(items).toHaveText([/tbl/, /dp/]);
  await portent.button("Abstract and layout").click();
  await expect(page.getByRole("img", { name: "Page 1", exact: true })).toBeVisible();
  await portent.picture("report-dark");

  await portent.menu("Actions for this report", "Delete");
  await expect(page.getByText("Deleted “Report”.")).toBeVisible();
  await portent.button("Undo").last().click();
  await expect(items).toHaveText([/tbl/, /dp/]);
});

test("a chart is saved as it is shown, and a run gives its PDF and its citations", async ({
  page,
  portent,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await projectWith(portent, REGRESSION);
  const picture = await downloaded(page, () => portent.menu("Actions for Fitted and actual", "Save as PNG"));
  expect([picture.name, picture.bytes.readUInt32BE(16)]).toEqual(["Fitted and actual.png", 1920]);
  const pdf = await downloaded(page, () => portent.menu("Actions for this run", "Save as PDF"));
  expect(pdf.name).toBe("eqp on dp OLS.pdf");
  await portent.menu("Actions for this run", "Copy citations as BibTeX");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("@article{NeweyWest1987,");
});

test("a saved chart keeps the zoom and the legend's switches", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  const figure = page.getByRole("figure", { name: "Fitted and actual" });
  const save = async () => {
    const asked = page.waitForRequest("**/api/exportFigure");
    const { bytes } = await downloaded(page, () => portent.menu("Actions for Fitted and actual", "Save as SVG"));
    return { block: (await asked).postDataJSON().block, svg: bytes.toString() };
  };
  await figure.scrollIntoViewIfNeeded();
  const whole = await save();
  const { x, y, width, height } = await figure.locator("canvas").boundingBox();
  await page.mouse.move(x + 0.5 * width, y + 0.4 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.7 * width, y + 0.4 * height, { steps: 4 });
  await page.mouse.up();
  await expect(portent.button("Zoom out")).toBeVisible();
  await page.waitForTimeout(600); // The zoom plug-in ignores a click for half a second after a drag.
  await page.mouse.click(x + width / 2 - 30, y + height - 14);

  const { block, svg } = await save();
  const share = (block.zoom[1] - block.zoom[0]) / block.x.dates.length;
  expect(share).toBeGreaterThan(0.15);
  expect(share).toBeLessThan(0.3);
  expect(block.marks.map(({ hidden }) => hidden)).toEqual([true, false]);
  expect(
    [whole.svg, svg].map((text) => text.toLowerCase().includes(`stroke="${LIGHT.muted}" stroke-width="2"`)),
  ).toEqual([true, false]);
});

test("a report swaps an out-of-date run for its rerun, with the same tables left out", async ({ page, portent }) => {
  const datasetId = await projectWith(portent, REGRESSION);
  await portent.button("New report").click();
  await portent.button("Add a heading").click();
  await page.keyboard.type("In sample");
  await portent.button("Move the heading up").click();
  await portent.button("eqp on dp: OLS", page.getByRole("form", { name: "Outline" })).click();
  await page.getByRole("checkbox", { name: /^Coefficients/ }).uncheck();
  await portent.store(RETURNS_TEXT.trimEnd().split("\n").slice(0, -1).join("\n"), datasetId);
  await portent.button("Run it again on the new data").click();
  await expect(portent.button("Use its rerun instead")).toBeVisible();
  await portent.picture("report-rerun");
  await portent.button("Use its rerun instead").click();
  await expect(page.getByRole("list", { name: "Contents" })).not.toContainText("out of date");
  await expect(page.getByRole("checkbox", { name: /^Coefficients/ })).not.toBeChecked();
  await portent.button("Take eqp on dp: OLS out from under the heading").click();
  await expect
    .poll(async () => (await portent.call("report", { name: "Report" })).items[1])
    .toMatchObject({ id: 2, endsSection: true });
});
