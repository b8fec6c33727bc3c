import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, relative } from "node:path";
import { expect, RETURNS, test } from "./fixture.ts";
import { projectWith, REGRESSION } from "./scenes.ts";

const own = (name) => ({ label: name, method: "ols", predictors: [name] });
const RACE = {
  method: "backtest",
  target: "eqp",
  predictors: ["dp", "tbl"],
  options: { models: [own("dp"), own("tbl"), { label: "ridge", method: "ridge" }], investor: {}, draws: 100 },
};

async function editing(portent, job) {
  await projectWith(portent, job);
  await portent.button("Edit a copy").click();
  await expect(portent.form).toBeVisible();
}

test("typed names and numbers are taken as meant, or the form says why not", async ({ page, portent }) => {
  await editing(portent, REGRESSION);
  await portent.form.getByLabel("Predictors", { exact: true }).click();
  const picker = page.getByRole("dialog", { name: "Choose series" });
  await picker.getByRole("combobox").fill("dp, TBL, ikk");
  await page.keyboard.press("Enter");
  await expect(picker.getByRole("status")).toHaveText(
    "TBL is taken as tbl. No series is named ikk, so it is left out.",
  );
  await portent.picture("picker");
  await page.keyboard.press("Escape");
  await expect(portent.source).toContainText("Predictors dp and tbl");

  await portent.form.getByLabel("More horizons").fill("2,5");
  await expect(portent.form.getByLabel("More horizons")).toHaveAccessibleDescription(/could be one number or two/);
});

test("the Save dialog knows the home folder by ~", async ({ page, portent }) => {
  await projectWith(portent);
  await portent.command("Save as");
  await portent.dialog.getByLabel("File name").fill(`~/${relative(homedir(), portent.folder)}/mine`);
  await page.keyboard.press("Enter");
  await expect.poll(() => existsSync(join(portent.folder, "mine.portent"))).toBe(true);
});

test("“Show me where” goes to the field at fault, even inside a collapsed model", async ({ portent }) => {
  const { form } = portent;
  await editing(portent, RACE);
  for (const [label, text, words] of [
    ["Sample to", "2023-13", "2023-13"],
    ["First forecast", "1947-Q3", "Make “First forecast” later"],
    ["Lowest weight", "5", "“Lowest weight” is above “Highest weight”"],
  ]) {
    await form.getByLabel(label).fill(text);
    await expect(portent.result.getByRole("alert")).toContainText(words);
    await portent.button("Show me where").click();
    await expect(form.getByLabel(label)).toBeFocused();
    await portent.picture(`fault-${label}`);
    await form.getByLabel(label).clear();
  }
  await portent.button(/^ridge/, form).click();
  await portent.button("More about this model", form).first().click();
  await form.getByRole("group", { name: "Models" }).getByLabel("Own lags").fill("-1");
  await expect(portent.result.getByRole("alert")).toContainText("“Own lags” must be");
  await portent.button(/^ridge/, form).click();
  await portent.button("Show me where").click();
  await expect(form.getByRole("group", { name: "Models" }).getByLabel("Own lags")).toBeFocused();
});

test(
  "an idle option is disabled and not sent, and models follow their methods and predictors",
  { tag: "@quick" },
  async ({ portent }) => {
    const { form } = portent;
    await editing(portent, { ...RACE, options: { ...RACE.options, scheme: "rolling", window: 60 } });
    await expect(portent.source).toContainText("Window length 60");
    await form.getByLabel("Estimation window").selectOption("Recursive");
    await expect(form.getByLabel("Window length")).toBeDisabled();
    await expect(form.getByLabel("Window length")).toHaveAccessibleDescription(/No effect while “Estimation window”/);
    await form.getByLabel("Window length").scrollIntoViewIfNeeded();
    await portent.picture("idle");

    const models = form.getByRole("group", { name: "Models" });
    await portent.button(/^ridge/, models).click();
    await models.getByLabel("Method").selectOption("mean");
    await portent.pick("Predictors", ["tbl"]);
    await expect(portent.source).toContainText("Models tbl and mean 2");
    await expect(portent.result).not.toContainText("Window length");
    await portent.button(/^(Keep|Run)$/).click();
    await expect(portent.button("Open the run")).toBeVisible();
    expect((await portent.call("run", { id: 2 })).job.options).not.toHaveProperty("window");
  },
);

