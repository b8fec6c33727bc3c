import { PERIOD_NOUN } from "../../../data/calendar.ts";
import { targetDates } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { column } from "../../../linalg/matrix.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { chart, note, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { fixed, pEquals, percent, significant } from "../../../output/format.ts";
import { line } from "../../../output/marks.ts";
import { counted, listed } from "../../../words.ts";
import { datedPlot, drawnStatistics, multiples, pathMarks, withOptions } from "../plots.ts";
import { termNames } from "../terms.ts";
import type { StructuralChangeValues } from "./estimate.ts";
import type { StructuralChangeOptions } from "./options.ts";

function claim({ hypothesis, breaks }: StructuralChangeOptions): string {
  if (hypothesis === "zero") return "zero throughout";
  return breaks.length > 0 ? `stable apart from the ${breaks.length === 1 ? "break" : "breaks"} given` : "stable";
}

function headline(values: StructuralChangeValues, options: StructuralChangeOptions): string {
  const { design, parts } = values.details;
  const terms = termNames(design);
  const tested = parts.tested.map((j) => terms[j]);
  const one = tested.length === 1;
  const whose = tested.length === terms.length && !one ? "" : ` of ${listed(tested)}`;
  const subject = tested.join() === "intercept" ? "The intercept" : `The coefficient${one ? "" : "s"}${whose}`;
  const verb = values.pValue <= 0.05 ? `${one ? "is" : "are"} not` : "could be";
  const evidence = `F = ${fixed(values.statistic, 1)}, ${options.draws > 0 ? "bootstrap" : "asymptotic"} ${pEquals(values.pValue)}`;
  const failing = parts.free.filter((_, i) => values.individualPValues[i] <= 0.05).map((j) => terms[j]);
  const alone = ` Tested alone, constancy is rejected for ${failing.length > 0 ? listed(failing) : "no coefficient"}.`;
  return `${subject} ${verb} ${claim(options)} (${evidence}).${parts.free.length > 1 ? alone : ""}`;
}

function pathPanels(
  values: StructuralChangeValues,
  sample: Sample,
  options: StructuralChangeOptions,
  dates: string[],
): Block {
  const bands = { lower: values.lowerPaths, upper: values.upperPaths };
  const plots = termNames(values.details.design).map((term, j) =>
    datedPlot(term, dates, "Coefficient", [
      ...pathMarks(values.coefficientPaths, bands, j),
      line(column(values.nullPaths, j), { label: "Under the null", tone: 1 }),
    ]),
  );
  const periods = counted(Math.round(values.bandwidth * values.nObs), PERIOD_NOUN[sample.calendar.frequency]);
  const remark = `Gaussian kernel, bandwidth ${significant(values.bandwidth)} of the sample (${periods}). Pointwise ${percent(options.level, 0)} bands, which ignore smoothing bias: it is worst at the ends and at jumps. The paths use later data.`;
  return multiples("Coefficients through time", plots, remark);
}

function testTable(values: StructuralChangeValues, options: StructuralChangeOptions): Block {
  const terms = termNames(values.details.design);
  const drawn = (pValue: number): Cell => (options.draws > 0 ? pValue : null);
  const critical = values.criticalValues?.map((value) => fixed(value));
  return table({
    title: "Tests",
    columns: [
      { label: "Test" },
      { label: "Statistic", style: "fixed" },
      { label: "Bootstrap p", style: "p" },
      { label: "Asymptotic p", style: "p" },
    ],
    rows: [
      ["Joint F", values.statistic, drawn(values.pValue), values.asymptoticPValue],
      ["Joint Wald", values.wald, drawn(values.waldPValue), values.waldAsymptoticPValue],
      ...values.details.parts.free.map((j, i) => [
        `F: ${terms[j]} is constant`,
        values.individualF[i],
        null,
        values.individualPValues[i],
      ]),
    ],
    note: `${counted(values.nObs, "observation")}. Asymptotic p-values can be far off in short samples.${critical ? ` The bootstrap's 10%, 5% and 1% values of F are ${listed(critical)}.` : ""}`,
  });
}

function nullTable({ nullEstimates, nullStandardErrors, details }: StructuralChangeValues): Block[] {
  if (nullEstimates.length === 0) return [];
  const rows = details.nullNames.map((name, j) => [
    name,
    { value: nullEstimates[j], standardError: nullStandardErrors[j] },
    nullEstimates[j] / nullStandardErrors[j],
  ]);
  const columns = [{ label: "Term" }, { label: "Estimate" }, { label: "t", style: "fixed" as const }];
  return [
    table({
      title: "Constant coefficients under the null",
      columns,
      rows,
      note: "Standard errors (in brackets) allow for a changing variance.",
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
    rows: [half, chosen, twice].map(({ bandwidth, statistic, pValue }, i) => [
      ["Half", "As chosen", "Twice"][i],
      bandwidth,
      statistic,
      {
        value: pValue,
        opens: i === 1 ? undefined : withOptions(options, { bandwidth }),
        hint: i === 1 ? undefined : "Open it for the bootstrap p-value.",
      },
    ]),
  });
}

export function presentStructuralChange(
  values: StructuralChangeValues,
  sample: Sample,
  options: StructuralChangeOptions,
): Block[] {
  const dates = targetDates(sample, values.details.design);
  return [
    verdict(headline(values, options)),
    pathPanels(values, sample, options, dates),
    testTable(values, options),
    ...nullTable(values),
    chart(datedPlot("Volatility of the errors", dates, "Standard deviation", [line(values.volatility)])),
    ...(sample.horizon > 0 ? [note(`The equation at the last date ${forecastPhrase(sample, values.forecast)}.`)] : []),
    ...section("Checks", [
      bandwidthTable(values, options),
      ...drawnStatistics(values.details.drawn, values.statistic, "F"),
    ]),
  ];
}
