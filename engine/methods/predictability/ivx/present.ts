import { PERIOD_NOUN } from "../../../data/calendar.ts";
import { namesOf, regressors, type Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart, facts, table, verdict, warning } from "../../../output/compose.ts";
import { byHorizonTitle } from "../../../output/forecasts.ts";
import { fixed, pEquals } from "../../../output/format.ts";
import { level, line, points } from "../../../output/marks.ts";
import { chiSquareQuantile } from "../../../stats/distributions.ts";
import { archTest } from "../../../stats/residual-checks.ts";
import { instrumentPanels } from "../instrument.ts";
import { forecastRows, predictsPhrase, spanRows } from "../wording.ts";
import type { IvxOptions } from "./options.ts";
import type { IvxValues } from "./values.ts";

function headline({ statistic, pValue }: IvxValues, sample: Sample): string {
  if (Number.isNaN(pValue)) return `The IVX-Wald test of ${sample.target.name} cannot be computed on these data.`;
  const over = sample.horizon > 1 ? ` over ${sample.horizon} ${PERIOD_NOUN[sample.calendar.frequency]}s` : "";
  return `Allowing for any degree of persistence, ${predictsPhrase(sample, pValue)}${over} (IVX-Wald ${fixed(statistic)}, ${pEquals(pValue)}).`;
}

function volatilityWarning({ details }: IvxValues, { horizon }: Sample, { robust }: IvxOptions): Block[] {
  if (robust || horizon > 1 || !(archTest(details.residuals, 4).pValue <= 0.05)) return [];
  return [warning("Volatility comes in clusters, which can make this test reject too often. Turn on `robust`.")];
}

function slopeTable(values: IvxValues, { robust }: IvxOptions): Block {
  const count = values.coefficients.length;
  const variance = robust ? "allow for changing volatility" : "assume steady volatility";
  return table({
    title: "Slopes and tests",
    columns: [
      { label: "Predictor" },
      { label: "OLS slope" },
      { label: "IVX slope" },
      { label: "Wald", style: "fixed", digits: 3 },
      { label: "p", style: "p" },
      {
        label: "Root, no intercept",
        style: "fixed",
        digits: 3,
        hint: "Its slope on its own last value, without an intercept",
      },
      { label: "δ", style: "fixed", digits: 3, hint: "The correlation of its shocks with the target's" },
    ],
    rows: namesOf(regressors(values.details.span)).map((name, j) => {
      if (j >= count) return [`${name} (control)`, "", values.controlCoefficients[j - count], "", "", "", ""];
      const slope = { value: values.coefficients[j], standardError: values.standardErrors[j] };
      const { olsCoefficients, individualWald, pValues, roots, delta } = values;
      return [name, olsCoefficients[j], slope, individualWald[j], pValues[j], roots[j], delta[j]];
    }),
    note: `Slopes are per period at any horizon. Standard errors (in brackets) ${variance}; long-run variances use the Bartlett kernel with ${values.bandwidth} lags. The tests hold their level only when two-sided: do not halve p.`,
  });
}

function horizonBlocks(values: IvxValues, sample: Sample): Block[] {
  if (values.byHorizon.length === 0) return [];
  const names = namesOf(sample.predictors);
  const others = values.byHorizon.filter(({ horizon }) => horizon !== sample.horizon);
  const all = [{ ...values, horizon: sample.horizon }, ...others].sort((a, b) => a.horizon - b.horizon);
  const x = all.map(({ horizon }) => horizon);
  const joint = all.map(({ statistic }) => statistic);
  const several = names.length > 1;
  const alone = (j: number): number[] => all.map(({ individualWald }) => individualWald[j]);
  return [
    chart({
      title: "Wald statistics against the horizon",
      x: { label: "Horizon", style: "integer" },
      y: { label: "Wald statistic", min: 0 },
      marks: [
        line(joint, { x, label: several ? "Joint" : names[0], tone: "ink" }),
        points(joint, { x, tone: "ink" }),
        level(chiSquareQuantile(0.95, names.length), { label: several ? "5% line, joint" : "5% line" }),
        ...(several ? names.map((label, j) => line(alone(j), { x, label, dashed: true })) : []),
        ...(several ? [level(chiSquareQuantile(0.95, 1), { label: "5% line, each" })] : []),
      ],
    }),
    table({
      title: byHorizonTitle(sample.target.name, "sum"),
      columns: [
        { label: "Horizon", style: "integer" },
        { label: "n", style: "integer" },
        ...names.flatMap((name) => [{ label: name }, { label: "Wald", style: "fixed" as const }]),
        ...(several ? [{ label: "Joint Wald", style: "fixed" as const }] : []),
        { label: "p", style: "p" },
      ],
      rows: all.map(({ horizon, nObs, coefficients, individualWald, statistic, pValue }) => [
        horizon,
        nObs,
        ...names.flatMap((_, j) => [coefficients[j], individualWald[j]]),
        ...(several ? [statistic] : []),
        pValue,
      ]),
    }),
  ];
}

export function presentIvx(values: IvxValues, sample: Sample, options: IvxOptions): Block[] {
  const { span } = values.details;
  return [
    verdict(headline(values, sample)),
    ...volatilityWarning(values, sample, options),
    slopeTable(values, options),
    ...horizonBlocks(values, sample),
    instrumentPanels(span, values.instrumentRoot),
    facts("The test", [
      ...spanRows(span, values.nObs),
      ["Wald statistic", values.statistic],
      ["Its p-value", { value: values.pValue, style: "p" }],
      ["Root of the instrument", values.instrumentRoot],
      ["Intercept", values.intercept],
      ...forecastRows(span, values.forecast),
    ]),
  ];
}
