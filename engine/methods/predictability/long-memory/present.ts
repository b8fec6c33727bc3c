import type { Series } from "../../../data/dataset.ts";
import type { SeriesSet } from "../../../data/sample.ts";
import { range } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { panels, table, verdict } from "../../../output/compose.ts";
import { fixed } from "../../../output/format.ts";
import { band, level, line, marker, points, span } from "../../../output/marks.ts";
import { Z95 } from "../../../stats/distributions.ts";
import { periodogram } from "../../../stats/fourier.ts";
import { autocorrelations, demeaned, mean } from "../../../stats/moments.ts";
import { MOST_PLOTTED } from "../wording.ts";
import {
  CHARTED_BANDWIDTHS,
  chartedEstimator,
  frequencyBand,
  type LongMemoryValues,
  type SeriesMemory,
} from "./estimate.ts";
import { frequenciesIn } from "./estimators.ts";
import { ESTIMATOR_LABELS, ESTIMATORS, type LongMemoryOptions } from "./options.ts";

/** Lags and frequencies beyond this add nothing that a chart can show. */
const MOST_POINTS = 2000;

/** To follow one series' name, and to follow a count of several. */
function memoryPhrases({ d, pValuesZero, pValuesOne }: LongMemoryValues, i: number): [one: string, several: string] {
  const has = (what: string): [string, string] => [`has ${what}`, `have ${what}`];
  const cannot = (what: string): [string, string] => [`cannot ${what}`, `cannot ${what}`];
  if (Number.isNaN(pValuesZero[i])) return has("no estimate");
  if (pValuesZero[i] > 0.05 && pValuesOne[i] > 0.05) return cannot("be placed");
  if (pValuesZero[i] > 0.05) return has("short memory");
  if (pValuesOne[i] > 0.05) return cannot("be told from a unit root");
  if (d[i] < 0) return has("negative memory, as if differenced too often");
  if (d[i] > 1) return has("more memory than a unit root");
  return has(d[i] < 0.5 ? "stationary long memory" : "non-stationary but mean-reverting long memory");
}

function headline(values: LongMemoryValues): string {
  const { series, d, standardErrors } = values;
  const phrases = series.map((_, i) => memoryPhrases(values, i));
  if (series.length <= 4) {
    return `${series.map((name, i) => `${name} ${phrases[i][0]} (d = ${fixed(d[i])} ± ${fixed(Z95 * standardErrors[i])})`).join("; ")}.`;
  }
  const clauses = [...new Map(phrases)].map(([one, several]) => {
    const count = phrases.filter(([other]) => other === one).length;
    return `${count} ${count === 1 ? one : several}`;
  });
  return `Of ${series.length} series, ${clauses.join("; ")}.`;
}

function estimateTable(values: LongMemoryValues, { estimator, arOrder }: LongMemoryOptions): Block {
  return table({
    title: "The memory parameter d",
    columns: [
      { label: "Series" },
      { label: "n", style: "integer" },
      { label: "m", style: "integer", hint: "The frequencies used" },
      ...ESTIMATORS.map((one) => ({
        label: one.toUpperCase(),
        hint: ESTIMATOR_LABELS[one],
        style: "fixed" as const,
        digits: 3,
      })),
      { label: "p, d = 0", style: "p" },
      { label: "p, d = 1", style: "p" },
    ],
    rows: values.series.map((name, i) => [
      name,
      values.counts[i],
      values.frequencies[i],
      ...ESTIMATORS.map((one) => ({
        value: values.estimates[one][i],
        standardError: values.errors[one][i],
        emphasis: one === estimator ? ("strong" as const) : undefined,
      })),
      values.pValuesZero[i],
      values.pValuesOne[i],
    ]),
    note: `0 is short memory, below 0.5 is stationary, below 1 is mean-reverting, and 1 is a unit root. Standard errors are in brackets. The tests use ${estimator.toUpperCase()} (${ESTIMATOR_LABELS[estimator]}); ARFIMA has order ${arOrder}.`,
  });
}

/** Autocorrelations out to half the sample. */
export function decayPlot(title: string, series: readonly Series[]): Plot {
  const lags = Math.min(Math.floor(series[0].values.length / 2), MOST_POINTS);
  const x = range(1, lags + 1);
  const lines = series.map(({ name, values }) =>
    line(autocorrelations(values, lags), { x, label: series.length > 1 ? name : undefined }),
  );
  return { title, x: { label: "Lag", style: "integer" }, y: { label: "Autocorrelation" }, marks: [...lines, level(0)] };
}

function periodogramPlot({ name, values }: Series, d: number, options: LongMemoryOptions): Plot {
  const n = values.length;
  const [trimmed, last] = frequencyBand(n, options);
  const first = options.estimator === "telw" ? trimmed : 1;
  const shown = Math.min(Math.floor((n - 1) / 2), Math.max(last, MOST_POINTS));
  const x = frequenciesIn(n, [1, shown]).map(Math.log);
  const y = periodogram(demeaned(values))
    .subarray(1, shown + 1)
    .map(Math.log);
  const [centre, height] = [x, y].map((all) => mean(all.subarray(first - 1, last)));
  const ends = [x[first - 1], x[last - 1]];
  return {
    title: name,
    x: { label: "Log frequency" },
    y: { label: "Log periodogram" },
    marks: [
      span(ends[0], ends[1], "Band"),
      points(y, { x, tone: "muted" }),
      line(
        ends.map((end) => height - 2 * d * (end - centre)),
        { x: ends, label: "Slope −2d" },
      ),
    ],
  };
}

function bandwidthPlot(name: string, { byBandwidth }: SeriesMemory, options: LongMemoryOptions): Plot {
  const shifted = (errors: number): number[] => byBandwidth.map(({ d, standardError }) => d + errors * standardError);
  const x = CHARTED_BANDWIDTHS;
  return {
    title: name,
    x: { label: "Bandwidth" },
    y: { label: "d" },
    marks: [
      band(shifted(-Z95), shifted(Z95), { x, label: "95% band" }),
      line(shifted(0), { x, label: ESTIMATOR_LABELS[chartedEstimator(options)] }),
      marker(options.bandwidth, { label: "Used" }),
    ],
    sets: "options.bandwidth",
  };
}

export function presentLongMemory(values: LongMemoryValues, _sample: SeriesSet, options: LongMemoryOptions): Block[] {
  const { spans, each } = values.details;
  const shown = spans.slice(0, MOST_PLOTTED).map(({ target }) => target);
  const choice = (title: string, plot: (series: Series, i: number) => Plot): Block =>
    panels({ title, layout: "choice", plots: shown.map(plot) });
  return [
    verdict(headline(values)),
    estimateTable(values, options),
    choice("Autocorrelations", (series) => decayPlot(series.name, [series])),
    choice("The periodogram and the fitted slope", (series, i) => periodogramPlot(series, values.d[i], options)),
    choice("d against the bandwidth", ({ name }, i) => bandwidthPlot(name, each[i], options)),
  ];
}
