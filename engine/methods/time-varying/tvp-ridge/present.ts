import { targetDates } from "../../../data/design.ts";
import { hasForecast, type Sample } from "../../../data/sample.ts";
import { argMax, range } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart, section, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { percent, significant } from "../../../output/format.ts";
import { bars, line, marker } from "../../../output/marks.ts";
import { datedPlot, pathPanels } from "../../../output/paths.ts";
import { fittedPlot } from "../../../output/plots.ts";
import { decimal, fitTable } from "../../../output/tables.ts";
import { driftFinding } from "../random-walks/cross-validation.ts";
import { termNames } from "../terms.ts";
import type { TvpRidgeValues } from "./estimate.ts";
import type { TvpRidgeOptions } from "./options.ts";

const MOST_BARS = 30;

function headline(values: TvpRidgeValues, { model }: TvpRidgeOptions): string {
  const { lambda, cvCurve, driftWeights, varying, details } = values;
  const finding = driftFinding(details.grid, lambda);
  if (finding === "none found") return "Cross-validation finds no drift.";
  if (finding === "undecided")
    return `Cross-validation picks the heaviest penalty tried (λ = ${significant(lambda)}), which does not show whether the coefficients drift.`;
  const fastest = termNames(details.design)[argMax(driftWeights)];
  const subject = fastest === "intercept" ? "the intercept" : `that of ${fastest}`;
  const most = model === "ridge" ? "" : `; ${subject} ${varying.length === 1 ? "alone moves" : "moves most"}`;
  return `The coefficients ${cvCurve ? "drift" : "are made to drift"} (λ = ${significant(lambda)})${most}.`;
}

function coefficientPanels(values: TvpRidgeValues, { bands, level }: TvpRidgeOptions, dates: string[]): Block {
  const { lowerPaths: lower, upperPaths: upper } = values;
  const coverage = bands === "none" ? "" : `Pointwise ${percent(level, 0)} ${bands} bands, at the chosen λ. `;
  return pathPanels({
    titles: termNames(values.details.design),
    dates,
    paths: values.coefficientPaths,
    bands: lower && upper && { lower, upper },
    constant: { label: "Constant model", values: values.constantCoefficients },
    note: `${coverage}The paths use later data: only their last values were known in real time.`,
  });
}

function scoreChart({ cvCurve, firstCvCurve, lambda, details }: TvpRidgeValues, { model }: TvpRidgeOptions): Block[] {
  if (!cvCurve || !firstCvCurve) return [];
  const x = details.grid;
  const last = model === "ridge" ? [] : [line(cvCurve, { label: "Last step", x })];
  return [
    chart({
      title: "Cross-validation",
      x: { label: "λ", log: true },
      y: { label: "Held-out error, over the target's variance" },
      marks: [line(firstCvCurve, { label: "First step", x }), ...last, marker(lambda, { label: "Chosen" })],
      sets: "options.lambda",
    }),
  ];
}

function weightCharts({ driftWeights, volatilityWeights, details }: TvpRidgeValues, dates: string[]): Block[] {
  const terms = termNames(details.design);
  const order = range(0, terms.length)
    .sort((i, j) => driftWeights[j] - driftWeights[i])
    .slice(0, MOST_BARS);
  return [
    chart({
      title: terms.length > MOST_BARS ? `The ${MOST_BARS} fastest coefficients` : "Speeds of drift",
      x: { categories: order.map((j) => terms[j]) },
      y: { label: "Drift weight" },
      marks: [bars(order.map((j) => driftWeights[j]))],
      horizontal: true,
      note: "These describe the fit and are no test: a coefficient that is truly constant often keeps some weight.",
    }),
    chart(datedPlot("Volatility weights", dates, "Relative error variance", [line(volatilityWeights)])),
  ];
}

export function presentTvpRidge(values: TvpRidgeValues, sample: Sample, options: TvpRidgeOptions): Block[] {
  const { design, residuals } = values.details;
  const dates = targetDates(sample, design);
  const forecast = hasForecast(sample) ? ` The model ${forecastPhrase(sample, values.forecast)}.` : "";
  return [
    verdict(headline(values, options) + forecast),
    coefficientPanels(values, options, dates),
    chart(fittedPlot(outcomeLabel(sample), dates, design.y, residuals)),
    fitTable(values.nObs, [
      ["In-sample R²", { value: values.rSquared, style: "percent" }],
      ["Effective parameters", decimal(values.effectiveParameters, 1)],
      ["Error standard deviation", values.sigma],
      ["λ", values.lambda],
      ["λ in the first step", values.firstLambda],
      ["Penalty on the starting values", values.startPenalty],
      ["Forecast", values.forecast],
      ["Forecast of constant coefficients", values.constantForecast],
    ]),
    ...section("Tuning", [
      ...scoreChart(values, options),
      ...(options.model === "ridge" ? [] : weightCharts(values, dates)),
    ]),
  ];
}
