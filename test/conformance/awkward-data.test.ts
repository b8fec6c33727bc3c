import { describe, expect, test } from "vitest";
import { dateAt } from "../../engine/data/calendar.ts";
import { attempt, Refusal } from "../../engine/refusal.ts";
import { expectClose } from "../support/close.ts";
import { changed, columnOf } from "../support/data.ts";
import { resultOf, valuesOf } from "../support/run.ts";
import { subjects } from "./profile.ts";
import { expectReadable, expectSound } from "./soundness.ts";

const HEADLINE_NUMBERS = ["forecast", "statistic", "pValue", "intercept", "rSquared"];
/** A refusal of a short sample says that it is short, or names the option that asks too much of it. */
const TOO_SHORT = /too few|too many|fewer|widen the sample|the sample has|outside the sample|add series/i;

describe.each(subjects.filter(({ dataset }) => dataset))("$id", ({ job, dataset }) => {
  const predictors = Array.isArray(job.predictors) ? job.predictors : [];
  const replacing = (column, value) => changed(dataset, (old, row, name) => (name === column ? value(old, row) : old));
  let usualValues;

  /** A refusal that matches `cause`, or a sound result that warns if it lacks a number that it usually has. */
  function outcomeOf(data, cause, fields = {}) {
    const outcome = attempt(() => resultOf({ ...job, ...fields }, data));
    if (outcome instanceof Refusal) {
      expectReadable(outcome.message);
      expect(outcome.message).toMatch(cause);
      return { told: outcome.message };
    }
    expectSound(outcome);
    const { values, warnings } = outcome;
    usualValues ??= valuesOf(job, dataset);
    const lost = HEADLINE_NUMBERS.filter((key) => Number.isFinite(usualValues[key]) && !Number.isFinite(values[key]));
    if (warnings.length === 0) expect(lost, "numbers that are missing without a warning").toEqual([]);
    return { told: warnings.join("\n"), values };
  }

  if (predictors.length > 0) {
    test.each([0, 5])("a predictor that is always %i is named", (level) => {
      const flat = replacing(predictors[0], () => level);
      expect(outcomeOf(flat, predictors[0]).told).toContain(predictors[0]);
    });
  }

  if (predictors.length > 1) {
    test("a duplicated predictor is refused as collinear, or gives a sound result", () => {
      const twin = columnOf(dataset, predictors[0]);
      const doubled = replacing(predictors[1], (_, row) => twin[row]);
      outcomeOf(doubled, "collinear");
    });
  }

  for (const column of [job.target, predictors[0]].filter(Boolean)) {
    test(`a gap in ${column} is named`, () => {
      const gappy = replacing(column, (old, row) => (row === 40 ? NaN : old));
      const { told } = outcomeOf(gappy, /no value|gaps/);
      expect(told).toContain(`\`${column}\``);
      expect(told).toMatch(/no value|gap/);
    });

    test(`${column} without any value is refused or mentioned`, () => {
      const [empty, cause] = [replacing(column, () => NaN), /no value|gaps|too few observations|is left out/i];
      expect(outcomeOf(empty, cause).told).toMatch(cause);
    });
  }

  if (job.target) {
    test("a constant target is refused as constant, or is forecast to stay so", () => {
      const { values } = outcomeOf(
        replacing(job.target, () => 2),
        "is constant",
      );
      // A present-value model forecasts returns from dividends and prices.
      const isValuation = dataset.series.some(({ name }) => name === "dg");
      if (!isValuation && Number.isFinite(values?.forecast)) expectClose(values.forecast, 2);
    });
  }

  test.each([1, 2, 3, 6, 15])("a sample of %i rows is refused as too short, or gives a sound result", (rows) => {
    outcomeOf(dataset, TOO_SHORT, { sample: { to: dateAt(dataset.calendar, rows - 1) } });
  });
});
