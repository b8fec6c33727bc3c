import { PERIOD_NOUN } from "../../../data/calendar.ts";
import { targetDates } from "../../../data/design.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import { row } from "../../../linalg/matrix.ts";
import { sum, tabulate, type Vector } from "../../../linalg/vector.ts";
import type { Block, JobChange } from "../../../output/blocks.ts";
import { coefficientTable } from "../../../output/coefficients.ts";
import { action, chart, facts, note, section, table, verdict } from "../../../output/compose.ts";
import { byHorizonTitle, forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { significant } from "../../../output/format.ts";
import { toJson } from "../../../output/json.ts";
import { band, level, line, whiskers } from "../../../output/marks.ts";
import { pathPanels, smallMultiples } from "../../../output/paths.ts";
import { Z95 } from "../../../stats/distributions.ts";
import { counted, listed } from "../../../words.ts";
import { horizonPlot } from "../plots.ts";
import { describeKernel } from "../smooth-drift/plots.ts";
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

function coefficientBlocks(values: TvLongHorizonValues, sample: Sample, dates: string[]): Block[] {
  const { coefficientPaths: paths, nObs, details } = values;
  const { errors, olsCoefficients } = details;
  const [terms, last] = [termNames(details.design), row(paths, nObs - 1)];
  const latest = { label: "Latest, with 95% interval", tone: 0, x: [nObs - 1] };
  const remark = `${counted(nObs, "observation")}. Standard errors (in brackets) use the Bartlett kernel with ${counted(details.hacLags, "lag")}, no prewhitening and no small-sample factor. The t-ratios are too large for a persistent predictor whose shocks move with the target.`;
  return [
    pathPanels({
      titles: terms,
      dates,
      paths,
      constant: { label: "OLS", values: olsCoefficients },
      marks: (j) => [whiskers([last[j]], [last[j] - Z95 * errors[j]], [last[j] + Z95 * errors[j]], latest)],
      note: `${describeKernel(details.window, sample)} The paths use later data, so they are not past forecasts.`,
    }),
    coefficientTable({
      title: "Coefficients at the end of the sample",
      terms,
      estimates: last,
      standardErrors: errors,
      after: [{ label: "OLS", values: olsCoefficients }],
      note: remark,
    }),
  ];
}

function horizonBlocks(values: TvLongHorizonValues, sample: Sample): Block[] {
  if (values.byHorizon.length === 0) return [];
  const others = values.byHorizon.filter(({ horizon }) => horizon !== sample.horizon);
  const all = [{ ...values, horizon: sample.horizon }, ...others].sort((a, b) => a.horizon - b.horizon);
  const x = all.map(({ horizon }) => horizon);
  const names = namesOf(sample.predictors);
  const slope = (j: number, errors: number): number[] =>
    all.map((one) => one.coefficients[j] + errors * one.standardErrors[j]);
  const forecasts = Object.entries({
    "Time-varying": all.map((one) => one.forecast),
    OLS: all.map((one) => one.olsForecast),
    Mean: all.map((one) => one.meanForecast),
  });
  const lines = forecasts.map(([label, path]) => line(path, { label, x }));
  const slopes = names.map((name, j) =>
    horizonPlot(name, "Slope", [band(slope(j, -Z95), slope(j, Z95), { x }), line(slope(j, 0), { x }), level(0)]),
  );
  return [
    smallMultiples("Forecast and slopes against the horizon", [
      horizonPlot("Forecast", sample.target.name, lines),
      ...slopes,
    ]),
    table({
      title: byHorizonTitle(sample.target.name, sample.targetForm),
      columns: [
        { label: "Horizon", style: "integer" },
        ...forecasts.map(([label]) => ({ label })),
        ...names.flatMap((name) => [{ label: name }, { label: "t", style: "fixed" as const }]),
      ],
      rows: all.map((one, i) => [
        one.horizon,
        ...forecasts.map(([, path]) => path[i]),
        ...names.flatMap((_, j) => [one.coefficients[j], one.tStats[j]]),
      ]),
    }),
  ];
}

/** The thesis's backtests against the mean. Its restrictions are a floor at 0 and a sign, here that of the OLS slope. */
function backtests(olsCoefficients: Vector, sample: Sample, { kernel, reflect }: TvLongHorizonOptions): Block[] {
  const names = namesOf(sample.predictors);
  const model = (label: string, bandwidthScale: number): object => ({
    label,
    method: "tv-long-horizon",
    options: { kernel, reflect, bandwidthScale },
  });
  const signs = Object.fromEntries(names.map((name, j) => [name, olsCoefficients[j + 1] < 0 ? -1 : 1]));
  const restricted = { ...model("Scale 1, restricted", 1), restrict: { signs, floor: 0 } };
  const backtest = (models: object[]): JobChange => ({ method: "backtest", options: toJson({ models }) });
  const vary = { predictors: names.map((name) => [name]), horizon: [1, 2, 4, 8, 12] };
  const grid = (label: string, only: object): Block =>
    action(label, { method: "sweep", targetForm: "sum", options: toJson({ analysis: backtest([only]), vary }) });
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
      backtest([model("Scale 1", 1), model("Scale 2", 2), restricted, { method: "ols" }]),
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
  const shares = tabulate(design.nObs, (t) => (t < skipped ? 0 : weights[t - skipped] / total));
  return [
    verdict(headline(values, sample)),
    facts(`Forecasts of ${outcomeLabel(sample)}`, [
      ["Time-varying", values.forecast],
      ["Constant OLS", values.olsForecast],
      ["Mean", values.meanForecast],
    ]),
    ...coefficientBlocks(values, sample, dates),
    ...backtests(values.details.olsCoefficients, sample, options),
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
