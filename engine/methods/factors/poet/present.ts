import { datesOf } from "../../../data/calendar.ts";
import { namesOf, type SeriesSet } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, facts, section, table, verdict } from "../../../output/compose.ts";
import { percent, significant } from "../../../output/format.ts";
import { level, line, marker } from "../../../output/marks.ts";
import { scoreChart } from "../../../output/score-chart.ts";
import { counted, grouped } from "../../../words.ts";
import { bySeriesPlot, factorBlocks, screeChart, seriesCount } from "../charts.ts";
import { correlationMap } from "../heat-maps.ts";
import type { PoetValues } from "./estimate.ts";
import { SHRINKAGE_LABELS, type PoetOptions } from "./options.ts";
import type { Risks } from "./rolling.ts";

const PORTFOLIOS = {
  poet: "POET",
  diagonal: "Strict factor model",
  sample: "Sample covariance",
  equal: "Equal weights",
} as const;

function headline({ nFactors, nonzeroPairs, nSeries, portfolioSd, positiveDefinite, rolling }: PoetValues): string {
  const links = `${grouped(nonzeroPairs)} of ${counted((nSeries * (nSeries - 1)) / 2, "residual link")}`;
  const portfolio = positiveDefinite
    ? `the minimum-variance portfolio has an sd of ${significant(portfolioSd)}`
    : "the matrix has no inverse";
  const held = rolling
    ? ` Out of sample it was less risky than the strict factor model's in ${percent(rolling.winShare, 0)} of ${counted(rolling.nPeriods, "period")}.`
    : "";
  return `${counted(nFactors, "factor")} and ${links} describe ${seriesCount(nSeries)}; ${portfolio}.${held}`;
}

function constantCharts({ constant, minConstant, cvConstants, cvLoss, details }: PoetValues): Block[] {
  const against = { x: { label: "Threshold constant C" }, sets: "options.constant" };
  const definiteness = chart({
    ...against,
    title: "Where the residual matrix is definite",
    y: { label: "Smallest eigenvalue" },
    marks: [
      ...details.curves.map(({ rule, constants, eigenvalues }) =>
        line(eigenvalues, { x: constants, label: SHRINKAGE_LABELS[rule] }),
      ),
      level(0),
      marker(minConstant, { label: "Least C for this rule" }),
    ],
    note: "With the matrix scaled to a unit diagonal. It is definite above 0.",
  });
  if (!cvConstants || !cvLoss || cvLoss.length < 2) return [definiteness];
  const grid = { axis: against.x, values: cvConstants, chosen: constant, sets: against.sets };
  return [
    definiteness,
    scoreChart(grid, { title: "Cross-validation loss", label: "Squared distance", scores: cvLoss }),
  ];
}

function rollingBlocks(
  { rolling, details }: PoetValues,
  sample: SeriesSet,
  { window = 0, hold }: PoetOptions,
): Block[] {
  if (!rolling) return [];
  const firstRows = details.periods.map((_, period) => window + period * hold);
  const rootRisks = (key: keyof Risks): number[] => details.periods.map((risks) => Math.sqrt(risks[key]));
  return [
    table({
      title: "Risk out of sample",
      columns: [{ label: "Portfolio" }, { label: "Mean squared return" }, { label: "Its root" }],
      rows: (Object.keys(PORTFOLIOS) as (keyof typeof PORTFOLIOS)[]).map((key) => [
        PORTFOLIOS[key],
        rolling[key],
        Math.sqrt(rolling[key]),
      ]),
      note: `Each is estimated on ${counted(window, "row")} and held for ${hold}. A dash means that its matrix was not always definite.`,
    }),
    chart({
      title: "Risk in each holding period",
      x: { dates: datesOf(sample.calendar, firstRows) },
      y: { label: "Root mean squared return" },
      marks: (["poet", "diagonal"] as const).map((key) => line(rootRisks(key), { label: PORTFOLIOS[key] })),
    }),
  ];
}

export function presentPoet(values: PoetValues, sample: SeriesSet, options: PoetOptions): Block[] {
  const names = namesOf(sample.predictors);
  const weightAxis = { label: "Weight", style: "percent", digits: 0 } as const;
  const weights = values.weights && bySeriesPlot("The minimum-variance portfolio", names, values.weights, weightAxis);
  return [
    verdict(headline(values)),
    ...rollingBlocks(values, sample, options),
    correlationMap({ title: "Residual correlations that survive the threshold", names }, values.residualCovariance),
    ...(weights ? [chart(weights)] : []),
    facts("The estimate", [
      ["Observations", whole(values.nObs)],
      ["Threshold constant", { value: values.constant, style: "fixed" }],
      ["Least constant that keeps it definite", { value: values.minConstant, style: "fixed" }],
      ["Portfolio's standard deviation", values.portfolioSd],
      ["Portfolio's gross exposure", { value: values.grossExposure, style: "fixed" }],
    ]),
    ...section("Threshold", constantCharts(values)),
    ...section("Factors", [
      screeChart(values.details.spectrum, values.factorCounts),
      ...factorBlocks("poet", datesOf(sample.calendar), values.factors),
    ]),
  ];
}
