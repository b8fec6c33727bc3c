import { datesOf } from "../../../data/calendar.ts";
import { align } from "../../../data/design.ts";
import { coefficientCovariance, hacBandwidth, regress, testSlopes, type Inference } from "../../../data/regression.ts";
import { seriesUsed, type Sample } from "../../../data/sample.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { action, facts, panels, section, table, verdict } from "../../../output/compose.ts";
import { pEquals } from "../../../output/format.ts";
import { toJson, type JsonObject } from "../../../output/json.ts";
import { line } from "../../../output/marks.ts";
import { unlessRefused } from "../../../refusal.ts";
import { decayPlot } from "../long-memory/present.ts";
import { forecastRows, MOST_PLOTTED, predictsPhrase, spanRows } from "../wording.ts";
import type { LcmValues } from "./estimate.ts";
import type { LcmOptions } from "./options.ts";
import { jointPValue } from "./regression.ts";

const TRIMMINGS = [0.21, 0.25, 0.3];

type Benchmark = Inference & { slopes: Float64Array; lags: number };

/** Least squares on the raw series, with one own lag and Newey-West errors. */
function olsBenchmark(sample: Sample): Benchmark {
  const lagged = { ...sample, lags: 1 };
  const design = align(lagged);
  const fit = regress(design);
  const lags = hacBandwidth(lagged, design, {});
  return {
    ...testSlopes(fit, coefficientCovariance("newey-west", lagged, design, fit, lags)!, sample.predictors.length),
    slopes: fit.slopes,
    lags,
  };
}

function headline({ pValue }: LcmValues, sample: Sample, ols: Benchmark | null): string {
  const main = `With long memory removed, ${predictsPhrase(sample, pValue)} (LCM ${pEquals(pValue)}).`;
  if (!ols || Number.isNaN(ols.pValue)) return main;
  return `${main} Least squares ${ols.pValue <= 0.05 === pValue <= 0.05 ? "agrees" : "disagrees"} (${pEquals(ols.pValue)}).`;
}

function slopeTable(values: LcmValues, { predictors, controls }: Sample, ols: Benchmark | null): Block {
  const { coefficients, standardErrors, tStats, pValues, controlCoefficients } = values;
  const errors = ols
    ? ` OLS is on the raw series with one own lag, and Newey-West errors with ${ols.lags} Bartlett lags, no prewhitening and the factor n/(n−k).`
    : "";
  return table({
    title: "Slopes and tests",
    columns: [
      { label: "Predictor" },
      ...["LCM", "OLS"].flatMap((name) => [
        { label: `${name} slope` },
        { label: "t", style: "fixed" as const },
        { label: "p", style: "p" as const },
      ]),
    ],
    rows: [
      ...predictors.map(({ name }, j) => [
        name,
        { value: coefficients[j], standardError: standardErrors[j] },
        tStats[j],
        pValues[j],
        ols && { value: ols.slopes[j], standardError: ols.standardErrors[j] },
        ols && ols.tStats[j],
        ols && ols.pValues[j],
      ]),
      ...controls.map(({ name }, j) => [
        `${name} (control)`,
        controlCoefficients[j],
        "",
        "",
        ols && ols.slopes[predictors.length + j],
        "",
        "",
      ]),
    ],
    note: `An LCM slope is the effect of the filtered predictor on the filtered target, so the two are not comparable in size.${errors}`,
  });
}

function trimmingTable(
  { details, cointegration }: LcmValues,
  { horizon, predictors }: Sample,
  options: LcmOptions,
): Block {
  const trimmings = [...new Set([...TRIMMINGS, options.trimming])].sort((a, b) => a - b);
  return table({
    title: "The joint test at other trimmings",
    columns: [
      { label: "Trimming", style: "fixed" },
      { label: "p", style: "p" },
    ],
    rows: trimmings.map((trimming) => {
      const changed = { ...options, trimming };
      const value = unlessRefused(() =>
        jointPValue(details.filtered, horizon, predictors.length, cointegration, changed),
      );
      const emphasis = trimming === options.trimming ? "strong" : undefined;
      return [trimming, { value, emphasis, opens: { options: toJson(changed) } }];
    }),
  });
}

function seriesBlocks({ details: { filtered } }: LcmValues, sample: Sample, { burnIn }: LcmOptions): Block[] {
  const dates = datesOf(sample.calendar);
  const raw = seriesUsed(sample).slice(0, MOST_PLOTTED);
  const paths = raw.map(({ name, values }, j): Plot => ({
    title: name,
    x: { dates },
    y: { label: name },
    marks: [
      line(values, { label: "Raw", tone: "muted" }),
      line(filtered[j].values.slice().fill(NaN, 0, burnIn), { label: "Filtered" }),
    ],
  }));
  const decays = raw.map(({ name, values }, j) =>
    decayPlot(name, [
      { name: "Raw", values: values.subarray(burnIn) },
      { name: "Filtered", values: filtered[j].values.subarray(burnIn) },
    ]),
  );
  return [
    table({
      title: "Memory removed",
      columns: [{ label: "Series" }, { label: "d", style: "fixed", digits: 3 }],
      rows: filtered.map(({ name, d }) => [name, d]),
    }),
    panels({ title: "Raw and filtered series", layout: "choice", plots: paths }),
    panels({ title: "Autocorrelations before and after", layout: "choice", plots: decays }),
  ];
}

/** The same job with the target and the first predictor changing places. */
function swap({ target, predictors: [first, ...others] }: Sample, options: LcmOptions): Block {
  const swapped = <T>(option: T | number[]): T | number[] =>
    Array.isArray(option) ? [option[1], option[0], ...option.slice(2)] : option;
  return action(`Swap ${target.name} and ${first.name}`, {
    target: first.name,
    predictors: [target.name, ...others.map(({ name }) => name)],
    options: toJson({ ...options, memory: swapped(options.memory), arOrder: swapped(options.arOrder) }) as JsonObject,
  });
}

export function presentLcm(values: LcmValues, sample: Sample, options: LcmOptions): Block[] {
  const ols = unlessRefused(() => olsBenchmark(sample));
  return [
    verdict(headline(values, sample, ols)),
    slopeTable(values, sample, ols),
    ...seriesBlocks(values, sample, options),
    facts(
      "The test",
      [
        ...spanRows(sample, values.nObs),
        ["Frequencies used", values.band.join(" to ")],
        ["Wald statistic", values.statistic],
        ["Its p-value", { value: values.pValue, style: "p" }],
        ["Cointegration b, as used", { value: values.cointegration, style: "fixed" }],
        [
          "b, as estimated",
          { value: values.cointegrationEstimate, standardError: values.cointegrationStandardError, style: "fixed" },
        ],
        ["p, b = 0 against b > 0", { value: values.cointegrationPValue, style: "p" }],
        ...forecastRows(sample, values.forecast),
      ],
      "The estimate of b is rough, and tends to be too low. The predictors must not be cointegrated with each other.",
    ),
    swap(sample, options),
    ...section("Checks", [trimmingTable(values, sample, options)]),
  ];
}
