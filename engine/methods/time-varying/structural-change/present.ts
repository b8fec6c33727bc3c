import { targetDates } from "../../../data/design.ts";
import { hasForecast } from "../../../data/sample.ts";
import { column } from "../../../linalg/matrix.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { coefficientTable } from "../../../output/coefficients.ts";
import { chart, note, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { fixed, pEquals, percent } from "../../../output/format.ts";
import { line } from "../../../output/marks.ts";
import { datedPlot, pathPanels } from "../../../output/paths.ts";
import { testTable } from "../../../output/tables.ts";
import { counted, listed } from "../../../words.ts";
import { nullDistributionChart, withOptions } from "../plots.ts";
import { describeKernel } from "../smooth-drift/plots.ts";
import type { StructuralChangeValues } from "./estimate.ts";
import type { StructuralChangeOptions } from "./options.ts";

function claim({ hypothesis, breaks }: StructuralChangeOptions): string {
  if (hypothesis === "zero") return "zero throughout";
  return breaks.length > 0 ? `stable apart from the ${breaks.length === 1 ? "break" : "breaks"} given` : "stable";
}

function headline(values: StructuralChangeValues, options: StructuralChangeOptions): string {
  const { terms, free } = values.details.problem;
  const tested = values.details.problem.tested.map((j) => terms[j]);
  const one = tested.length === 1;
  const whose = tested.length === terms.length && !one ? "" : ` of ${listed(tested)}`;
  const subject = tested.join() === "intercept" ? "The intercept" : `The coefficient${one ? "" : "s"}${whose}`;
  const verb = values.pValue <= 0.05 ? `${one ? "is" : "are"} not` : "could be";
  const evidence = `F = ${fixed(values.statistic, 1)}, ${options.draws > 0 ? "bootstrap" : "asymptotic"} ${pEquals(values.pValue)}`;
  const failing = free.filter((_, i) => values.individualPValues[i] <= 0.05).map((j) => terms[j]);
  const alone = ` Tested alone, constancy is rejected for ${failing.length > 0 ? listed(failing) : "no coefficient"}.`;
  return `${subject} ${verb} ${claim(options)} (${evidence}).${free.length > 1 ? alone : ""}`;
}

function coefficientPanels(values: StructuralChangeValues, dates: string[]): Block {
  const { sample, options, terms } = values.details.problem;
  const window = { kernel: "gaussian", bandwidth: values.bandwidth, width: values.bandwidth * values.nObs } as const;
  return pathPanels({
    titles: terms,
    dates,
    paths: values.coefficientPaths,
    bands: { lower: values.lowerPaths, upper: values.upperPaths },
    marks: (j) => [line(column(values.nullPaths, j), { label: "Under the null", tone: 1 })],
    note: `${describeKernel(window, sample)} Pointwise ${percent(options.level, 0)} bands, which ignore smoothing bias: it is worst at the ends and at jumps. The paths use later data.`,
  });
}

function constancyTests(values: StructuralChangeValues): Block {
  const { options, terms, free } = values.details.problem;
  const drawn = (pValue: number): Cell => (options.draws > 0 ? pValue : null);
  const critical = values.criticalValues?.map((value) => fixed(value));
  const rows = [
    ["Joint F", values.statistic, drawn(values.pValue), values.asymptoticPValue],
    ["Joint Wald", values.wald, drawn(values.waldPValue), values.waldAsymptoticPValue],
    ...free.map((j, i) => [`F: ${terms[j]} is constant`, values.individualF[i], null, values.individualPValues[i]]),
  ];
  const remark = `${counted(values.nObs, "observation")}. Asymptotic p-values can be far off in short samples.${critical ? ` The bootstrap's 10%, 5% and 1% values of F are ${listed(critical)}.` : ""}`;
  return testTable("Tests", ["Bootstrap p", "Asymptotic p"], rows, remark);
}

function nullTable({ nullEstimates: estimates, nullStandardErrors: errors, details }: StructuralChangeValues): Block[] {
  if (estimates.length === 0) return [];
  const remark = "Standard errors (in brackets) allow for a changing variance.";
  return [
    coefficientTable({
      title: "Constant coefficients under the null",
      terms: details.nullNames,
      estimates,
      standardErrors: errors,
      note: remark,
    }),
  ];
}

function bandwidthTable(values: StructuralChangeValues, options: StructuralChangeOptions): Block {
  const [half, twice] = values.details.others;
  const chosen = { bandwidth: values.bandwidth, statistic: values.statistic, pValue: values.asymptoticPValue };
  return table({
    title: "The test at other bandwidths",
    columns: [
      { label: "Bandwidth" },
      { label: "Share of the sample", digits: 3 },
      { label: "F", style: "fixed" },
      { label: "Asymptotic p", style: "p" },
    ],
    rows: [half, chosen, twice].map(({ bandwidth, statistic, pValue }, i) => {
      const link = { opens: withOptions(options, { bandwidth }), hint: "Open it for the bootstrap p-value." };
      return [["Half", "As chosen", "Twice"][i], bandwidth, statistic, { value: pValue, ...(i === 1 ? {} : link) }];
    }),
  });
}

export function presentStructuralChange(values: StructuralChangeValues): Block[] {
  const { sample, options, design } = values.details.problem;
  const dates = targetDates(sample, design);
  return [
    verdict(headline(values, options)),
    coefficientPanels(values, dates),
    constancyTests(values),
    ...nullTable(values),
    chart(datedPlot("Volatility of the errors", dates, "Standard deviation", [line(values.volatility)])),
    ...(hasForecast(sample) ? [note(`The equation at the last date ${forecastPhrase(sample, values.forecast)}.`)] : []),
    ...section("Checks", [
      bandwidthTable(values, options),
      ...nullDistributionChart(values.details.drawn, values.statistic, "F"),
    ]),
  ];
}
