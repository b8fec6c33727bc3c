import { datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { rowsOf, transpose } from "../../../linalg/matrix.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { facts, heatmap, note, panels, section, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { percent, significant } from "../../../output/format.ts";
import { rankedPlot } from "../../../output/ranked.ts";
import { counted } from "../../../words.ts";
import { drawnFactorNames, factorBlocks, fittedWithForecast, seriesCount } from "../charts.ts";
import type { SpcaValues } from "./estimate.ts";
import type { SpcaOptions } from "./options.ts";
import { tuningGrid } from "./validate.ts";

function headline(values: SpcaValues, sample: Sample, { level, variant }: SpcaOptions): string {
  const { nFactors, nSeries, subsetSize, forecast, predictionInterval, cvR2 } = values;
  const [lower, upper] = predictionInterval.map((end) => significant(end));
  const interval = Number.isNaN(forecast) ? "" : ` (${percent(level, 0)}: ${lower} to ${upper})`;
  const outcome = `${forecastPhrase(sample, forecast)}${interval}`;
  const skill = cvR2 === undefined ? "" : ` Its cross-validated R² is ${percent(cvR2)}.`;
  if (nFactors === 0) return `The ${seriesCount(nSeries)} add nothing: without a factor the model ${outcome}.${skill}`;
  const kind = variant === "pls" ? "partial least squares" : "plain principal components";
  const source =
    subsetSize < nSeries
      ? `${nFactors > 1 ? "each " : ""}from ${subsetSize} of ${seriesCount(nSeries)}`
      : `from all ${seriesCount(nSeries)} as in ${kind}`;
  return `With ${counted(nFactors, "factor")}, ${source}, the model ${outcome}.${skill}`;
}

function validationMap({ cvScores, cvSizes, nSeries, details }: SpcaValues, options: SpcaOptions): Block[] {
  if (!cvScores || !cvSizes) return [];
  const { counts } = tuningGrid(nSeries, options);
  const { count, size } = details.model.tuning;
  return [
    heatmap({
      title: "Cross-validated R²",
      x: { label: "Factors", categories: options.factors === "threshold" ? ["By threshold"] : counts.map(String) },
      y: { label: "Series in each factor", categories: cvSizes.map(String) },
      values: rowsOf(transpose(cvScores)),
      colour: { label: "R²", scale: "sequential", style: "percent" },
      marked: [[cvSizes.indexOf(size), counts.indexOf(count)]],
      note: `The choice is outlined. The series are screened afresh in each of the ${options.folds} folds.`,
    }),
  ];
}

function subsetPanels({ subsets, details: { model } }: SpcaValues): Block[] {
  const plots = drawnFactorNames(subsets.length).map((title, k) =>
    rankedPlot(title, subsets[k], model.factors[k].direction, { label: "Weight" }),
  );
  const cut = model.tuning.size > 20 ? `The 20 largest of ${model.tuning.size}.` : undefined;
  return plots.length === 0 ? [] : [panels({ title: "The series in each factor", layout: "choice", plots, note: cut })];
}

function forecastTable(values: SpcaValues, sample: Sample, { level, extraTargets, hacLags }: SpcaOptions): Block {
  const between = (ends: number[]): string => ends.map((end) => significant(end, 4)).join(" to ");
  return facts(
    "Forecast",
    [
      ["Cross-validated R²", { value: values.cvR2 ?? null, style: "percent" }],
      ["R² in sample, which screening flatters", { value: values.rSquared, style: "percent" }],
      ["Observations", whole(values.nObs)],
      [`Forecast of ${sample.target.name}`, { value: values.forecast, standardError: values.forecastSe }],
      [`${percent(level, 0)} interval for its mean`, between(values.confidenceInterval)],
      [`${percent(level, 0)} interval for the outcome`, between(values.predictionInterval)],
      ...extraTargets.map((name, j): [string, Cell] => [`Forecast of ${name}`, values.extraForecasts[j]]),
    ],
    `The standard error uses the Bartlett kernel with ${counted(hacLags ?? Math.max(sample.horizon - 1, 0), "lag")}, no prewhitening and no small-sample factor.`,
  );
}

export function presentSpca(values: SpcaValues, sample: Sample, options: SpcaOptions): Block[] {
  const { model, residuals } = values.details;
  const overfits =
    options.variant === "pls" && values.nFactors > 1
      ? " Partial least squares overfits quickly as factors are added."
      : "";
  return [
    verdict(headline(values, sample, options)),
    ...validationMap(values, options),
    ...subsetPanels(values),
    fittedWithForecast(sample, model.design, residuals, values.forecast, values.predictionInterval),
    forecastTable(values, sample, options),
    note(
      `The intervals are approximate: they ignore the tuning, and assume that no relevant factor was missed and that the series' own parts are uncorrelated.${overfits}`,
    ),
    ...section("Factors", factorBlocks("supervised", datesOf(sample.calendar, model.design.rows), values.factors)),
  ];
}
