// One series at a glance: its chart, summary, gaps and persistence.
import { dateAt, datesOf, PERIOD_NOUN, type Calendar } from "../data/calendar.ts";
import { sliceCalendar, sliceSeries, withEveryPeriod, type Series } from "../data/dataset.ts";
import { describeGaps } from "../data/gaps.ts";
import { mapped } from "../linalg/vector.ts";
import { autocorrelations, isConstant, mean, observed, shape, standardDeviation } from "../stats/moments.ts";
import { quantile, sorted } from "../stats/quantiles.ts";
import { counted } from "../words.ts";
import type { Block } from "./blocks.ts";
import { chart, facts, note, warning } from "./compose.ts";
import { fixed } from "./format.ts";
import { line } from "./marks.ts";
import { autocorrelationPlot } from "./plots.ts";

function persistenceNote(root: number, noun: string): Block {
  const figure = `Its first autocorrelation is ${fixed(root, 3)}`;
  if (root < 0.5) return note(`${figure}: shocks fade quickly.`);
  const halfLife = `half of a shock is left after about ${counted(Math.round(Math.log(0.5) / Math.log(root)), noun)}`;
  const advice = root > 0.9 ? " With a predictor this persistent, ordinary t-tests can mislead." : "";
  return note(`${figure}: ${halfLife}.${advice}`);
}

function summary(present: Float64Array): Block {
  const ascending = sorted(present);
  const { skewness, kurtosis } = shape(present);
  return facts("Summary", [
    ["Values", { value: present.length, style: "integer" }],
    ["Mean", mean(present)],
    ["Standard deviation", standardDeviation(present)],
    ["Lowest", ascending[0]],
    ["Median", quantile(ascending, 0.5)],
    ["Highest", ascending[ascending.length - 1]],
    ["Skewness", { value: skewness, style: "fixed" }],
    ["Kurtosis", { value: kurtosis, style: "fixed" }],
  ]);
}

export function profileSeries(dates: Calendar, whole: Series): Block[] {
  const spread = withEveryPeriod({ calendar: dates, series: [whole] });
  const start = spread.series[0].values.findIndex(Number.isFinite);
  if (start < 0) return [warning(`\`${whole.name}\` has no values.`)];
  const end = spread.series[0].values.findLastIndex(Number.isFinite) + 1;
  const [calendar, series] = [sliceCalendar(spread.calendar, start, end), sliceSeries(spread.series[0], start, end)];
  const present = observed(series.values);
  const gaps = describeGaps(calendar, [series]);

  const title = `${series.name}, ${dateAt(calendar, 0)} to ${dateAt(calendar, end - start - 1)}`;
  const blocks: Block[] = [
    chart({ title, x: { dates: datesOf(calendar) }, y: { label: series.name }, marks: [line(series.values)] }),
  ];
  if (gaps) blocks.push(warning(`${gaps}.`));
  if (series.fullSample)
    blocks.push(warning("It was estimated from the whole sample, so its early values know the future."));
  if (present.length < 4 || isConstant(present)) return [...blocks, summary(present)];

  // A gap set to the mean adds nothing to any lagged product, and keeps its neighbours apart.
  const centre = mean(present);
  const filled = mapped(series.values, (value) => (Number.isNaN(value) ? centre : value));
  const persistence = persistenceNote(autocorrelations(filled, 1)[0], PERIOD_NOUN[calendar.frequency]);
  return [...blocks, persistence, summary(present), chart(autocorrelationPlot("Autocorrelations", filled))];
}
