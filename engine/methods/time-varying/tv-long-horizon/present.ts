import { PERIOD_NOUN } from "../../../data/calendar.ts";
import { targetDates } from "../../../data/design.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import { row } from "../../../linalg/matrix.ts";
import { mapped, range, sum } from "../../../linalg/vector.ts";
import type { Block, JobChange, Mark, Plot } from "../../../output/blocks.ts";
import { action, chart, facts, note, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { significant } from "../../../output/format.ts";
import { toJson } from "../../../output/json.ts";
import { band, level, line, whiskers } from "../../../output/marks.ts";
import { Z95 } from "../../../stats/distributions.ts";
import { counted, listed } from "../../../words.ts";
import { constantLine, datedPlot, multiples, pathMarks } from "../plots.ts";
import { describeWindow } from "../smooth-drift/plots.ts";
import { termNames } from "../terms.ts";
import type { TvLongHorizonOptions, TvLongHorizonValues } from "./estimate.ts";

function headline({ forecast, olsForecast, meanForecast, details }: TvLongHorizonValues, sample: Sample): string {
  const periods = counted(
    Math.min(Math.round(details.window.width), details.design.nObs),
    PERIOD_NOUN[sample.calendar.frequency],
  );
  const model =
    sample.predictors.length > 0 ? `the regression on ${listed(namesOf(sample.predictors))}` : "the local fit";
  const rivals = `Constant coefficients give ${significant(olsForecast)}, and the mean ${significant(meanForecast)}.`;
  return `Weighting the last ${periods}, ${model} ${forecastPhrase(sample, forecast)}.${Number.isNaN(forecast) ? "" : ` ${rivals}`}`;
}

function pathPanels({ coefficientPaths, nObs, details }: TvLongHorizonValues, sample: Sample, dates: string[]): Block {
  const last = row(coefficientPaths, nObs - 1);
  const plots = termNames(details.design).map((term, j) => {
    const margin = Z95 * details.errors[j];
    return datedPlot(term, dates, "Coefficient", [
      ...pathMarks(coefficientPaths, null, j),
      constantLine(details.olsCoefficients[j], nObs, "OLS"),
      whiskers([last[j]], [last[j] - margin], [last[j] + margin], {
        label: "Latest, with 95% interval",
        tone: 0,
        x: [nObs - 1],
      }),
    ]);
  });
  const remark = `${describeWindow(details.window, sample)} The paths use later data, so they are not past forecasts.`;
  return multiples("Coefficients through time", plots, remark);
}

function coefficientTable({ coefficientPaths, nObs, details }: TvLongHorizonValues): Block {
  const last = row(coefficientPaths, nObs - 1);
  return table({
    title: "Coefficients at the end of the sample",
    columns: [{ label: "Term" }, { label: "Estimate" }, { label: "t", style: "fixed" }, { label: "OLS" }],
    rows: termNames(details.design).map((term, j) => [
      term,
      { value: last[j], standardError: details.errors[j] },
      last[j] / details.errors[j],
      details.olsCoefficients[j],
    ]),
    note: `${counted(nObs, "observation")}. Standard errors (in brackets) use the Bartlett kernel with ${counted(details.hacLags, "lag")}, no prewhitening and no small-sample factor. The t-ratios are too large for a persistent predictor whose shocks move with the target.`,
  });
}

function horizonBlocks(values: TvLongHorizonValues, sample: Sample): Block[] {
  if (values.byHorizon.length === 0) return [];
  const others = values.byHorizon.filter(({ horizon }) => horizon !== sample.horizon);
  const all = [{ ...values, horizon: sample.horizon }, ...others].sort((a, b) => a.horizon - b.horizon);
  const x = all.map(({ horizon }) => horizon);
  const names = namesOf(sample.predictors);
  const against = (title: string, label: string, marks: Mark[]): Plot => ({
    title,
    x: { label: "Horizon", style: "integer" },
    y: { label },
    marks,
  });
  const slope = (j: number, errors: number): number[] =>
    all.map((one) => one.coefficients[j] + errors * one.standardErrors[j]);
  const forecasts = [
    ["forecast", "Time-varying"],
    ["olsForecast", "OLS"],
    ["meanForecast", "Mean"],
  ] as const;
  return [
    multiples("Forecast and slopes against the horizon", [
      against(
        "Forecast",
        sample.target.name,
        forecasts.map(([key, label]) =>
          line(
            all.map((one) => one[key]),
            { label, x },
          ),
        ),
      ),
      ...names.map((name, j) =>
        against(name, "Slope", [band(slope(j, -Z95), slope(j, Z95), { x }), line(slope(j, 0), { x }), level(0)]),
      ),
    ]),
    table({
      title: "By horizon",
      columns: [
        { label: "Horizon", style: "integer" },
        ...forecasts.map(([, label]) => ({ label })),
        ...names.flatMap((name) => [{ label: name }, { label: "t", style: "fixed" as const }]),
      ],
      rows: all.map((one) => [
        one.horizon,
        ...forecasts.map(([key]) => one[key]),
        ...names.flatMap((_, j) => [one.coefficients[j], one.tStats[j]]),
      ]),
    }),
  ];
}

/** The thesis's races against the mean. Its restrictions are a floor at 0 and a sign, here that of the OLS slope. */
function backtests(
  { details }: TvLongHorizonValues,
  sample: Sample,
  { kernel, reflect }: TvLongHorizonOptions,
): Block[] {
  const names = namesOf(sample.predictors);
  const model = (label: string, bandwidthScale: number): object => ({
    label,
    method: "tv-long-horizon",
    options: { kernel, reflect, bandwidthScale },
  });
  const signs = Object.fromEntries(names.map((name, j) => [name, details.olsCoefficients[j + 1] < 0 ? -1 : 1]));
  const restricted = { ...model("Scale 1, restricted", 1), restrict: { signs, floor: 0 } };
  const race = (models: object[]): JobChange => ({ method: "backtest", options: toJson({ models }) });
  const vary = { predictors: names.map((name) => [name]), horizon: [1, 2, 4, 8, 12] };
  const grid = (label: string, only: object): Block =>
    action(label, { method: "sweep", targetForm: "sum", options: toJson({ analysis: race([only]), vary }) });
  const grids = [
    grid("Backtest by predictor and horizon", model("Scale 1", 1)),
    grid("The same with a floor at 0", { ...restricted, restrict: { floor: 0 } }),
  ];
  return [
    note(
      "The scale matters, and the method may well lose to the mean. Backtest it at scales 1 and 2 before relying on it.",
    ),
    action(
      "Backtest against the mean and OLS",
      race([model("Scale 1", 1), model("Scale 2", 2), restricted, { method: "ols" }]),
    ),
    ...(names.length > 0 ? grids : []),
  ];
}

export function presentTvLongHorizon(
  values: TvLongHorizonValues,
  sample: Sample,
  options: TvLongHorizonOptions,
): Block[] {
  const { design, weights } = values.details;
  const dates = targetDates(sample, design);
  const [total, skipped] = [sum(weights), design.nObs - weights.length];
  const shares = mapped(range(0, design.nObs), (t) => (t < skipped ? 0 : weights[t - skipped] / total));
  return [
    verdict(headline(values, sample)),
    facts(`Forecasts of ${outcomeLabel(sample)}`, [
      ["Time-varying", values.forecast],
      ["Constant OLS", values.olsForecast],
      ["Mean", values.meanForecast],
    ]),
    pathPanels(values, sample, dates),
    coefficientTable(values),
    ...backtests(values, sample, options),
    ...section("Horizons", horizonBlocks(values, sample)),
    ...section("Weights", [
      chart({
        title: "The weight of each date in the forecast",
        x: { dates },
        y: { label: "Share of the weight", style: "percent" },
        marks: [line(shares)],
      }),
    ]),
  ];
}
