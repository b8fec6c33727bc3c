import { targetDates } from "../../../data/design.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import { column } from "../../../linalg/matrix.ts";
import { argMax, range } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { shareOfDraws } from "../../../output/cells.ts";
import { section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { pEquals, percent } from "../../../output/format.ts";
import { line } from "../../../output/marks.ts";
import { pathPanels, smallMultiples } from "../../../output/paths.ts";
import { fitTable } from "../../../output/tables.ts";
import { listed } from "../../../words.ts";
import { bandsAround } from "../plots.ts";
import { checksSection, describeKernel, nullMeanLine, shadedEnds, varPathPlots } from "../smooth-drift/plots.ts";
import { termNames } from "../terms.ts";
import type { TvPredictiveValues } from "./estimate.ts";
import { BAND_LABELS, type TvPredictiveOptions } from "./options.ts";

function headline({ pValue, significantShare, details }: TvPredictiveValues, sample: Sample): string {
  const names = namesOf(sample.predictors);
  const subject = `The relation of ${sample.target.name} to ${listed(names)}`;
  const claim = Number.isNaN(pValue)
    ? `${subject} was not tested for change.`
    : `${subject} moves ${pValue <= 0.05 ? "more" : "no more"} than constant coefficients would produce (${pEquals(pValue, details.drawn.length)}).`;
  const most = argMax(significantShare);
  const name = names[most];
  const share = `The band of the slope on ${name} excludes zero on ${percent(significantShare[most], 0)} of dates`;
  const caveat = `, but ${name} is persistent and its shocks move with the target, which inflates the slope: see \`ivx\``;
  return `${claim} ${share}${details.biased.includes(name) ? caveat : ""}.`;
}

function coefficientPanels(
  values: TvPredictiveValues,
  sample: Sample,
  options: TvPredictiveOptions,
  dates: string[],
): Block {
  const { coefficientPaths: paths, rollingPaths: rolling, nObs, details } = values;
  return pathPanels({
    titles: termNames(details.design),
    dates,
    paths,
    bands: bandsAround(paths, values.pathErrors),
    constant: { label: "OLS", values: values.olsCoefficients },
    shading: shadedEnds(details.window, nObs),
    marks: (j) => [
      ...(options.projection ? [line(column(values.plainPaths, j), { label: "Without projection", tone: 2 })] : []),
      ...nullMeanLine(values.nullMeanPaths, j),
      ...(rolling
        ? [line(column(rolling, j), { label: "Rolling OLS", tone: 3, x: range(nObs - rolling.rows, nObs) })]
        : []),
    ],
    note: `${describeKernel(details.window, sample)} Pointwise 95% bands (${BAND_LABELS[options.bands].toLowerCase()}). The shaded ends are erratic. The paths use later data, so they are not past forecasts.`,
  });
}

function predictorPanels({ predictorPaths, details }: TvPredictiveValues, names: string[], dates: string[]): Block {
  const fit = { paths: predictorPaths, errors: details.predictorErrors, ols: details.predictorOls };
  const plots = varPathPlots(names, dates, details.window, fit);
  return smallMultiples(
    "The predictors' own equations",
    plots,
    "Short windows bias a persistent series' own slope down.",
  );
}

function predictorTable(values: TvPredictiveValues, sample: Sample): Block {
  return table({
    title: "Predictors",
    columns: [
      { label: "Predictor" },
      { label: "OLS slope" },
      { label: "Latest slope", hint: "From the sample mirrored at its end. The forecast uses it." },
      { label: "Band excludes 0", style: "percent", digits: 0 },
      { label: "λ", hint: "What a unit shock to the predictor adds to the target at the same date." },
      { label: "t of λ", style: "fixed" },
      { label: "Own R²", style: "percent" },
    ],
    rows: namesOf(sample.predictors).map((name, r) => [
      name,
      values.olsCoefficients[r + 1],
      values.coefficients[r],
      values.significantShare[r],
      values.lambda?.[r] ?? null,
      values.lambdaTStats?.[r] ?? null,
      values.predictorR2[r],
    ]),
    note: `The equation at the end of the sample ${forecastPhrase(sample, values.forecast)}.`,
  });
}

export function presentTvPredictive(values: TvPredictiveValues, sample: Sample, options: TvPredictiveOptions): Block[] {
  const { design, drawn } = values.details;
  const dates = targetDates(sample, design);
  return [
    verdict(headline(values, sample)),
    coefficientPanels(values, sample, options, dates),
    predictorTable(values, sample),
    fitTable(values.nObs, [
      ["In-sample R², without the projection", { value: values.rSquared, style: "percent" }],
      ["Error variance", values.plainVariance],
      ["Error variance after the projection", options.projection ? values.residualVariance : null],
      ["Gain in fit over OLS", values.statistic],
      ["Its p-value", shareOfDraws(values.pValue, drawn.length)],
    ]),
    ...section("Predictors", [predictorPanels(values, namesOf(sample.predictors), dates)]),
    ...checksSection(termNames(design), dates, values),
  ];
}
