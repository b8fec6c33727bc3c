import { datesOf } from "../../../data/calendar.ts";
import { hasTarget, namesOf, type Sample, type SeriesSet } from "../../../data/sample.ts";
import { column, matrixOf } from "../../../linalg/matrix.ts";
import { indicesOfLargest, range, sum } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { coefficientTable } from "../../../output/coefficients.ts";
import { panels, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { percent } from "../../../output/format.ts";
import { line, marker } from "../../../output/marks.ts";
import { rankedPlot } from "../../../output/ranked.ts";
import { overlapLags } from "../../../stats/hac.ts";
import { hacCovariance, standardErrorsOf } from "../../../stats/least-squares.ts";
import { counted } from "../../../words.ts";
import {
  bySeriesPlot,
  drawnFactorNames,
  factorBlocks,
  factorNames,
  fitSummary,
  screeChart,
  seriesCount,
} from "../charts.ts";
import { isRatio } from "../factor-count.ts";
import { seriesMap } from "../heat-maps.ts";
import { RULE_LABELS, RULES } from "../options.ts";
import type { PcaValues } from "./estimate.ts";
import type { PcaOptions } from "./options.ts";
import type { FactorRegression } from "./regress.ts";

const R_SQUARED = { label: "R² from this factor", style: "percent", digits: 0 } as const;

function headline(values: PcaValues, sample: SeriesSet, { factors }: PcaOptions): string {
  const { nFactors, nSeries, varianceShares } = values;
  const { regression } = values.details;
  const rule = typeof factors === "string" ? ` (${factors.toUpperCase()})` : "";
  const share = percent(sum(varianceShares.subarray(0, nFactors)), 0);
  const conclusion =
    nFactors === 0
      ? `No factor${rule} is drawn from the ${seriesCount(nSeries)}`
      : `${counted(nFactors, "factor")}${rule} ${nFactors === 1 ? "carries" : "carry"} ${share} of the variance of ${seriesCount(nSeries)}`;
  if (!regression || !hasTarget(sample)) return `${conclusion}.`;
  const kept = regression.chosen.factors;
  const trimmed = kept < nFactors ? `, in which BIC keeps ${kept || "none"} of them,` : "";
  return `${conclusion}; the regression${trimmed} ${forecastPhrase(sample, regression.forecast)}.`;
}

function forecastBlocks({ design, fit, columns, forecast }: FactorRegression, sample: Sample): Block[] {
  const lags = overlapLags(sample.horizon);
  const [fitted, figures] = fitSummary(sample, design, fit.residuals, [
    ["R²", { value: fit.rSquared, style: "percent" }],
    ["Forecast", forecast],
  ]);
  const equation = coefficientTable({
    title: "Forecasting equation",
    terms: ["intercept", ...columns.map((j) => design.names[j])],
    estimates: fit.coefficients,
    standardErrors: standardErrorsOf(hacCovariance(fit, lags)),
    note: `Standard errors use the Bartlett kernel with ${counted(lags, "lag")}, no prewhitening and no small-sample factor. They treat the factors as observed; \`factor-bootstrap\` does not.`,
  });
  return [fitted, equation, figures];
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
  const drawn = drawnFactorNames(nFactors);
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

function imputedMap({ details: { panel } }: PcaValues, dates: string[]): Block {
  const cells = new Set(panel.imputed);
  const incomplete = [...new Set(panel.imputed.map((cell) => Math.floor(cell / dates.length)))];
  return seriesMap({
    title: "Filled cells",
    names: incomplete.map((j) => panel.names[j]),
    values: matrixOf(incomplete.length, dates.length, (i, t) =>
      cells.has(t + incomplete[i] * dates.length) ? 1 : NaN,
    ),
    x: { dates },
    colour: { label: "Filled", scale: "sequential", style: "integer", min: 0, max: 1 },
    note: `${counted(cells.size, "cell")} in ${seriesCount(incomplete.length)}, after ${counted(panel.emIterations, "repeat")} of EM.`,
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
    ...section("Gaps", values.nFilled > 0 ? [imputedMap(values, dates)] : []),
  ];
}
