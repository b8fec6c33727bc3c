import { AxeBuilder } from "@axe-core/playwright";
import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { expect, RETURNS, test } from "./fixture.ts";
import { LONG_JOB, projectWith, REGRESSION } from "./scenes.ts";

const BACKTEST = { ...LONG_JOB, options: { ...LONG_JOB.options, draws: 100, investor: {} } };

for (const colorScheme of IS_FULL_SUITE ? ["light", "dark"] : ["light"]) {
  test(`axe finds nothing serious on any screen in the ${colorScheme} theme`, async ({ page, portent }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const check = async (screen, sign) => {
      await expect(sign).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect.soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${screen}: ${id}: ${html}`))).toEqual([]);
      await portent.picture(`${colorScheme}-${screen}`);
    };
    const checkOpen = async (screen, sign = portent.dialog) => {
      await check(screen, sign);
      await page.keyboard.press("Escape");
    };

    await check("start", portent.button("Open project…"));
    const chooser = page.waitForEvent("filechooser");
    await portent.button("Import data…").click();
    await (await chooser).setFiles(RETURNS);
    await checkOpen("import", portent.dialog.getByRole("table").first());

    const datasetId = await projectWith(portent, REGRESSION, BACKTEST);
    await check("result", page.getByRole("figure", { name: "League table" }));
    await portent.button("Actions for this run").click();
    await checkOpen("menu", page.getByRole("menu"));
    await portent.button("Edit a copy").click();
    await portent.button(/^ols/).click();
    await portent
      .button(/^Advanced options/)
      .last()
      .click();
    await check("analysis", page.getByRole("figure", { name: "League table" }));
    await portent.form.getByLabel("Target", { exact: true }).click();
    await checkOpen("picker");
    await portent.form.getByLabel("Sample from").fill("never");
    await check("refusal", portent.result.getByRole("alert"));
    await portent.button("New analysis").click();
    await portent.button(/Which forecasts best/).click();
    await check("chooser", portent.button(/^Macro panel/));
    await portent.button(/^returns/).click();
    await check("data", page.getByRole("figure", { name: "Summary" }));

    await page.keyboard.press("ControlOrMeta+k");
    await checkOpen("palette");
    await portent.button("Help").click();
    await checkOpen("help");
    await portent.command("Shade periods");
    await checkOpen("shading", portent.button("Use the US recessions"));
    await portent.button("Save…").click();
    await checkOpen("save");

    await portent.button("Compare").click();
    await check("nothing-compared", page.getByText("Tick two or more"));
    for (const title of [/: OLS/, /tbl: backtest/]) await portent.button(title).click();
    await check("comparison", page.getByRole("figure", { name: "Runs" }));
    await portent.button("Done").first().click();
    await portent.call("startRun", { datasetId, job: LONG_JOB });
    await check("running", portent.button("Cancel"));
    await portent.button("Cancel").click();
    await check("cancelled", portent.button("Resume"));
  });
}

test("the theme can be chosen against the system's, and is remembered", async ({ page, portent }) => {
  await portent.menu("Theme", "Dark theme");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("an analysis can be made and kept by keyboard alone", async ({ page, portent }) => {
  await projectWith(portent);
  await portent.command("least-squares regression");
  const predictors = portent.form.getByLabel("Predictors");
  await expect(predictors).toBeVisible();
  for (let presses = 0; presses < 40 && !(await predictors.evaluate((field) => field.matches(":focus"))); presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Search series")).toBeFocused();
  await page.keyboard.type("tbl\n");
  await page.keyboard.press("Escape");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(portent.runs).toContainText(/tbl: OLS/);
});

test("on a 4K screen the type grows with the window", async ({ page, portent }) => {
  await page.setViewportSize({ width: 3840, height: 2160 });
  await projectWith(portent, BACKTEST);
  await portent.button("Edit a copy").click();
  await expect(portent.form).toBeVisible();
  await expect(portent.result.locator("canvas").first()).toBeVisible();
  expect(await page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize))).toBeGreaterThan(20);
  await portent.picture("4k");
});
