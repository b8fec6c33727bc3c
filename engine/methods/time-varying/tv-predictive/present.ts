import { targetDates } from "../../../data/design.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import { column } from "../../../linalg/matrix.ts";
import { argMax, range } from "../../../linalg/vector.ts";
import type { Block, Mark } from "../../../output/blocks.ts";
import { shareOfDraws, whole } from "../../../output/cells.ts";
import { facts, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { pEquals, percent } from "../../../output/format.ts";
import { level, line } from "../../../output/marks.ts";
import { listed } from "../../../words.ts";
import { bandsAround, constantLine, datedPlot, drawnStatistics, multiples, pathMarks } from "../plots.ts";
import { bandwidthPanels, describeWindow, nullMeanLine, shadedEnds } from "../smooth-drift/plots.ts";
import { termNames } from "../terms.ts";
import type { TvPredictiveValues } from "./estimate.ts";
import { BAND_LABELS, type TvPredictiveOptions } from "./options.ts";

function headline({ pValue, significantShare, details }: TvPredictiveValues, sample: Sample): string {
  const names = namesOf(sample.predictors);
  const subject = `The relation of ${sample.target.name} to ${listed(names)}`;
  const finding = Number.isNaN(pValue)
    ? `${subject} was not tested for change.`
    : `${subject} moves ${pValue <= 0.05 ? "more" : "no more"} than constant coefficients would produce (${pEquals(pValue, details.drawn.length)}).`;
  const most = argMax(significantShare);
  const name = names[most];
  const share = `The band of the slope on ${name} excludes zero on ${percent(significantShare[most], 0)} of dates`;
  const caveat = `, but ${name} is persistent and its shocks move with the target, which inflates the slope: see \`ivx\``;
  return `${finding} ${share}${details.biased.includes(name) ? caveat : ""}.`;
}

function pathPanels(values: TvPredictiveValues, sample: Sample, options: TvPredictiveOptions, dates: string[]): Block {
  const { coefficientPaths, rollingPaths, nObs, details } = values;
  const bands = bandsAround(coefficientPaths, values.pathErrors);
  const rolling = (j: number): Mark[] =>
    rollingPaths
      ? [line(column(rollingPaths, j), { label: "Rolling OLS", tone: 3, x: range(nObs - rollingPaths.rows, nObs) })]
      : [];
  const plots = termNames(details.design).map((term, j) =>
    datedPlot(term, dates, "Coefficient", [
      ...shadedEnds(details.window, nObs),
      ...pathMarks(coefficientPaths, bands, j),
      ...(options.projection ? [line(column(values.plainPaths, j), { label: "Without projection", tone: 2 })] : []),
      constantLine(values.olsCoefficients[j], nObs, "OLS"),
      ...nullMeanLine(values.nullMeanPaths, j),
      ...rolling(j),
    ]),
  );
  const note = `${describeWindow(details.window, sample)} Pointwise 95% bands (${BAND_LABELS[options.bands].toLowerCase()}). The shaded ends are erratic. The paths use later data, so they are not past forecasts.`;
  return multiples("Coefficients through time", plots, note);
}

function predictorPanels(
  { predictorPaths, nObs, details }: TvPredictiveValues,
  names: string[],
  dates: string[],
): Block {
  const plots = predictorPaths.flatMap((paths, r) => {
    const bands = bandsAround(paths, details.predictorErrors[r]);
    return termNames({ names }).map((term, j) =>
      datedPlot(j === 0 ? `${names[r]}: intercept` : `${names[r]} on past ${term}`, dates, "Coefficient", [
        ...shadedEnds(details.window, nObs),
        ...pathMarks(paths, bands, j),
        constantLine(details.predictorOls[r][j], nObs, "OLS"),
        ...(j === r + 1 ? [level(1, { label: "Unit root" })] : []),
      ]),
    );
  });
  return multiples("The predictors' own equations", plots, "Short windows bias a persistent series' own slope down.");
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
  const { design, drawn, others } = values.details;
  const dates = targetDates(sample, design);
  return [
    verdict(headline(values, sample)),
    pathPanels(values, sample, options, dates),
    predictorTable(values, sample),
    facts("Fit", [
      ["Observations", whole(values.nObs)],
      ["In-sample R², without the projection", { value: values.rSquared, style: "percent" }],
      ["Error variance", values.plainVariance],
      ["Error variance after the projection", options.projection ? values.residualVariance : null],
      ["Gain in fit over OLS", values.statistic],
      ["Its p-value", shareOfDraws(values.pValue, drawn.length)],
    ]),
    ...section("Predictors", [predictorPanels(values, namesOf(sample.predictors), dates)]),
    ...section("Checks", [
      bandwidthPanels(termNames(design), dates, values.coefficientPaths, others),
      ...drawnStatistics(drawn, values.statistic, "Gain in fit over OLS"),
    ]),
  ];
}
