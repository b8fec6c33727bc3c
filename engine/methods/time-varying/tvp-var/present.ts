import { datesOf, PERIOD_NOUN } from "../../../data/calendar.ts";
import { hasTarget, type SeriesSet } from "../../../data/sample.ts";
import { at, column, matrixOf, type Matrix } from "../../../linalg/matrix.ts";
import { argMax, range, sum, tabulate } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { action, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { significant } from "../../../output/format.ts";
import { level, line, span } from "../../../output/marks.ts";
import { datedPlot, smallMultiples } from "../../../output/paths.ts";
import { counted, listed } from "../../../words.ts";
import { slicesByDate, slicesByHorizon, surfaceMap, withOptions, type Surface } from "../plots.ts";
import { driftFinding } from "../random-walks/cross-validation.ts";
import type { TvpVarValues } from "./estimate.ts";
import type { TvpVarOptions } from "./options.ts";

/** The most heat maps that are drawn. */
const MOST_MAPS = 12;

/** The series that the verdict is about: the target, or else the first that is not shocked. */
function featuredSeries({ variables, details }: TvpVarValues, { target }: SeriesSet): number {
  return target ? variables.indexOf(target.name) : Number(details.shock === 0);
}

/** At the horizon of the strongest response, for dates clear of the ends, where the covariances lean on one residual. */
function headline(values: TvpVarValues, sample: SeriesSet, options: TvpVarOptions, dates: string[]): string {
  const { variables, responses, nObs, details } = values;
  const j = featuredSeries(values, sample);
  const h =
    1 + argMax(tabulate(options.horizons, (step) => sum(responses.map((one) => Math.abs(at(one, step + 1, j))))));
  const [early, late] = [Math.round(0.15 * (nObs - 1)), Math.round(0.85 * (nObs - 1))];
  const shock = `A ${options.shockSize === "unit" ? "unit" : "one-standard-deviation"} shock to ${variables[details.shock]}`;
  const moved = `${options.cumulate.includes(variables[j]) ? "cumulated " : ""}${variables[j]}`;
  const effect = `${shock} moves ${moved} by ${significant(at(responses[late], h, j))} after ${counted(h, PERIOD_NOUN[sample.calendar.frequency])} in ${dates[late]}, against ${significant(at(responses[early], h, j))} in ${dates[early]}.`;
  return hasTarget(sample) && sample.horizon > 0
    ? `${effect} The system ${forecastPhrase(sample, values.forecast)}.`
    : effect;
}

function covarianceBlocks(values: TvpVarValues, options: TvpVarOptions, dates: string[]): Block[] {
  const { variables, covariancePaths, nObs, details } = values;
  const reach = Math.min(Math.round(Math.sqrt(options.smoothing)), (nObs - 1) / 2);
  const ends = options.padding > 0 ? [span(0, reach), span(nObs - 1 - reach, nObs - 1)] : [span(0, reach)];
  const note =
    options.padding > 0
      ? "In the shaded dates the first or the last residual carries much of the weight, because the padding repeats it. The responses there share the fault."
      : "Without padding, the shaded dates are pulled towards the covariance of the whole sample.";
  const plot = (title: string, label: string, read: (covariance: Matrix) => number): Plot =>
    datedPlot(title, dates, label, [...ends, line(covariancePaths.map(read)), level(0)]);
  const pairs = variables.flatMap((_, i) => range(0, i).map((j) => [j, i]));
  const shown = variables.length <= 6 ? pairs : pairs.filter((pair) => pair.includes(details.shock));
  const volatilities = variables.map((name, j) => plot(name, "Standard deviation", (s) => Math.sqrt(at(s, j, j))));
  const correlations = shown.map(([i, j]) =>
    plot(
      listed([variables[i], variables[j]]),
      "Correlation",
      (s) => at(s, i, j) / Math.sqrt(at(s, i, i) * at(s, j, j)),
    ),
  );
  return [
    smallMultiples("Volatility of the residuals", volatilities, note),
    smallMultiples("Correlations of the residuals", correlations),
  ];
}

function equationTable({ variables, lambdas, nObs, nParameters, startPenalty, details }: TvpVarValues): Block {
  return table({
    title: "Equations",
    columns: [{ label: "Series" }, { label: "λ" }, { label: "In-sample R²", style: "percent" }, { label: "Drift" }],
    rows: variables.map((name, j) => [name, lambdas[j], details.rSquared[j], driftFinding(details.grid, lambdas[j])]),
    note: `${counted(nObs, "observation")}, ${counted(nParameters, "drifting coefficient")}, start penalty ${significant(startPenalty)}. The order of the series identifies the shock.`,
  });
}

function forecastPanels({ variables, forecasts }: TvpVarValues, sample: SeriesSet): Block {
  const from = Math.max(sample.rows - Math.max(4 * forecasts.rows, 40), 0);
  const dates = datesOf(sample.calendar, range(from, sample.rows + forecasts.rows));
  const plots = variables.map((name, j) =>
    datedPlot(name, dates, name, [
      line(sample.column(name).values.subarray(from), { label: "Observed" }),
      line(column(forecasts, j), { label: "Forecast", x: range(sample.rows - from, dates.length) }),
    ]),
  );
  return smallMultiples("Forecasts with the last date's coefficients", plots);
}

/** Held-out blocks should span about two years, which the default does in quarterly data. */
function longerBlocks({ calendar }: SeriesSet, options: TvpVarOptions): Block[] {
  const isTuned = typeof options.lambda !== "number" || options.startPenalty === "cv";
  if (calendar.frequency !== "monthly" || !isTuned || options.blockSize >= 24) return [];
  return [action("Cross-validate in blocks of 24 months", withOptions(options, { blockSize: 24 }))];
}

export function presentTvpVar(values: TvpVarValues, sample: SeriesSet, options: TvpVarOptions): Block[] {
  const { variables, responses, nObs, details } = values;
  const dates = datesOf(sample.calendar, details.rows, 1);
  const surfaces = variables.map((name, j): Surface => ({
    values: matrixOf(nObs, options.horizons + 1, (t, h) => at(responses[t], h, j)),
    dates,
    horizons: range(0, options.horizons + 1),
    label: options.cumulate.includes(name) ? "Cumulated response" : "Response",
  }));
  const map = (j: number): Block =>
    surfaceMap(`The response of ${variables[j]} to a shock to ${variables[details.shock]}`, surfaces[j]);
  const first = featuredSeries(values, sample);
  const others = range(0, variables.length).filter((j) => j !== first);
  return [
    verdict(headline(values, sample, options, dates)),
    map(first),
    smallMultiples(
      "Responses at chosen dates",
      variables.map((name, j) => slicesByDate(name, surfaces[j])),
      "Each response holds the coefficients at their values on the date of the shock.",
    ),
    equationTable(values),
    ...longerBlocks(sample, options),
    ...section("Responses", [
      ...others.slice(0, MOST_MAPS - 1).map(map),
      smallMultiples(
        "Responses at chosen horizons",
        variables.map((name, j) => slicesByHorizon(name, surfaces[j])),
      ),
    ]),
    ...section("Shocks", covarianceBlocks(values, options, dates)),
    ...section("Forecasts", [forecastPanels(values, sample)]),
  ];
}
