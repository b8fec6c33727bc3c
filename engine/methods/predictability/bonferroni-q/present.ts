import type { Sample } from "../../../data/sample.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { chart, facts, table, verdict } from "../../../output/compose.ts";
import { fixed, significant } from "../../../output/format.ts";
import { band, level, line, marker } from "../../../output/marks.ts";
import { between, spanRows } from "../wording.ts";
import { CRITICAL_VALUE, slopeGivenRoot, type BonferroniValues } from "./estimate.ts";

function headline({ interval: [low, high], tTestReliable }: BonferroniValues, { predictors, target }: Sample): string {
  const verb = low > 0 || high < 0 ? "predicts" : "is not shown to predict";
  const pretest = tTestReliable === null ? "" : ` The ordinary t-test is ${tTestReliable ? "" : "not "}reliable here.`;
  return `${predictors[0].name} ${verb} ${target.name}: its slope lies between ${significant(low)} and ${significant(high)} with 90% confidence.${pretest}`;
}

/** The root's bounds are tuned for a 5% test, so a far smaller p would overstate the evidence. */
export function flooredPValue(pValue: number): string | number {
  return pValue < 0.01 ? "below 0.01" : pValue;
}

function rootTable(values: BonferroniValues, name: string): Block {
  const roots = (interval: number[] | null): Cell => between(interval, (root) => fixed(root, 3));
  return table({
    title: "The predictor's persistence",
    columns: [
      { label: "Predictor" },
      { label: "Order", style: "integer" },
      { label: "δ", style: "fixed", digits: 3, hint: "The correlation of its shocks with the target's" },
      { label: "DF-GLS", style: "fixed", digits: 3 },
      { label: "Largest root by DF-GLS, 95%" },
      { label: "c, 95%", hint: "The root is 1 + c/(T − 1)" },
      { label: "Root, as the test bounds it" },
    ],
    rows: [
      [
        name,
        values.order,
        values.delta,
        values.dfgls,
        roots(values.rhoInterval95),
        between(values.cInterval95, (c) => fixed(c, 1)),
        roots(values.rhoInterval),
      ],
    ],
  });
}

function slopeTable(values: BonferroniValues, name: string): Block {
  const { olsT, coefficients, interval, scaledInterval, intervalAtUnitRoot } = values;
  return table({
    title: "The slope and its 90% intervals",
    columns: [
      { label: "Predictor" },
      { label: "OLS t", style: "fixed" },
      { label: "OLS slope" },
      { label: "Q-test" },
      { label: "Scaled", hint: "With both series' shocks scaled to variance 1, as the paper prints it" },
      { label: "If the root is 1" },
    ],
    rows: [
      [name, olsT, coefficients[0], ...[interval, scaledInterval, intervalAtUnitRoot].map((ends) => between(ends))],
    ],
    note: "The interval corrects for bias, so it need not contain the least-squares slope.",
  });
}

function bandChart({ rhoInterval, details }: BonferroniValues): Block[] {
  if (!rhoInterval) return [];
  const shifted = (errors: number): number[] =>
    rhoInterval.map((root) => slopeGivenRoot(details.line, root) + errors * details.line.standardError);
  const [lowest, highest] = [Math.min(rhoInterval[0], 1), Math.max(rhoInterval[1], 1)];
  const margin = (highest - lowest) / 10;
  return [
    chart({
      title: "The slope at each plausible root",
      x: { label: "The predictor's root", min: lowest - margin, max: highest + margin },
      y: { label: "Slope" },
      marks: [
        band(shifted(-CRITICAL_VALUE), shifted(CRITICAL_VALUE), { x: rhoInterval, label: "90% band" }),
        line(shifted(0), { x: rhoInterval, label: "Efficient estimate" }),
        marker(1, { label: "Unit root" }),
        level(0),
      ],
      note: "The interval runs from the band's lowest point to its highest.",
    }),
  ];
}

export function presentBonferroni(values: BonferroniValues, sample: Sample): Block[] {
  const { name } = sample.predictors[0];
  const shown = (pValue: number): Cell => ({ value: flooredPValue(pValue), style: "p" });
  return [
    verdict(headline(values, sample)),
    slopeTable(values, name),
    rootTable(values, name),
    ...bandChart(values),
    facts(
      "The test",
      [
        ...spanRows(values.details.span, values.nObs),
        ["p, positive slope", shown(values.pValueGreater)],
        ["p, negative slope", shown(values.pValueLess)],
        ["p, two-sided", shown(values.pValue)],
      ],
      `These p-values are exact only near a one-sided 5%. The test is very conservative for a ${values.delta < 0 ? "negative" : "positive"} slope, the side opposite to the bias.`,
    ),
  ];
}
