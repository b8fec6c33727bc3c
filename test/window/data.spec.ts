import { readFileSync } from "node:fs";
import { goyalWorkbook } from "../import/binary-files.ts";
import { expect, RETURNS, test } from "./fixture.ts";

async function giveFile(page, ask, name, content) {
  const chooser = page.waitForEvent("filechooser");
  await ask();
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

const gridRow = (page, date) => page.getByRole("grid").getByRole("row").filter({ hasText: date });

test("a workbook like Goyal's goes through its recipe, a formula and a backtest, and is then brought up to date", async ({
  page,
  portent,
}) => {
  const { dialog } = portent;
  await giveFile(page, () => portent.button("Import data…").click(), "Predictors.xlsx", goyalWorkbook(228).file);
  await expect(dialog).toContainText("16 series in 228 monthly rows");
  await portent.picture("import-workbook");
  await portent.button("Use the recipe").click();
  await expect(dialog).toContainText("19 series in 226 monthly rows, 1950-03 to 1968-12");
  await dialog.getByRole("tab", { name: "Preparing" }).click();
  await portent.pick("Treat one series differently", "infl");
  await dialog.getByRole("group", { name: "infl" }).getByLabel("Publication delay").fill("1");
  await page.keyboard.press("Enter");
  await portent.picture("import-preparing");
  await portent.button("Import", dialog).click();

  await portent.button("New series").click();
  await dialog.getByLabel("Name").fill("real");
  await portent.picture("formula-empty");
  await dialog.getByLabel("Formula").pressSequentially("tbl - mea");
  await page.keyboard.press("Tab");
  await page.keyboard.type("inf");
  await expect(dialog.getByRole("region", { name: "Preview" })).toContainText("closing bracket");
  await page.keyboard.press("Tab");
  await page.keyboard.type(", 12)");
  await expect(dialog.getByLabel("Formula")).toHaveValue("tbl - mean(infl, 12)");
  await expect(dialog).toContainText("214 values");
  await portent.picture("formula");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Made by the formula tbl - mean(infl, 12)")).toBeVisible();

  await portent.button("New analysis").click();
  await portent.pick("Target", "eqp");
  await portent.pick("Predictors", ["dp", "real"]);
  await portent.button(/Which forecasts best/).click();
  await portent.button(/^Backtest/).click();
  await portent.button("One model per predictor").click();
  await portent.button(/^(Keep|Run)$/).click();
  const league = page.getByRole("figure", { name: "League table" });
  await expect(league).toContainText("real");
  await expect(portent.button("Open the run")).toBeVisible();

  await portent.button(/^Predictors/, portent.sidebar).click();
  const replace = () => portent.menu("Actions for this dataset", "Replace with a newer download…");
  await giveFile(page, replace, "Predictors2.xlsx", goyalWorkbook(240).file);
  await expect(dialog).toContainText("20 series in 238 monthly rows");
  await portent.button("Apply", dialog).click();
  await expect(page.getByText("1 run is out of date")).toBeVisible();
  await portent.picture("out-of-date");
  await portent.button("Run it again").click();
  await expect(league).toContainText("real");
  await expect(portent.result).toContainText("1969-12");
});

test("a corrected value puts only the runs that used it out of date, and can be taken back", async ({
  page,
  portent,
}) => {
  const { id: datasetId } = await portent.store(readFileSync(RETURNS, "utf8"), "returns");
  const { dates, columns } = await portent.call("dataset", { id: datasetId });
  const [first, second, third] = columns.map(({ name }) => name);
  await portent.call("startRun", {
    datasetId,
    job: { method: "ols", target: third, predictors: [first] },
    title: "Touched",
  });
  await portent.call("startRun", {
    datasetId,
    job: { method: "ols", target: third, predictors: [second] },
    title: "Spared",
  });
  await portent.button(/^returns/, portent.sidebar).click();
  await gridRow(page, dates[2]).getByRole("gridcell").first().dblclick();
  await portent.dialog.getByLabel("New value").fill("7.25");
  await portent.picture("correct");
  await page.keyboard.press("Enter");
  await expect(gridRow(page, dates[2])).toContainText("7.25");
  await expect(portent.button(/^Touched/, portent.runs)).toContainText("Out of date");
  await expect(portent.button(/^Spared/, portent.runs)).not.toContainText("Out of date");
  await portent.button("Undo").click();
  await expect(gridRow(page, dates[2])).not.toContainText("7.25");
  await expect(portent.runs).not.toContainText("Out of date");
});

test("a pasted table asks what it cannot know, and is joined, converted and exported", async ({ page, portent }) => {
  const { dialog } = portent;
  await expect(portent.button("Import data…")).toBeVisible();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData(
      "text/plain",
      "Sales, in euros\n\nDay\tsales\tnote\n01/01/2021\t1,5\ta\n01/02/2021\t2,5\tb\n01/03/2021\t3\tc\n",
    );
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(dialog.getByRole("alert")).toContainText("could have the day or the month first");
  await expect(portent.button("Import", dialog)).toBeDisabled();
  await portent.picture("import-question");
  await dialog.getByLabel("Day and month").selectOption("true");
  await expect(dialog).toContainText("3 monthly rows, 2021-01 to 2021-03");
  await expect(dialog.getByRole("list", { name: "What was left out" })).toContainText("note");
  await portent.button("Import", dialog).click();

  const join = () => portent.menu("Actions for this dataset", "Join a file…");
  await giveFile(page, join, "rivals.csv", "date,sales\n2020-Q4,10\n2021-Q1,20\n");
  await expect(dialog.getByRole("alert")).toContainText("repeats the name");
  await portent.picture("join");
  await dialog.getByLabel("Prefix").fill("rival_");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("Make it quarterly");
  await dialog.getByLabel("Convert to").selectOption({ label: "Quarterly" });
  await dialog.getByLabel("Convert by").selectOption({ label: "Sum" });
  await portent.button("Apply", dialog).click();
  await expect(gridRow(page, "2021-Q1")).toContainText("20");

  const download = page.waitForEvent("download");
  await portent.menu("Actions for this dataset", "Export as CSV");
  expect(readFileSync(await (await download).path(), "utf8")).toBe(
    "date,sales,rival_sales\n2020-Q4,,10\n2021-Q1,7,20\n",
  );
});

test("another dataset of the project is joined with its formulas, and its copy is kept up to date", async ({
  page,
  portent,
}) => {
  const { id } = await portent.store("date,b\n2001,3\n2002,4\n", "second");
  await portent.call("reviseDataset", { datasetId: id, data: "data.csv", series: { c: "10 * b" } });
  await portent.store("date,a\n2000,1\n2001,2\n", "first");
  await portent.button(/^first/, portent.sidebar).click();
  await portent.button("Prepare").click();
  await portent.menu("Join", "second");
  await expect(portent.dialog).toContainText("3 series in 3 annual rows");
  await portent.button("Apply", portent.dialog).click();
  await expect(gridRow(page, "2002")).toContainText("40");

  await portent.call("correctValue", { id, name: "b", date: "2002", value: 5 });
  await expect(portent.sidebar).toContainText("A joined copy is out of date");
  await portent.picture("stale-copy");
  await portent.button("Update the copy…").click();
  await portent.button("Apply", portent.dialog).click();
  await expect(gridRow(page, "2002")).toContainText("50");
  await expect(portent.button("Update the copy…")).toBeHidden();
});

test(
  "a correction takes numbers as they are typed, is marked, and is undone in sight",
  { tag: "@quick" },
  async ({ page, portent }) => {
    const { dialog } = portent;
    const { id } = await portent.store(readFileSync(RETURNS, "utf8"), "returns");
    await portent.call("setFormula", { id, name: "twice", formula: "2 * eqp" });
    await expect(page.getByRole("columnheader", { name: "eqp", exact: true })).toBeVisible();
    await page.getByRole("columnheader", { name: "eqp", exact: true }).click();
    await portent.button("Correct a value").click();
    await dialog.getByLabel("Date").fill("1990-Q1");
    await dialog.getByLabel("New value").fill("−0,0123");
    await expect(dialog).toContainText("The formula twice will follow. No other series changes");
    await portent.picture("correct-reach");
    await page.keyboard.press("Enter");
    await expect(dialog).toBeHidden();

    await portent.store("date,a\n2001,1\n2002,2\n", "other");
    await portent.button(/^other/, portent.sidebar).click();
    await page.keyboard.press("ControlOrMeta+z");
    await expect(page.getByText("Undone: Corrected “eqp” in 1990-Q1.")).toBeVisible();
    await expect(gridRow(page, "1990-Q1")).toBeInViewport();
    await portent.button("Redo").click();
    await expect(gridRow(page, "1990-Q1").getByTitle(/^-0\.0123 \(corrected from/)).toBeInViewport();
    await portent.picture("corrected");
  },
);

test("a missing-value code with a decimal comma is one code, and an unclear one is asked about", async ({
  page,
  portent,
}) => {
  const { dialog } = portent;
  await giveFile(
    page,
    () => portent.button("Import data…").click(),
    "a.csv",
    "Jahr;x\n2001;99\n2002;-99,99\n2003;1,5\n",
  );
  await dialog.getByLabel("Missing-value codes").fill("99,99");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("could be one number or two");
  await expect(portent.button("Import", dialog)).toBeDisabled();
  await dialog.getByLabel("Missing-value codes").fill("-99,99");
  await page.keyboard.press("Enter");
  await portent.button("Import", dialog).click();
  await expect(page.getByRole("gridcell")).toHaveText(["99.0", "·", "1.5"]);
});

test("a newer download shows what it changes, goes on without a lost series, and can be undone", async ({
  page,
  portent,
}) => {
  const { dialog } = portent;
  const { id } = await portent.store("date,x,y\n2000,0,0\n2001,1,3\n2002,2,4\n");
  await portent.call("reviseDataset", { datasetId: id, data: { file: "data.csv", keep: ["x", "y"], skipRows: [2] } });
  const replace = () => portent.menu("Actions for this dataset", "Replace with a newer download…");
  await giveFile(page, replace, "newer.csv", "date,x\n2000,0\n2001,1\n2002,2.5\n2003,7\n");
  await portent.button("Go on without it").click();
  await expect(dialog.getByRole("region", { name: "What will change" }).getByRole("listitem")).toHaveCount(3);
  await portent.picture("replace");
  await portent.button("Apply", dialog).click();
  await expect(page.getByRole("gridcell")).toHaveText(["1.0", "2.5", "7.0"]);
  await portent.button("Undo").click();
  await expect(page.getByRole("gridcell")).toHaveText(["1", "3", "2", "4"]);
});

test("a dialog that another window has overtaken keeps what was typed, and wipes nothing", async ({
  page,
  portent,
}) => {
  const { dialog } = portent;
  const { id } = await portent.store("date,x\n2001,1\n2002,2\n");
  await portent.button("New series").click();
  await dialog.getByLabel("Name").fill("mine");
  await dialog.getByLabel("Formula").fill("2 * x");
  await portent.call("setFormula", { id, name: "theirs", formula: "3 * x" });
  await portent.button("Add", dialog).click();
  await expect(dialog.getByRole("alert")).toContainText("has been changed in the meantime");
  await portent.button("Add", dialog).click();

  await portent.button("Prepare").click();
  await dialog.getByLabel("Prefix").fill("us_");
  await page.keyboard.press("Enter");
  await portent.call("correctValue", { id, name: "x", date: "2001", value: 5 });
  await expect(portent.button("Apply", dialog)).toBeDisabled();
  await portent.picture("prepare-overtaken");
  await portent.button("Keep both changes").click();
  await portent.button("Apply", dialog).click();
  await expect(page.getByRole("grid").getByRole("columnheader")).toHaveText(["Date", "us_x", "theirs", "mine"]);
  await expect(gridRow(page, "2001").getByRole("gridcell")).toHaveText(["5", "15", "10"]);
});
