import { maximum, minimum, tabulate } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { chart } from "../../../output/compose.ts";
import { bars, histogram, level, line, marker, points } from "../../../output/marks.ts";
import { smallMultiples } from "../../../output/paths.ts";
import { chiSquareQuantile } from "../../../stats/distributions.ts";
import { quantile } from "../../../stats/quantiles.ts";
import type { NullValues } from "./bootstrap.ts";
import type { PresentValueValues } from "./estimate.ts";
import { labelledTests, type Subsample } from "./tables.ts";

const MOST_POINTS = 200;
/** A few wild forecasts would otherwise squeeze a histogram into one bar. */
const LOWEST_R_SQUARED = -1;

export function shareChart(parts: readonly Subsample[]): Block[] {
  const marks = parts.flatMap(({ varianceShares, when }) =>
    varianceShares ? [bars(varianceShares, { label: when.slice(2) || undefined })] : [],
  );
  if (marks.length === 0) return [];
  return [
    chart({
      title: "What moves the price-dividend ratio",
      x: { categories: ["Expected returns", "Expected growth", "Their covariance"] },
      y: { label: "Share of the ratio's variance", style: "percent", digits: 0 },
      marks: [...marks, level(0)],
      horizontal: true,
    }),
  ];
}

function ratioPlot(title: string, { df, statistic }: NullValues, ratios: Float64Array): Plot {
  const count = Math.min(ratios.length, MOST_POINTS);
  const shares = tabulate(count, (i) => (i + 0.5) / count);
  const expected = shares.map((share) => chiSquareQuantile(share, df));
  const drawn = shares.map((share) => quantile(ratios, share));
  const ends = [0, expected[count - 1]];
  return {
    title,
    x: { label: `Quantile of χ² with ${df} degrees of freedom` },
    y: { label: "Likelihood ratio" },
    marks: [
      points(drawn, { x: expected, label: "Bootstrap" }),
      line(ends, { x: ends, label: "χ²", tone: "muted", dashed: true }),
      level(statistic, { label: "Data", tone: "alert" }),
    ],
  };
}

function rSquaredPlot(title: string, draws: Float64Array, found: number): Plot {
  const lowest = Math.max(minimum(draws), LOWEST_R_SQUARED);
  const limits: [number, number] = [minimum([lowest, found]), maximum([maximum(draws), found])];
  return {
    title,
    x: { label: "R²", style: "percent", digits: 0 },
    y: { label: "Density" },
    marks: [histogram(draws, { limits }), marker(found, { label: "Data", tone: "alert" })],
  };
}

export function bootstrapCharts(parts: readonly Subsample[], { details, outOfSample }: PresentValueValues): Block[] {
  const tests = parts
    .flatMap((part) =>
      labelledTests(part).map(([label, test], i) => ({
        title: label + part.when,
        test,
        found: [part.rSquaredReturns, part.rSquaredDividends][i],
      })),
    )
    .map((entry, i) => ({ ...entry, ...details.nullDraws[i] }))
    .filter(({ ratios }) => ratios.length > 0);
  const ahead = details.outOfSampleDraws;
  const groups = {
    "Likelihood ratios under each null, against χ²": tests.map((one) => ratioPlot(one.title, one.test, one.ratios)),
    "R² that each null gives by chance": tests.map((one) => rSquaredPlot(one.title, one.rSquareds, one.found)),
    "Out-of-sample R² that each null gives by chance":
      outOfSample && ahead?.returns.length && ahead.growth.length
        ? [
            rSquaredPlot("Constant expected return", ahead.returns, outOfSample.rSquaredReturns),
            rSquaredPlot("Constant expected growth", ahead.growth, outOfSample.rSquaredDividends),
          ]
        : [],
  };
  return Object.entries(groups).flatMap(([title, plots]) => (plots.length > 0 ? [smallMultiples(title, plots)] : []));
}
