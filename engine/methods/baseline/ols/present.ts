import { targetDates } from "../../../data/design.ts";
import type { ErrorKind } from "../../../data/regression.ts";
import { forecastDate, hasForecast, namesOf, type Sample } from "../../../data/sample.ts";
import { column } from "../../../linalg/matrix.ts";
import { mapped, maximum, minimum } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, facts, panels, section, table, verdict } from "../../../output/compose.ts";
import { byHorizonTitle, forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { pEquals, percent } from "../../../output/format.ts";
import { level, line, points } from "../../../output/marks.ts";
import { fittedPlot } from "../../../output/plots.ts";
import { studentTwoSided } from "../../../stats/distributions.ts";
import { standardErrorsOf } from "../../../stats/least-squares.ts";
import { mean } from "../../../stats/moments.ts";
import { listed } from "../../../words.ts";
import type { OlsValues } from "./estimate.ts";
import { ERROR_LABELS, type OlsOptions } from "./options.ts";
import { presentChecks } from "./present-checks.ts";

const KINDS = Object.keys(ERROR_LABELS) as ErrorKind[];

function headline(values: OlsValues, sample: Sample, { errors }: OlsOptions): string {
  const names = namesOf(sample.predictors);
  const target = sample.target.name;
  if (Number.isNaN(values.pValue)) {
    const forecast = hasForecast(sample) ? ` and ${forecastPhrase(sample, values.forecast)}` : "";
    return `The regression has no test of predictors${forecast}.`;
  }
  const verb = sample.horizon === 0 ? "explain" : "predict";
  const [yes, no] =
    names.length === 1 ? [`${verb}s`, `does not ${verb}`] : [`jointly ${verb}`, `do not jointly ${verb}`];
  const subject = names.length > 4 ? `The ${names.length} predictors` : listed(names);
  const finding = `${subject} ${values.pValue <= 0.05 ? yes : no} ${target}`;
  const biasShare = values.persistence.bias[0] / values.coefficients[0];
  const plain = names.length === 1 && sample.horizon === 1 && values.controlCoefficients.length === 0;
  const share = biasShare < 0.95 ? `about ${percent(Math.round(10 * biasShare) / 10, 0)}` : "perhaps all";
  const bias = plain && biasShare >= 0.25 ? `, and ${share} of its slope is small-sample bias` : "";
  const nowcast =
    sample.horizon === 0 && hasForecast(sample) ? ` The regression ${forecastPhrase(sample, values.forecast)}.` : "";
  return `${finding} (${ERROR_LABELS[errors]} ${pEquals(values.pValue)})${bias}.${nowcast}`;
}

function coefficientTable(values: OlsValues, sample: Sample, { errors }: OlsOptions): Block {
  const { design, fit, covariances } = values.details;
  const errorsUnder = (kind: ErrorKind): Float64Array =>
    covariances[kind] ? standardErrorsOf(covariances[kind]) : mapped(fit.coefficients, () => NaN);
  const kinds = KINDS.filter((kind) => errorsUnder(kind).some(Number.isFinite));
  const byKind = kinds.map(errorsUnder);
  const chosen = errorsUnder(errors);
  const overlap =
    sample.horizon > 1 ? " For sums of returns prefer Hodrick's; not for a persistent target such as inflation." : "";
  return table({
    title: "Coefficients",
    columns: [
      { label: "Term" },
      { label: "Estimate" },
      { label: "p", style: "p" },
      ...kinds.map((kind) => ({ label: `t ${ERROR_LABELS[kind]}`, style: "fixed" as const })),
    ],
    rows: ["intercept", ...design.names].map((name, j) => {
      const estimate = fit.coefficients[j];
      const pValue = studentTwoSided(estimate / chosen[j], fit.df);
      const tStats = byKind.map((standardErrors) => estimate / standardErrors[j]);
      return [name, { value: estimate, standardError: chosen[j] }, pValue, ...tStats];
    }),
    note: `Standard errors (in brackets) and p-values: ${ERROR_LABELS[errors]}. Newey-West errors use the Bartlett kernel with ${values.bandwidth} lags, no prewhitening, and the factor n/(n−k), which White's have too.${overlap}`,
  });
}

function fitTable(values: OlsValues, sample: Sample): Block {
  return facts("Fit", [
    ["Observations", whole(values.nObs)],
    ["R²", { value: values.rSquared, style: "percent", digits: 2 }],
    ["Adjusted R²", { value: values.adjRSquared, style: "percent", digits: 2 }],
    ["Residual standard deviation", values.sigma],
    ["AIC", values.aic],
    ["BIC", values.bic],
    ["Wald statistic of the predictors", values.statistic],
    ["Its p-value", { value: values.pValue, style: "p" }],
    [
      hasForecast(sample) ? `Forecast for ${forecastDate(sample)}` : "Forecast",
      { value: values.forecast, standardError: values.forecastSe },
    ],
  ]);
}

/** The target against one predictor, with the other regressors held at their means. */
function scatterPlot({ details: { design, fit } }: OlsValues, sample: Sample, j: number): Plot {
  const x = column(design.x, j);
  const [centre, height] = [mean(x), mean(design.y)];
  const onLine = (value: number): number => height + fit.slopes[j] * (value - centre);
  const ends = [minimum(x), maximum(x)];
  return {
    title: design.names[j],
    x: { label: design.names[j] },
    y: { label: outcomeLabel(sample) + (design.x.cols > 1 ? ", other regressors fixed" : "") },
    marks: [
      points(
        mapped(x, (value, t) => onLine(value) + fit.residuals[t]),
        { x, tone: "muted" },
      ),
      line(ends.map(onLine), { x: ends }),
    ],
  };
}

function horizonBlocks(values: OlsValues, sample: Sample): Block[] {
  if (values.byHorizon.length === 0) return [];
  const names = namesOf(sample.predictors);
  const others = values.byHorizon.filter(({ horizon }) => horizon !== sample.horizon);
  const all = [{ ...values, horizon: sample.horizon }, ...others].sort((a, b) => a.horizon - b.horizon);
  const against = (title: string, y: Plot["y"], heights: number[]): Plot => ({
    title,
    x: { label: "Horizon", style: "integer" },
    y,
    marks: [line(heights, { x: all.map(({ horizon }) => horizon) }), level(0)],
  });
  return [
    table({
      title: byHorizonTitle(sample.target.name, sample.targetForm),
      columns: [
        { label: "Horizon", style: "integer" },
        { label: "n", style: "integer" },
        ...names.flatMap((name) => [{ label: name }, { label: "t", style: "fixed" as const }]),
        { label: "Joint p", style: "p" },
        { label: "R²", style: "percent" },
      ],
      rows: all.map(({ horizon, nObs, coefficients, tStats, pValue, rSquared }) => [
        horizon,
        nObs,
        ...names.flatMap((_, j) => [coefficients[j], tStats?.[j] ?? null]),
        pValue,
        rSquared,
      ]),
    }),
    panels({
      title: "Slopes and R² against the horizon",
      layout: "grid",
      plots: [
        ...names.map((name, j) =>
          against(
            name,
            { label: "Slope" },
            all.map(({ coefficients }) => coefficients[j]),
          ),
        ),
        against(
          "R²",
          { label: "R²", style: "percent" },
          all.map(({ rSquared }) => rSquared),
        ),
      ],
    }),
  ];
}

export function presentOls(values: OlsValues, sample: Sample, options: OlsOptions): Block[] {
  const { design, fit } = values.details;
  const plots = sample.predictors.map((_, j) => scatterPlot(values, sample, j));
  return [
    verdict(headline(values, sample, options)),
    coefficientTable(values, sample, options),
    ...(plots.length > 0 ? [panels({ title: "The fitted line", layout: "choice", plots })] : []),
    chart(fittedPlot(outcomeLabel(sample), targetDates(sample, design), design.y, fit.residuals)),
    fitTable(values, sample),
    ...section("Horizons", horizonBlocks(values, sample)),
    ...section("Checks", presentChecks(values, sample, options)),
  ];
}
