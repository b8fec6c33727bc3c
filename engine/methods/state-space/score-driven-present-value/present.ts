import { datesOf, PERIOD_NOUN } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { columnsOf } from "../../../linalg/matrix.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { facts, offer, section, table, verdict } from "../../../output/compose.ts";
import { percent } from "../../../output/format.ts";
import { columnsIn, decimal } from "../../../output/tables.ts";
import { convergenceCaveat } from "../../../stats/maximum-likelihood.ts";
import { mean } from "../../../stats/moments.ts";
import { expectationPanels, expectationSentence } from "../valuation.ts";
import * as charts from "./charts.ts";
import type { SteadyStateValues } from "./estimate.ts";
import type { SteadyStateOptions } from "./options.ts";

function headline({ longRunReturn, longRunGrowth, excess, naturalRate }: SteadyStateValues, dates: string[]): string {
  const last = dates.length - 1;
  const [then, now] = [longRunReturn[0], longRunReturn[last]];
  const course =
    percent(then) === percent(now)
      ? `was ${percent(now)} in both ${dates[0]} and ${dates[last]}`
      : `${now < then ? "fell" : "rose"} from ${percent(then)} in ${dates[0]} to ${percent(now)} in ${dates[last]}`;
  const split =
    excess && naturalRate
      ? ` The equity premium is now ${percent(excess.longRunReturn[last])} and the natural rate ${percent(naturalRate[last])}.`
      : "";
  return `The long-run return on stocks ${course}; long-run dividend growth is ${percent(longRunGrowth[last])}.${split}`;
}

function timeVaryingTable(values: SteadyStateValues): Block {
  const { parameters, longRunReturn, longRunGrowth, volatilities, correlations } = values;
  const labels = [
    "Long-run return",
    "Long-run dividend growth",
    ...charts.VOLATILITY_LABELS.map((label) => `Volatility of ${label.toLowerCase()}`),
    ...charts.CORRELATION_LABELS.map((label) => `Correlation of expected returns ${label.toLowerCase()}`),
  ];
  const paths = [longRunReturn, longRunGrowth, ...columnsOf(volatilities), ...columnsOf(correlations)];
  const reversion = [1, 1, ...parameters.reversion];
  return table({
    title: "Drifting parameters",
    columns: [
      { label: "" },
      ...columnsIn({ style: "fixed", digits: 3 }, "At first", "Average", "At last", "Gain", "Reversion"),
    ],
    rows: paths.map((path, j) => [labels[j], path[0], mean(path), path.at(-1)!, parameters.gains[j], reversion[j]]),
    note: "A gain is the size of the step that one observation causes. Reversion is the share of its distance from its first value that a parameter keeps each period.",
  });
}

function constantTable({ parameters, logLikelihood, nObs, excess }: SteadyStateValues): Block {
  const rows: [string, Cell][] = [
    ["Persistence of passing expected returns, φ(μ)", decimal(parameters.phiMu, 3)],
    ["Persistence of passing expected growth, φ(g)", decimal(parameters.phiG, 3)],
    ["Noise in the ratio, σ(ν)", decimal(parameters.sigmaNu, 3)],
    ["Observations", whole(nObs)],
    ["Log-likelihood", decimal(logLikelihood, 2)],
  ];
  if (excess) rows.push(["Log-likelihood in excess of the real rate", decimal(excess.logLikelihood, 2)]);
  return facts("Constant parameters and fit", rows);
}

export function presentSteadyStates(values: SteadyStateValues, sample: Sample, options: SteadyStateOptions): Block[] {
  const dates = datesOf(sample.calendar);
  const { longRunReturn, longRunGrowth, longRunPd, naturalRate } = values;
  const expectations = { expectedReturn: values.expectedReturns, expectedGrowth: values.expectedDividendGrowth };
  const estimates = { longRunReturn, longRunGrowth, longRunPd, ...expectations, naturalRate };
  return [
    verdict(
      `${convergenceCaveat(values.details.convergence)}${headline(values, dates)} ${expectationSentence(sample, options, values.forecast)}`,
    ),
    charts.trendPanels(values, sample.column(options.priceDividend).values, dates),
    ...charts.premiumChart(values, dates),
    timeVaryingTable(values),
    constantTable(values),
    offer({
      label: "Add the trends and expectations to the data",
      kind: "estimates",
      dates,
      series: Object.entries(estimates).flatMap(([name, path]) => (path ? [{ name, values: path }] : [])),
    }),
    ...section("Expectations", [
      expectationPanels(sample, options, values),
      charts.decompositionChart(values, dates),
      charts.termPanels(values, dates, PERIOD_NOUN[sample.calendar.frequency]),
    ]),
    ...section("Risks", [charts.riskPanels(values, dates)]),
  ];
}