test("dates are left out in the form, and many warnings leave the lead chart in sight", async ({ page, portent }) => {
  const { form } = portent;
  const exclude = [1950, 1955, 1958].map((year) => ({ from: year, to: year }));
  await editing(portent, { ...RACE, sample: { exclude }, options: { ...RACE.options, investor: undefined } });
  await portent.button("Add dates").click();
  await form.getByLabel("Leave out from").last().fill("1962");
  await form.getByLabel("Leave out to").last().fill("1963");
  await form.getByLabel("Longest delay").fill("2");
  await expect(portent.source).toContainText("Dates left out 1950, 1955, 1958 and 1962 to 1963");
  await expect(portent.source).toContainText("Longest delay 2 quarters");
  await portent.picture("left-out");
  await expect(portent.result.locator(".chart").first()).toBeInViewport({ ratio: 0.6 });
  await portent.button(/^(Keep|Run)$/).click();
  await portent.button("Open the run").click();
  await expect(portent.source).toContainText(/Scored \d{4}-Q\d to/);
  await portent.picture("lead-chart");
  await expect(portent.result.locator(".chart").first()).toBeInViewport({ ratio: 1 });
  await portent.button(/^Show all \d warnings/).click();
  await expect(page.getByText(/Entry 4 of “Dates left out”/)).toBeVisible();
});

test("a form opens where its series begin, and asks for one that it cannot guess", async ({ portent }) => {
  const [names, first, ...rows] = readFileSync(join(dirname(RETURNS), "simulated-valuation.csv"), "utf8").split("\n");
  await portent.store([names, first.replace(/,[^,]*,[^,]*/, ",,"), ...rows].join("\n"));
  await portent.button("New analysis").click();
  await portent.button(/One persistent predictor, with a prior/).click();
  await expect(portent.form.getByLabel("Sample from")).toHaveValue("1876");
  await expect(portent.button(/^(Keep|Run)$/)).toBeEnabled();

  await portent.store(readFileSync(RETURNS, "utf8"), "returns");
  await portent.button(/^returns/).click();
  await portent.command("Piatti Trojani");
  await expect(portent.result).toContainText(/Choose the series to use as “.*ratio”/);
  await portent.picture("asks");
});

test("the palette finds presets and questions, and a backtest keeps its models as a sweep", async ({ portent }) => {
  await projectWith(portent, { ...REGRESSION, lags: 1 });
  await portent.command("has it changed");
  await expect(portent.button(/^Has it changed/)).toHaveAttribute("aria-pressed", "true");
  await portent.command("equity premium");
  await expect(portent.form.getByLabel("Own lags")).toHaveValue("1");
  await portent.button("Change method").click();
  await portent.button(/^Can I trust/).click();
  await portent.button(/^Robustness sweep/).click();
  await expect(portent.button(/^three-pass filter/, portent.form)).toBeVisible();
  await portent.picture("race-sweep");
});

test("runs of one title are told apart in the sidebar and in a report's menu", async ({ page, portent }) => {
  await projectWith(
    portent,
    REGRESSION,
    { ...REGRESSION, sample: { from: 1990 } },
    { ...REGRESSION, sample: { from: 1990 }, options: { errors: "white" } },
  );
  await expect(portent.runs.getByRole("button", { name: /Sample: 1990 to/ })).toHaveCount(2);
  await portent.button("Compare").click();
  await portent.runs.getByRole("button", { name: /Sample: 1947/ }).click();
  await expect(portent.result).toContainText("These runs differ in their sample");
  await portent.picture("compare");
  await portent.command("Export report");
  await portent
    .button(/^Remove eqp on dp/)
    .nth(1)
    .click();
  await portent.button("Add a run").click();
  await expect(page.getByRole("menuitem", { name: /^eqp on dp: OLS · Sample: 1990 .* Newey-West/ })).toBeVisible();
  await portent.picture("add-a-run");
});
