import { datesOf, PERIOD_NOUN } from "../../data/calendar.ts";
import type { Sample } from "../../data/sample.ts";
import { columnRange, columnsOf, type Matrix } from "../../linalg/matrix.ts";
import { cumulativeSums } from "../../linalg/vector.ts";
import { factorBlocks } from "../../methods/factors/charts.ts";
import type { Block, Cell, Plot } from "../../output/blocks.ts";
import { shareOfDraws } from "../../output/cells.ts";
import { chart, facts, panels, section, table, verdict } from "../../output/compose.ts";
import { outcomeLabel } from "../../output/forecasts.ts";
import { pEquals, percent } from "../../output/format.ts";
import { histogram, level, line, marker } from "../../output/marks.ts";
import { counted, listed } from "../../words.ts";
import { QUANTILES, type FactorDmwValues } from "./estimate.ts";
import type { FactorDmwOptions } from "./options.ts";

function headline(
  { nForecasts, relativeLoss, pValue }: FactorDmwValues,
  sample: Sample,
  { loss, draws }: FactorDmwOptions,
): string {
  const gap = `${percent(Math.abs(1 - relativeLoss), Math.abs(1 - relativeLoss) < 0.1 ? 1 : 0)} ${relativeLoss < 1 ? "below" : "above"}`;
  const judgement = pValue <= 0.05 ? "more than chance would explain" : "which chance could explain";
  return `Over ${counted(nForecasts, PERIOD_NOUN[sample.calendar.frequency])} the factor model's ${loss} loss was ${gap} the rival's, ${judgement} (bootstrap ${pEquals(pValue, draws / 2)}).`;
}

function testTable(
  { statistic, pValue, west, dieboldMariano, blockLength }: FactorDmwValues,
  { draws }: FactorDmwOptions,
): Block {
  return table({
    title: "Tests of equal accuracy",
    columns: [{ label: "Test" }, { label: "Statistic" }, { label: "p", style: "p" }],
    rows: [
      ["Block bootstrap", statistic, shareOfDraws(pValue, draws / 2)],
      ["West", west.statistic, west.pValue],
      ["Diebold-Mariano", dieboldMariano?.statistic ?? null, dieboldMariano?.pValue ?? null],
    ],
    note: `Two-sided; a positive statistic favours the factors. The bootstrap's is not studentised, and has ${counted(draws, "draw")} in blocks of ${blockLength}. West's uses the Bartlett kernel with as many lags.`,
  });
}

function coefficientPanels({ dates, windowCoefficients, anchors, details }: FactorDmwValues): Block {
  const plot = (title: string, paths: Matrix): Plot => ({
    title,
    x: { dates },
    y: { label: "Coefficient" },
    marks: [...columnsOf(paths).map((path, k) => line(path, { label: `Factor ${k + 1}` })), level(0)],
  });
  return panels({
    title: "The factors' coefficients in each window",
    layout: "grid",
    plots: [
      plot("As estimated", details.unmatched),
      plot("Matched to the first window", columnRange(windowCoefficients, 1, 1 + anchors.length)),
    ],
    note: `Matched through ${listed(anchors)}.`,
  });
}

export function presentFactorDmw(values: FactorDmwValues, sample: Sample, options: FactorDmwOptions): Block[] {
  const { dates, details } = values;
  return [
    verdict(headline(values, sample, options)),
    testTable(values, options),
    chart({
      title: "The factor model's cumulative gain",
      x: { dates },
      y: { label: `Rival's ${options.loss} loss less its own` },
      marks: [line(cumulativeSums(details.differences)), level(0)],
      note: "The line rises while the factors forecast better.",
    }),
    chart({
      title: "The statistic, against what equal accuracy gives",
      x: { label: "Sum of loss differences over √P" },
      y: { label: "Density" },
      marks: [
        histogram(details.draws, { label: "Bootstrap", tone: "muted" }),
        marker(values.statistic, { label: "Observed", tone: "alert" }),
      ],
    }),
    facts("The comparison", [
      ["Loss relative to the rival's", { value: values.relativeLoss, style: "fixed", digits: 3 }],
      ...QUANTILES.map((probability, k): [string, Cell] => [
        `Bootstrap ${percent(probability, 0)} point`,
        values.quantiles[k],
      ]),
      ["One-sided p-value", shareOfDraws(values.pOneSided, options.draws)],
      ["Factor model's next forecast", values.forecast],
      ["Rival's next forecast", values.rivalForecast],
    ]),
    ...section("Forecasts", [
      chart({
        title: "Forecasts and outcomes",
        x: { dates },
        y: { label: outcomeLabel(sample) },
        marks: [
          line(values.actual, { label: "Actual", tone: "muted" }),
          line(values.forecasts, { label: "Factor model" }),
          line(values.rivalForecasts, { label: "Rival" }),
        ],
      }),
    ]),
    ...section("Factors", [
      coefficientPanels(values),
      ...factorBlocks("matched", datesOf(sample.calendar), values.factors),
    ]),
  ];
}
