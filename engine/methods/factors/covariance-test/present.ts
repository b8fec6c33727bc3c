import type { SeriesSet } from "../../../data/sample.ts";
import { crossProduct } from "../../../linalg/product.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, facts, section, table, verdict } from "../../../output/compose.ts";
import { fixed, pEquals } from "../../../output/format.ts";
import { histogram, marker } from "../../../output/marks.ts";
import { counted, listed } from "../../../words.ts";
import { seriesCount } from "../charts.ts";
import { correlationMap } from "../heat-maps.ts";
import type { CovarianceTestValues } from "./estimate.ts";
import type { CovarianceTestOptions } from "./options.ts";

const MOST_LISTED = 100;
const LEAST_DRAWN = 0.15;

function headline(
  values: CovarianceTestValues,
  { target }: SeriesSet,
  { test, blocks }: CovarianceTestOptions,
): string {
  const { nFactors, nSeries, pValue, worstPair, worstCorrelation } = values;
  const partial = test === "partial";
  const subject = target ? `${target.name} is` : `the ${blocks?.length ? "blocks" : seriesCount(nSeries)} are`;
  const degree = pValue > 0.05 ? "not clearly " : nFactors > 0 ? "still " : "";
  const finding = `${subject} ${degree}linked${partial ? " directly" : ""}${target ? " to other series" : ""}`;
  const strongest = target ? `is ${worstPair[1]}` : `joins ${listed(worstPair)}`;
  const opening = nFactors > 0 ? `After ${counted(nFactors, "factor")}` : "With no factor taken out,";
  return `${opening} ${finding} (${pEquals(pValue)}); the strongest link ${strongest}, ${partial ? "partial " : ""}correlation ${fixed(worstCorrelation)}.`;
}

function linkTable({ details: { links, names } }: CovarianceTestValues, { test }: CovarianceTestOptions): Block[] {
  if (links.length === 0) return [];
  const kind = test === "partial" ? "Partial c" : "C";
  const cut = links.length > MOST_LISTED ? ` The strongest ${MOST_LISTED} of ${links.length}.` : "";
  return [
    table({
      title: "Significant pairs",
      columns: [
        { label: "Series" },
        { label: "Linked to" },
        { label: `${kind}ovariance` },
        { label: `${kind}orrelation`, style: "fixed" },
      ],
      rows: links
        .slice(0, MOST_LISTED)
        .map(({ pair: [i, j], estimate, correlation }) => [names[i], names[j], estimate, correlation]),
      note: `The chance that any of them is false is held to about 5%.${cut}`,
    }),
  ];
}

export function presentCovarianceTest(
  values: CovarianceTestValues,
  sample: SeriesSet,
  options: CovarianceTestOptions,
): Block[] {
  const { names, split, draws, links } = values.details;
  const marked = links.flatMap(({ pair: [i, j] }): [number, number][] => [
    [i, j],
    [j, i],
  ]);
  const note = `Only correlations beyond ±${LEAST_DRAWN} are drawn.`;
  const title = values.nFactors > 0 ? "Correlations after the factors" : "Correlations";
  const before =
    values.nFactors > 0
      ? [
          correlationMap(
            { title: "Correlations before the factors", names, note },
            crossProduct(split.model.z),
            LEAST_DRAWN,
          ),
        ]
      : [];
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
    ...linkTable(values, options),
    facts(
      "The test",
      [
        ["Statistic", values.statistic],
        ["p-value", { value: values.pValue, style: "p" }],
        ...["10%", "5%", "1%"].map((level, k): [string, number] => [
          `Critical value at ${level}`,
          values.criticalValues[k],
        ]),
        ["Pairs tested", whole(values.nPairs)],
        ["Observations", whole(values.nObs)],
      ],
      `${counted(options.draws, "draw")}, with Bartlett weights 1 − j/${values.bandwidth}.`,
    ),
    ...section("Maps", [
      correlationMap(
        { title, names, marked, note: `${note} Significant pairs are outlined.` },
        crossProduct(split.own),
        LEAST_DRAWN,
      ),
      ...before,
    ]),
  ];
}
