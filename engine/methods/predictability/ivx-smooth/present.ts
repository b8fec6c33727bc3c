import { datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { action, chart, facts, panels, table, verdict } from "../../../output/compose.ts";
import { pEquals } from "../../../output/format.ts";
import { curve, histogram, line, marker } from "../../../output/marks.ts";
import { unlessRefused } from "../../../refusal.ts";
import { normalDensity } from "../../../stats/distributions.ts";
import { counted } from "../../../words.ts";
import { instrumentPanels } from "../instrument.ts";
import { ivxOptions } from "../ivx/options.ts";
import { instrument, ivxSlopes } from "../ivx/slopes.ts";
import { longRunCovariance, waldTests } from "../ivx/wald.ts";
import { MOST_PLOTTED, predictsPhrase, spanRows } from "../wording.ts";
import { finiteDraws } from "./bootstrap.ts";
import type { IvxSmoothValues } from "./estimate.ts";

function plainPValue(span: Sample): number {
  const pairs = instrument(span, ivxOptions.parse({}));
  return waldTests(pairs, longRunCovariance(pairs), ivxSlopes(pairs, 1), false).pValue;
}

function headline({ pValue, details: { span, draws } }: IvxSmoothValues, plain: number): string {
  const source = draws.length > 0 ? "bootstrap" : "asymptotic";
  const contrast = Number.isNaN(plain) ? "" : `; plain IVX gave ${pEquals(plain)}`;
  return `Once the target's mean may drift, ${predictsPhrase(span, pValue)} (${source} ${pEquals(pValue)}${contrast}).`;
}

function testTable(values: IvxSmoothValues): Block {
  const { coefficients, tStats, pValues, pValuesLess, pValuesGreater, details } = values;
  const source =
    details.draws.length > 0 ? counted(details.draws.length, "wild-bootstrap draw") : "the normal distribution";
  return table({
    title: "Each predictor on its own",
    columns: [
      { label: "Predictor" },
      { label: "Slope", hint: "Estimated jointly, so its sign can differ from that of t" },
      { label: "t", style: "fixed" },
      { label: "p, two-sided", style: "p" },
      { label: "p, negative slope", style: "p" },
      { label: "p, positive slope", style: "p" },
    ],
    rows: details.span.predictors.map(({ name }, j) => [
      name,
      coefficients[j],
      tStats[j],
      pValues[j],
      pValuesLess[j],
      pValuesGreater[j],
    ]),
    note: `p-values are from ${source}. Smoothing also removes the signal of a slow-moving predictor, so a large p is weak evidence against one.`,
  });
}

function bootstrapPanels({ tStats, details: { span, draws } }: IvxSmoothValues): Block[] {
  if (draws.length === 0) return [];
  const plots = span.predictors.slice(0, MOST_PLOTTED).map(({ name }, j): Plot => {
    const reach = Math.max(4, Math.abs(tStats[j]) + 0.5);
    return {
      title: name,
      x: { label: "t" },
      y: { label: "Density" },
      marks: [
        histogram(finiteDraws(draws, j), { label: "Bootstrap", tone: "muted", limits: [-reach, reach] }),
        curve(normalDensity, -reach, reach, { label: "Normal" }),
        marker(tStats[j], { label: "Observed", tone: "alert" }),
      ],
    };
  });
  return [panels({ title: "The t-statistic when nothing predicts", layout: "choice", plots })];
}

export function presentIvxSmooth(values: IvxSmoothValues): Block[] {
  const { span } = values.details;
  const plain = unlessRefused(() => plainPValue(span)) ?? NaN;
  return [
    verdict(headline(values, plain)),
    testTable(values),
    chart({
      title: "The target and its smoothed mean",
      x: { dates: datesOf(span.calendar) },
      y: { label: span.target.name },
      marks: [
        line(span.target.values, { label: "Observed", tone: "muted" }),
        line(values.meanPath, { label: "Smoothed mean" }),
      ],
    }),
    ...bootstrapPanels(values),
    instrumentPanels(span, values.instrumentRoot),
    facts("The test", [
      ...spanRows(span, values.nObs),
      ["Wald statistic", values.statistic],
      ["Its p-value", { value: values.pValue, style: "p" }],
      ["By the χ² distribution", { value: values.asymptoticPValue, style: "p" }],
      ["By plain IVX", { value: plain, style: "p" }],
      ["Root of the instrument", values.instrumentRoot],
      ["Smoothing weight", values.smoothing],
    ]),
    action("Open plain IVX", { method: "ivx", options: {} }),
  ];
}
