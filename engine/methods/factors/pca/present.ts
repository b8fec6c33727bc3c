import { datesOf } from "../../../data/calendar.ts";
import { targetDates } from "../../../data/design.ts";
import { hasTarget, namesOf, type Sample, type SeriesSet } from "../../../data/sample.ts";
import { column, matrixOf } from "../../../linalg/matrix.ts";
import { indicesOfLargest, range, sum } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, facts, panels, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { percent } from "../../../output/format.ts";
import { line, marker } from "../../../output/marks.ts";
import { fittedPlot } from "../../../output/plots.ts";
import { rankedPlot } from "../../../output/ranked.ts";
import { overlapLags } from "../../../stats/hac.ts";
import { hacCovariance, standardErrorsOf } from "../../../stats/least-squares.ts";
import { counted } from "../../../words.ts";
import { bySeriesPlot, factorBlocks, factorNames, MOST_FACTORS_DRAWN, screeChart, seriesCount } from "../charts.ts";
import { isRatio } from "../count.ts";
import { seriesMap } from "../heat-maps.ts";
import { RULE_LABELS, RULES } from "../options.ts";
import type { PcaValues } from "./estimate.ts";
import type { PcaOptions } from "./options.ts";
import type { FactorRegression } from "./regress.ts";

const R_SQUARED = { label: "R² from this factor", style: "percent", digits: 0 } as const;

function headline(
  { nFactors, nSeries, varianceShares, details: { regression } }: PcaValues,
  sample: SeriesSet,
  { factors }: PcaOptions,
): string {
  const rule = typeof factors === "string" ? ` (${factors.toUpperCase()})` : "";
  const share = percent(sum(varianceShares.subarray(0, nFactors)), 0);
  const finding =
    nFactors === 0
      ? `No factor${rule} is drawn from the ${seriesCount(nSeries)}`
      : `${counted(nFactors, "factor")}${rule} ${nFactors === 1 ? "carries" : "carry"} ${share} of the variance of ${seriesCount(nSeries)}`;
  if (!regression || !hasTarget(sample)) return `${finding}.`;
  const kept = regression.chosen.factors;
  const trimmed = kept < nFactors ? `, in which BIC keeps ${kept || "none"} of them,` : "";
  return `${finding}; the regression${trimmed} ${forecastPhrase(sample, regression.forecast)}.`;
}

function forecastBlocks({ design, fit, columns, forecast }: FactorRegression, sample: Sample): Block[] {
  const lags = overlapLags(sample.horizon);
  const errors = standardErrorsOf(hacCovariance(fit, lags));
  return [
    chart(fittedPlot(outcomeLabel(sample), targetDates(sample, design), design.y, fit.residuals)),
    table({
      title: "Forecasting equation",
      columns: [{ label: "Term" }, { label: "Estimate" }, { label: "t", style: "fixed" }],
      rows: ["intercept", ...columns.map((j) => design.names[j])].map((name, j) => [
        name,
        { value: fit.coefficients[j], standardError: errors[j] },
        fit.coefficients[j] / errors[j],
      ]),
      note: `Standard errors use the Bartlett kernel with ${counted(lags, "lag")}, no prewhitening and no small-sample factor. They treat the factors as observed; \`factor-bootstrap\` does not.`,
    }),
    facts("Fit", [
      ["Observations", whole(design.nObs)],
      ["R²", { value: fit.rSquared, style: "percent" }],
      ["Forecast", forecast],
    ]),
  ];
}

function summaryTable({ nFactors, varianceShares, marginalR2 }: PcaValues, names: string[]): Block {
  return table({
    title: "The factors",
    columns: [
      { label: "Factor" },
      { label: "Variance", style: "percent" },
      { label: "Cumulative", style: "percent" },
      { label: "Series best explained (R²)" },
    ],
    rows: range(0, nFactors).map((k) => {
      const explained = column(marginalR2, k);
      const best = indicesOfLargest(explained, 3).map((i) => `${names[i]} (${percent(explained[i], 0)})`);
      return [String(k + 1), varianceShares[k], sum(varianceShares.subarray(0, k + 1)), best.join(", ")];
    }),
  });
}

function loadingBlocks({ nFactors, loadings, marginalR2 }: PcaValues, names: string[]): Block[] {
  const drawn = factorNames(Math.min(nFactors, MOST_FACTORS_DRAWN));
  return [
    seriesMap({
      title: "Loadings",
      names,
      values: loadings,
      x: { categories: factorNames(nFactors) },
      colour: { label: "Loading", scale: "diverging" },
    }),
    panels({
      title: "What each factor explains of every series",
      layout: "choice",
      plots: drawn.map((title, k) => bySeriesPlot(title, names, column(marginalR2, k), R_SQUARED)),
    }),
    panels({
      title: "The ten series that each factor explains best",
      layout: "grid",
      plots: drawn.map((title, k) => rankedPlot(title, names, column(marginalR2, k), R_SQUARED, 10)),
    }),
  ];
}

function criteriaPanels({ criteria, factorCounts }: PcaValues): Block {
  const plots = RULES.map((rule) => {
    const first = Number(isRatio(rule));
    return {
      title: RULE_LABELS[rule],
      x: { label: "Factors", style: "integer" as const },
      y: { label: isRatio(rule) ? "Highest wins" : "Lowest wins" },
      marks: [line(criteria[rule], { x: range(first, first + criteria[rule].length) }), marker(factorCounts[rule])],
      sets: "options.factors",
    };
  });
  return panels({ title: "The criteria against the number of factors", layout: "grid", plots });
}

function filledMap({ details: { panel } }: PcaValues, dates: string[]): Block {
  const cells = new Set(panel.filled);
  const ragged = [...new Set(panel.filled.map((cell) => Math.floor(cell / dates.length)))];
  return seriesMap({
    title: "Filled cells",
    names: ragged.map((j) => panel.names[j]),
    values: matrixOf(ragged.length, dates.length, (i, t) => {
      const cell = t + ragged[i] * dates.length;
      return cells.has(cell) ? 1 : NaN;
    }),
    x: { dates },
    colour: { label: "Filled", scale: "sequential", style: "integer", min: 0, max: 1 },
    note: `${counted(cells.size, "cell")} in ${seriesCount(ragged.length)}, after ${counted(panel.emIterations, "repeat")} of EM.`,
  });
}

export function presentPca(values: PcaValues, sample: SeriesSet, options: PcaOptions): Block[] {
  const { model, regression } = values.details;
  const [names, dates] = [namesOf(sample.predictors), datesOf(sample.calendar)];
  const any = values.nFactors > 0;
  return [
    verdict(headline(values, sample, options)),
    screeChart(model.spectrum, values.factorCounts),
    ...(any ? [summaryTable(values, names)] : []),
    ...factorBlocks("pc", dates, values.factors),
    ...section("Forecast", regression && hasTarget(sample) ? forecastBlocks(regression, sample) : []),
    ...section("Loadings", any ? loadingBlocks(values, names) : []),
    ...section("How many factors", [criteriaPanels(values)]),
    ...section("Gaps", values.nFilled > 0 ? [filledMap(values, dates)] : []),
  ];
}
