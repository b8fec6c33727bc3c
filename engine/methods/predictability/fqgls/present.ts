import { datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { mapped } from "../../../linalg/vector.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, facts, table, verdict } from "../../../output/compose.ts";
import { fixed, pEquals, percent } from "../../../output/format.ts";
import { band, histogram, line, marker } from "../../../output/marks.ts";
import { chiSquareUpperTail, normalTwoSided } from "../../../stats/distributions.ts";
import { between, forecastRows, predictsPhrase, spanRows } from "../wording.ts";
import type { FqglsValues } from "./estimate.ts";
import type { FqglsOptions } from "./options.ts";

/** No block was as extreme, which is all that a p-value of 0 can say. */
function pValueBound({ details }: FqglsValues): string {
  return `below 1/${details.blocks.length}`;
}

function criticalValues({ symmetric, hybrid }: FqglsValues, test: FqglsOptions["test"]): number[] {
  return test === "hybrid" ? hybrid.criticalValues : [-symmetric.criticalValue, symmetric.criticalValue];
}

function headline(values: FqglsValues, sample: Sample, { test, level }: FqglsOptions): string {
  const { statistic, pValue } = values;
  const [low, high] = criticalValues(values, test);
  const against =
    test === "hybrid"
      ? `critical values of ${fixed(low)} and ${fixed(high)}`
      : `a subsample critical value of ${fixed(high)}`;
  const p = pValue === 0 ? `p ${pValueBound(values)}` : pEquals(pValue);
  return `Weighted for volatility, ${predictsPhrase(sample, pValue, 1 - level)} (t = ${fixed(statistic)} against ${against}, ${p}).`;
}

function testTable(values: FqglsValues, { level }: FqglsOptions): Block {
  const tableRow = (label: string, test: FqglsOptions["test"]): Cell[] => {
    const { pValue, interval } = values[test];
    const slope = { value: values.coefficients[0], standardError: values.standardErrors[0] };
    return [
      label,
      slope,
      values.statistic,
      between(criticalValues(values, test), (t) => fixed(t)),
      pValue === 0 ? pValueBound(values) : pValue,
      between(interval),
    ];
  };
  return table({
    title: "Tests and intervals",
    columns: [
      { label: "Test" },
      { label: "Slope" },
      { label: "t", style: "fixed" },
      { label: "Critical values" },
      { label: "p", style: "p" },
      { label: `${percent(level, 0)} interval` },
    ],
    rows: [tableRow("Symmetric", "symmetric"), tableRow("Hybrid", "hybrid")],
    note: `From overlapping blocks of ${values.blockLength} rows, so the p-values are coarse. Never judge this t against 1.96.`,
  });
}

function diagnosticsTable({ archOrders, archWald, gamma, gammaT }: FqglsValues): Block {
  const archRow = (label: string, j: number): Cell[] => [
    label,
    whole(archOrders[j]),
    archWald[j],
    chiSquareUpperTail(archWald[j], archOrders[j]),
  ];
  return table({
    title: "Volatility and correlated shocks",
    columns: [
      { label: "" },
      { label: "Order or estimate" },
      { label: "Wald or t", style: "fixed" },
      { label: "p", style: "p" },
    ],
    rows: [
      archRow("ARCH in the predictor's shocks", 0),
      archRow("ARCH in the target's own shocks", 1),
      ["γ, the target's shocks on the predictor's", gamma, gammaT, normalTwoSided(gammaT)],
    ],
  });
}

function volatilityChart({ variances, details: { span, residuals } }: FqglsValues): Block {
  const reach = (times: number): Float64Array => mapped(variances, (variance) => times * Math.sqrt(variance));
  return chart({
    title: "Residuals and their forecast volatility",
    x: { dates: datesOf(span.calendar).slice(-variances.length) },
    y: { label: span.target.name },
    marks: [
      band(reach(-2), reach(2), { label: "±2 standard deviations", tone: 0 }),
      line(residuals, { label: "Residual", tone: "muted" }),
    ],
  });
}

function blockChart(values: FqglsValues, { test }: FqglsOptions): Block {
  const [low, high] = criticalValues(values, test);
  const reach = 1.5 * Math.max(Math.abs(values.statistic), -low, high);
  return chart({
    title: "The statistic in each block",
    x: { label: "t", min: -reach, max: reach },
    y: { label: "Density" },
    marks: [
      histogram(values.details.blocks, { label: "Blocks", tone: "muted", limits: [-reach, reach] }),
      marker(low, { label: "Critical value" }),
      marker(high),
      marker(values.statistic, { label: "Whole sample", tone: "alert" }),
    ],
  });
}

function lengthChart({ details: { search } }: FqglsValues): Block[] {
  if (!search) return [];
  return [
    chart({
      title: "The critical value against the block length",
      x: { label: "Block length", style: "integer" },
      y: { label: "Symmetric critical value" },
      marks: [line(search.criticalValues, { x: search.lengths }), marker(search.best, { label: "Chosen" })],
      sets: "options.blockLength",
    }),
  ];
}

export function presentFqgls(values: FqglsValues, sample: Sample, options: FqglsOptions): Block[] {
  const { span } = values.details;
  return [
    verdict(headline(values, sample, options)),
    testTable(values, options),
    diagnosticsTable(values),
    volatilityChart(values),
    blockChart(values, options),
    ...lengthChart(values),
    facts("The fit", [
      ...spanRows(span, values.nObs),
      ["Least-squares slope", values.olsCoefficients[0]],
      ["p, if the predictor has an exact unit root", { value: values.unitRootPValue, style: "p" }],
      ["Dates at the variance floor", whole(values.nFloored)],
      ["Intercept", values.intercept],
      ...forecastRows(span, values.forecast),
    ]),
  ];
}
