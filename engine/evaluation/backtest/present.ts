import type { Sample } from "../../data/sample.ts";
import { drawTrace } from "../../forecast/trace-charts.ts";
import { groupBy } from "../../linalg/vector.ts";
import type { Block } from "../../output/blocks.ts";
import { note, section, verdict } from "../../output/compose.ts";
import * as charts from "./charts.ts";
import type { BacktestValues } from "./estimate.ts";
import type { BacktestOptions } from "./options.ts";
import * as tables from "./tables.ts";
import { backtestVerdict } from "./verdict.ts";

/** What each method has to show of its own models through time. */
function traceBlocks(values: BacktestValues): Block[] {
  const { models, cells, schedule } = values.details;
  const paths = [{ ...values.benchmark, r2Oos: 0 }, ...values.models].flatMap(({ label, forecasts, r2Oos }, i) => {
    const model = models[i];
    const traces = cells[i].traces.slice(schedule.first, schedule.first + schedule.count);
    const { dates, actual } = values;
    return model.kind === "estimated" ? [{ ...model, label, dates, actual, forecasts, r2Oos, traces }] : [];
  });
  return [...groupBy(paths, ({ method }) => method)].flatMap(([{ title }, own]) => {
    const { traces = [], present } = own[0].forecaster;
    return [...traces.flatMap((trace) => drawTrace(trace, own, title)), ...(present?.(own) ?? [])];
  });
}

export function presentBacktest(values: BacktestValues, _sample: Sample, options: BacktestOptions): Block[] {
  const { investor } = options;
  const hasSubPeriods = values.models[0].subPeriods.length > 0;
  return [
    verdict(backtestVerdict(values, options)),
    charts.cumulativeChart(values),
    tables.leagueTable(values, options),
    note(
      "Each column counts as known on its date. Revised data, late releases and series built from the whole sample make a backtest look better than real time would.",
    ),
    ...section("Forecasts", [charts.forecastCharts(values, options), tables.intervalTable(values, options)]),
    ...section("Tests", tables.testTables(values, options)),
    ...section("Stability", [
      ...charts.fluctuationCharts(values),
      ...(hasSubPeriods ? [charts.subPeriodChart(values), tables.subPeriodTable(values)] : []),
    ]),
    ...section("Investor", investor ? [tables.investorTable(values, investor), ...charts.investorCharts(values)] : []),
    ...section("Inside the models", [
      tables.modelTable(values),
      ...charts.weightCharts(values),
      ...traceBlocks(values),
    ]),
  ];
}
