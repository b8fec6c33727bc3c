import { dateAt, datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { offer, section, verdict } from "../../../output/compose.ts";
import { pEquals } from "../../../output/format.ts";
import { convergenceCaveat } from "../../../stats/maximum-likelihood.ts";
import { expectationPanels, expectationSentence } from "../valuation.ts";
import type { NullValues } from "./bootstrap.ts";
import { bootstrapCharts, shareChart } from "./charts.ts";
import type { PresentValueValues } from "./estimate.ts";
import type { PresentValueOptions } from "./options.ts";
import { diagnosticsTable, likelihoodRatioTable, outOfSampleTable, parameterTable, type Subsample } from "./tables.ts";

function labelledParts(values: PresentValueValues, { calendar, rows }: Sample): Subsample[] {
  const { breakRow } = values.details.observations;
  if (!values.early || breakRow === null) return [{ ...values, when: "" }];
  const between = (first: number, last: number): string => `, ${dateAt(calendar, first)} to ${dateAt(calendar, last)}`;
  return [
    { ...values.early, when: between(1, breakRow) },
    { ...values, when: between(breakRow + 1, rows - 1) },
  ];
}

/** `varies` is the verb as it agrees with the subject. */
function testPhrase({ pValue, asymptoticPValue }: NullValues, varies: string, replications: number): string {
  if (pValue <= 0.05) return `${varies} (bootstrap ${pEquals(pValue, replications)})`;
  const disagreement = asymptoticPValue <= 0.05 ? `, though χ² says ${pEquals(asymptoticPValue)}` : "";
  return `may be constant (bootstrap ${pEquals(pValue)}${disagreement})`;
}

function headline({ returnTest, dividendTest, when }: Subsample, { replications }: PresentValueOptions): string {
  if (!returnTest || !dividendTest) return "The parameters are given, so nothing is tested.";
  if (Number.isNaN(returnTest.pValue + dividendTest.pValue)) {
    const [ofReturns, ofGrowth] = [returnTest, dividendTest].map((test) => pEquals(test.asymptoticPValue));
    return `Without the bootstrap there is no reliable test: χ², which rejects far too often, gives ${ofReturns} for constant expected returns and ${ofGrowth} for constant expected growth.`;
  }
  const subject = when ? `From ${when.slice(2)} expected` : "Expected";
  return `${subject} returns ${testPhrase(returnTest, "vary", replications)}; expected dividend growth ${testPhrase(dividendTest, "varies", replications)}.`;
}

export function presentPresentValue(values: PresentValueValues, sample: Sample, options: PresentValueOptions): Block[] {
  const parts = labelledParts(values, sample);
  const outlook = expectationSentence(sample, options, values.forecast);
  return [
    verdict(`${convergenceCaveat(values.details.convergence)}${headline(parts[parts.length - 1], options)} ${outlook}`),
    ...(values.returnTest ? [likelihoodRatioTable(parts, options)] : []),
    ...(values.outOfSample ? [outOfSampleTable(values.outOfSample, options.oosReplications)] : []),
    expectationPanels(sample, options, values),
    ...parts.map((part) => parameterTable(part, values)),
    ...shareChart(parts),
    offer({
      label: "Add the expectations to the data",
      kind: "estimates",
      dates: datesOf(sample.calendar).slice(1),
      series: [
        { name: "expectedReturn", values: values.expectedReturns },
        { name: "expectedGrowth", values: values.expectedDividendGrowth },
      ],
    }),
    ...section("Fit", parts.map(diagnosticsTable)),
    ...section("Bootstrap", bootstrapCharts(parts, values)),
  ];
}
