import * as z from "zod";
import { align, describeMissingStart, requireObservations } from "../../../data/design.ts";
import { RunningDesign } from "../../../data/running-design.ts";
import { regressorsAt, type Sample } from "../../../data/sample.ts";
import { warnOfSeasonalResiduals } from "../../../forecast/checks.ts";
import { iteratedFit, type Fit } from "../../../forecast/forecaster.ts";
import { choice, lagCount } from "../../../job/options.ts";
import { columnRange, fromRows } from "../../../linalg/matrix.ts";
import { argMin, concatenate, mapped } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import {
  classicalCovariance,
  informationCriterion,
  leastSquares,
  nestedSsr,
  predict,
  standardErrorsOf,
} from "../../../stats/least-squares.ts";
import { isConstant, mean } from "../../../stats/moments.ts";
import { nestedEquation, regressMoments, type NestedRegressions } from "../../../stats/running-regression.ts";
import { companion, forecastAr, spectralRadius } from "../../../stats/var.ts";

export const arOptions = z.strictObject({
  order: z
    .union([z.enum(["bic", "aic"]), lagCount()])
    .optional()
    .meta({
      title: "Order",
      description: "The number of lags, or the criterion that chooses it.",
      placeholder: "own lags if set, else BIC",
      labels: { bic: "By BIC", aic: "By AIC" },
    }),
  maxOrder: lagCount(1)
    .default(6)
    .meta({ title: "Highest order", description: "The most lags that a criterion tries." }),
  multistep: choice({ direct: "Direct", iterated: "Iterated" }, "direct").meta({
    title: "Several steps ahead",
    description: "Regress the target at the horizon on today's lags, or run the one-step equation forward.",
  }),
});
export type ArOptions = z.output<typeof arOptions>;

interface Autoregression {
  intercept: number;
  slopes: Float64Array;
  /** For orders 0…m; null when the order is given. */
  criteria: Float64Array | null;
}

export interface ArValues {
  forecast: number;
  order: number;
  intercept: number;
  controlCoefficients: Float64Array;
  nObs: number;
  details: { criteria: Float64Array | null; standardErrors: Float64Array };
}

export function orderRule({ lags }: Sample, { order }: ArOptions): "bic" | "aic" | number {
  return order ?? (lags >= 1 ? lags : "bic");
}

/** The regression with all m lags, whose rows every order shares. */
function maxOrderSample(sample: Sample, options: ArOptions): Sample {
  const rule = orderRule(sample, options);
  const lags = typeof rule === "number" ? rule : options.maxOrder;
  return { ...sample, lags, horizon: options.multistep === "iterated" ? 1 : sample.horizon };
}

function regressOnLags(equation: Sample, run?: Run): NestedRegressions {
  const { x, y, nObs, names } = align(equation, run);
  requireObservations(nObs, equation.lags + 2, "Widen the sample, or use fewer lags.");
  if (x.cols > 0 && isConstant(x.data))
    throw new Refusal(`\`${equation.target.name}\` is constant, so it has no dynamics.`);
  const { factor, effects, ssr, means } = leastSquares(x, y, { names });
  return { nObs, effects, ssr, equation: nestedEquation(factor, effects, concatenate([means ?? [], [mean(y)]])) };
}

function selectOrder(regressions: NestedRegressions, sample: Sample, options: ArOptions): Autoregression {
  const rule = orderRule(sample, options);
  if (typeof rule === "number") return { ...regressions.equation(rule), criteria: null };
  const criteria = mapped(nestedSsr(regressions), (ssr, p) => informationCriterion(rule, ssr, regressions.nObs, p + 1));
  return { ...regressions.equation(argMin(criteria)), criteria };
}

function toFit(model: Autoregression, window: Sample, { multistep }: ArOptions): Fit {
  const lags = (data: Sample): Float64Array => regressorsAt({ ...data, lags: model.slopes.length });
  if (multistep === "iterated") return iteratedFit(window, (data, steps) => forecastAr(model, lags(data), steps));
  return { forecast: predict(model, lags(window)), predict: (later) => predict(model, lags(later)) };
}

export function estimateAr(sample: Sample, options: ArOptions, run: Run): ArValues {
  const equation = maxOrderSample(sample, options);
  const model = selectOrder(regressOnLags(equation, run), sample, options);
  const order = model.slopes.length;
  const missing = describeMissingStart({ ...sample, lags: order });
  if (missing) throw new Refusal(`${missing} End the sample earlier.`, "sample");
  if (model.criteria && order === options.maxOrder) {
    run.warn(`The criterion stops at the highest order tried, ${order}. Raise \`maxOrder\` to see if it wants more.`);
  }
  if (options.multistep === "iterated" && spectralRadius(companion(fromRows([[0, ...model.slopes]]))) >= 1) {
    run.warn("The fitted equation is explosive, so its iterated forecasts grow without bound.");
  }
  const { x, y, nObs, rows } = align(equation);
  const fit = leastSquares(columnRange(x, 0, order), y);
  const standardErrors = standardErrorsOf(classicalCovariance(fit));
  warnOfSeasonalResiduals(fit.residuals, rows, { ...equation, lags: order }, run);
  return {
    forecast: toFit(model, sample, options).forecast,
    order,
    intercept: model.intercept,
    controlCoefficients: model.slopes,
    nObs,
    details: { criteria: model.criteria, standardErrors },
  };
}

export function fitAr(window: Sample, options: ArOptions): Fit {
  return toFit(selectOrder(regressOnLags(maxOrderSample(window, options)), window, options), window, options);
}

export function arUpdater(options: ArOptions): (window: Sample) => Fit {
  const design = new RunningDesign();
  return (window) => {
    const equation = maxOrderSample(window, options);
    const moments = design.advance(equation);
    const regressions = moments && moments.count >= equation.lags + 2 && regressMoments(moments);
    return regressions ? toFit(selectOrder(regressions, window, options), window, options) : fitAr(window, options);
  };
}
