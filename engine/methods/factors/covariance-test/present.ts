import type { SeriesSet } from "../../../data/sample.ts";
import type { Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, facts, section, table, verdict } from "../../../output/compose.ts";
import { fixed, pEquals } from "../../../output/format.ts";
import { histogram, marker } from "../../../output/marks.ts";
import { counted, listed } from "../../../words.ts";
import { seriesCount } from "../charts.ts";
import { correlationMap } from "../heat-maps.ts";
import type { CovarianceValues } from "./estimate.ts";
import type { CovarianceOptions } from "./options.ts";
import type { Pair } from "./pairs.ts";

const MAX_LISTED = 100;
const MIN_DRAWN = 0.15;

function headline(values: CovarianceValues, { target }: SeriesSet, { test, blocks }: CovarianceOptions): string {
  const { nFactors, nSeries, pValue, worstPair, worstCorrelation } = values;
  const partial = test === "partial";
  const subject = target ? `${target.name} is` : `the ${blocks?.length ? "blocks" : seriesCount(nSeries)} are`;
  const degree = pValue > 0.05 ? "not clearly " : nFactors > 0 ? "still " : "";
  const conclusion = `${subject} ${degree}linked${partial ? " directly" : ""}${target ? " to other series" : ""}`;
  const strongest = target ? `is ${worstPair[1]}` : `joins ${listed(worstPair)}`;
  const opening = nFactors > 0 ? `After ${counted(nFactors, "factor")}` : "With no factor taken out,";
  return `${opening} ${conclusion} (${pEquals(pValue)}); the strongest link ${strongest}, ${partial ? "partial " : ""}correlation ${fixed(worstCorrelation)}.`;
}

function pairTable({ details: { significant, names } }: CovarianceValues, { test }: CovarianceOptions): Block[] {
  if (significant.length === 0) return [];
  const kind = test === "partial" ? "Partial c" : "C";
  const cut = significant.length > MAX_LISTED ? ` The strongest ${MAX_LISTED} of ${significant.length}.` : "";
  return [
    table({
      title: "Significant pairs",
      columns: [
        { label: "Series" },
        { label: "Linked to" },
        { label: `${kind}ovariance` },
        { label: `${kind}orrelation`, style: "fixed" },
      ],
      rows: significant
        .slice(0, MAX_LISTED)
        .map(({ pair: [i, j], estimate, correlation }) => [names[i], names[j], estimate, correlation]),
      note: `The chance that any of them is false is held to about 5%.${cut}`,
    }),
  ];
}

export function presentCovarianceTest(
  values: CovarianceValues,
  sample: SeriesSet,
  options: CovarianceOptions,
): Block[] {
  const { names, filtered, draws, significant } = values.details;
  const marked = significant.flatMap(({ pair }): Pair[] => [pair, [pair[1], pair[0]]]);
  const note = `Only correlations beyond ±${MIN_DRAWN} are drawn.`;
  const title = values.nFactors > 0 ? "Correlations after the factors" : "Correlations";
  const before = { title: "Correlations before the factors", note };
  const correlations = (content: { title: string; note: string; marked?: Pair[] }, series: Matrix): Block =>
    correlationMap({ ...content, names }, crossProduct(series), MIN_DRAWN);
  return [
    verdict(headline(values, sample, options)),
    chart({
      title: "The largest covariance, against what chance gives",
      x: { label: "√n × largest absolute covariance" },
      y: { label: "Density" },
      marks: [
        histogram(draws, { label: "Bootstrap", tone: "muted" }),
        marker(values.criticalValues[1], { label: "5% limit" }),
        marker(values.statistic, { label: "Observed", tone: "alert" }),
      ],
    }),
    ...pairTable(values, options),
    facts(
      "The test",
      [
        ["Statistic", values.statistic],
        ["p-value", { value: values.pValue, style: "p" }],
        ...[10, 5, 1].map((level, k): [string, number] => [`Critical value at ${level}%`, values.criticalValues[k]]),
        ["Pairs tested", whole(values.nPairs)],
        ["Observations", whole(values.nObs)],
      ],
      `${counted(options.draws, "draw")}, with Bartlett weights 1 − j/${values.bandwidth}.`,
    ),
    ...section("Maps", [
      correlations({ title, marked, note: `${note} Significant pairs are outlined.` }, filtered.idiosyncratic),
      ...(values.nFactors > 0 ? [correlations(before, filtered.model.z)] : []),
    ]),
  ];
}
