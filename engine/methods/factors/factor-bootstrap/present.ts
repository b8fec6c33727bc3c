import { datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { argMax, mapped, pick, range } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { shareOfDraws } from "../../../output/cells.ts";
import { chart, panels, section, table, verdict } from "../../../output/compose.ts";
import { percent, significant } from "../../../output/format.ts";
import { curve, histogram, level, whiskers } from "../../../output/marks.ts";
import { normalDensity, normalQuantile } from "../../../stats/distributions.ts";
import { counted, listed } from "../../../words.ts";
import { drawnFactorNames, factorBlocks, factorNames, fittedWithForecast } from "../charts.ts";
import { correlationMap } from "../heat-maps.ts";
import type { BootstrapValues } from "./estimate.ts";
import type { BootstrapOptions } from "./options.ts";

/** Speaks of the factor with the largest t-ratio. */
function headline(values: BootstrapValues, options: BootstrapOptions): string {
  const { estimates, estimateErrors, bootstrapBias, lower, upper } = values;
  const j = 1 + argMax(range(1, values.nFactors + 1).map((k) => Math.abs(estimates[k] / estimateErrors[k])));
  const direction = bootstrapBias[j] * estimates[j] < 0 ? "too near" : "too far from";
  const interval = `${percent(options.level, 0)} interval is ${significant(lower[j])} to ${significant(upper[j])}`;
  return `Factor ${j}'s coefficient, ${significant(estimates[j])}, is at least ${significant(Math.abs(bootstrapBias[j]), 2)} ${direction} zero; allowing for that, its ${interval}.`;
}

function asymptoticBounds({ estimates, estimateErrors }: BootstrapValues, options: BootstrapOptions): Float64Array[] {
  const halfWidth = normalQuantile((1 + options.level) / 2);
  return [-halfWidth, halfWidth].map((z) => mapped(estimates, (estimate, j) => estimate + z * estimateErrors[j]));
}

function intervalTable(values: BootstrapValues, options: BootstrapOptions): Block {
  const { design, hacLags } = values.details.sampleFit;
  const [from, to] = asymptoticBounds(values, options);
  const csHac = Array.from(values.biasCorrectedCsHac.subarray(1, values.nFactors + 1), (value) => significant(value));
  return table({
    title: `Coefficients and their ${percent(options.level, 0)} intervals`,
    columns: [
      ...["Term", "Estimate", "Usual: from", "to", "Corrected", "Bootstrap: from", "to"].map((label) => ({
        label,
        digits: 3,
      })),
      { label: "Bootstrap p", style: "p" },
    ],
    rows: ["intercept", ...design.names].map((name, j) => [
      name,
      values.estimates[j],
      from[j],
      to[j],
      values.biasCorrected[j],
      values.lower[j],
      values.upper[j],
      shareOfDraws(values.bootstrapPValues[j], options.draws / 2),
    ]),
    note: `Bartlett kernel with ${counted(hacLags, "lag")}, no prewhitening and no small-sample factor; ${counted(options.draws, "draw")}. The correction finds only part of the bias, and a factor's sign and scale are conventions. Bai and Ng's correction, which depends on the order of the series, gives the factors ${listed(csHac, 9)}.`,
  });
}

function forestPlot(values: BootstrapValues, options: BootstrapOptions): Block {
  const ofFactors = (list: Float64Array): Float64Array => pick(list, range(1, values.nFactors + 1));
  const [from, to] = asymptoticBounds(values, options).map(ofFactors);
  const centres = mapped(values.estimates, (estimate, j) => estimate - values.bootstrapBias[j]);
  return chart({
    title: "How the factors' intervals shift",
    x: { categories: factorNames(values.nFactors) },
    y: { label: "Coefficient" },
    horizontal: true,
    marks: [
      whiskers(ofFactors(values.estimates), from, to, { label: "Usual", tone: "muted" }),
      whiskers(ofFactors(centres), ofFactors(values.lower), ofFactors(values.upper), { label: "Bootstrap" }),
      level(0),
    ],
  });
}

export function presentFactorBootstrap(values: BootstrapValues, sample: Sample, options: BootstrapOptions): Block[] {
  const { sampleFit, names, sparse, tStats } = values.details;
  const note = `${counted(values.pairsKept, "pair")}.`;
  const plots = drawnFactorNames(values.nFactors).map((title, k): Plot => ({
    title,
    x: { label: "t" },
    y: { label: "Density" },
    marks: [
      histogram(tStats[k + 1], { label: "Bootstrap" }),
      curve(normalDensity, -4, 4, { label: "Normal", tone: "ink" }),
    ],
  }));
  return [
    verdict(headline(values, options)),
    intervalTable(values, options),
    forestPlot(values, options),
    ...section("Bootstrap", [
      panels({ title: "The t-ratios against the normal curve", layout: "choice", plots }),
      ...(sparse ? [correlationMap({ title: "Residual correlations that the draws keep", names, note }, sparse)] : []),
    ]),
    ...section("Forecast", [
      fittedWithForecast(sample, sampleFit.design, sampleFit.fit.residuals, values.forecast, values.forecastInterval),
    ]),
    ...section("Factors", factorBlocks("pc", datesOf(sample.calendar), values.factors)),
  ];
}
