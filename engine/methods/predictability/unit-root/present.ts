import { datesOf } from "../../../data/calendar.ts";
import type { Block, Cell, Plot } from "../../../output/blocks.ts";
import { panels, table, verdict } from "../../../output/compose.ts";
import { fixed, pEquals } from "../../../output/format.ts";
import { line } from "../../../output/marks.ts";
import { autocorrelationPlot } from "../../../output/plots.ts";
import { between, MOST_PLOTTED } from "../wording.ts";
import type { SeriesTests, Stationarity, UnitRootValues } from "./estimate.ts";

const PHRASES: Record<Stationarity, [one: string, several: string]> = {
  "unit root": ["behaves like a unit root", "behave like a unit root"],
  stationary: ["is stationary", "are stationary"],
  conflicting: ["reverts to its mean, but slowly or with breaks", "revert to their mean, but slowly or with breaks"],
  inconclusive: ["could be stationary or not", "could be stationary or not"],
};

function headline(series: readonly SeriesTests[]): string {
  if (series.length <= 4) {
    return `${series.map(({ name, verdict, adf }) => `${name} ${PHRASES[verdict][0]} (ADF ${pEquals(adf.pValue)})`).join("; ")}.`;
  }
  const clauses = Object.entries(PHRASES).flatMap(([kind, [one, several]]) => {
    const count = series.filter(({ verdict }) => verdict === kind).length;
    return count === 0 ? [] : [`${count} ${count === 1 ? one : several}`];
  });
  return `Of ${series.length} series, ${clauses.join("; ")}.`;
}

function kpssCell(pValue: number): Cell {
  if (pValue >= 0.1) return "above 0.10";
  return pValue <= 0.01 ? "below 0.01" : pValue;
}

function findingsTable(series: readonly SeriesTests[]): Block {
  return table({
    title: "Tests and roots",
    columns: [
      { label: "Series" },
      { label: "Finding" },
      ...["ADF", "DF-GLS", "PP", "KPSS"].map((name) => ({ label: `${name} p`, style: "p" as const })),
      { label: "AR(1) root", style: "fixed", digits: 3, hint: "The slope on its own last value" },
      {
        label: "Largest root by DF-GLS, 95%",
        hint: "A 95% interval from DF-GLS, which allows for more lags and is meant for roots near 1",
      },
    ],
    rows: series.map(({ name, verdict, adf, dfgls, pp, kpss, rho, rootInterval }) => [
      name,
      verdict,
      adf.pValue,
      dfgls.pValue,
      pp.pValue,
      kpssCell(kpss.pValue),
      rho,
      between(rootInterval, (root) => fixed(root, 3)),
    ]),
    note: 'A small p rejects a unit root for ADF, DF-GLS and Phillips-Perron (PP), and rejects stationarity for KPSS. The finding reads ADF and KPSS at 5%: "conflicting" means that both reject, as they do for a series that is mean-reverting but slow, or has breaks. Not rejecting a unit root does not show that there is one. The interval for the largest root is built for roots near 1, and can lie far too high for a stationary series.',
  });
}

function statisticsTable(series: readonly SeriesTests[]): Block {
  return table({
    title: "Statistics",
    columns: [
      { label: "Series" },
      ...["T", "Order", "Bartlett lags"].map((label) => ({ label, style: "integer" as const })),
      ...["ADF", "DF-GLS", "PP", "KPSS"].map((label) => ({ label, style: "fixed" as const, digits: 3 })),
    ],
    rows: series.map(({ name, nObs, order, bandwidth, adf, dfgls, pp, kpss }) => [
      name,
      nObs,
      order,
      bandwidth,
      ...[adf, dfgls, pp, kpss].map(({ statistic }) => statistic),
    ]),
  });
}

export function presentUnitRoot({ series, details }: UnitRootValues): Block[] {
  const shown = details.spans.slice(0, MOST_PLOTTED);
  const paths = shown.map(({ target: { name, values }, calendar }): Plot => ({
    title: name,
    x: { dates: datesOf(calendar) },
    y: { label: name },
    marks: [line(values)],
  }));
  const memories = shown.map(({ target }) => autocorrelationPlot(target.name, target.values, 36));
  return [
    verdict(headline(series)),
    findingsTable(series),
    panels({ title: "The series", layout: "choice", plots: paths }),
    panels({ title: "Autocorrelations", layout: "choice", plots: memories }),
    statisticsTable(series),
  ];
}
