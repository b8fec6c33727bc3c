import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearFit } from "../../../forecast/linear.ts";
import { mapped } from "../../../linalg/vector.ts";
import { fixed, percent } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { mean, standardDeviation } from "../../../stats/moments.ts";
import { median, quantile, sorted } from "../../../stats/quantiles.ts";
import { countAtOrAbove } from "../../../stats/resampling.ts";
import { grouped } from "../../../words.ts";
import { olsSlope, readSystem, reducedBiasSlope, type SlopeEstimate } from "./classical.ts";
import type { BayesOptions } from "./options.ts";
import { drawPosterior, effectiveSampleSize, type Posterior } from "./posterior.ts";
import { medianPriorDensity, priorVariances } from "./prior.ts";

const PRIOR_DRAWS_SHOWN = 50_000;
const FEW_EFFECTIVE_DRAWS = 200;
const LOW_ACCEPTANCE = 0.03;

export interface BayesValues {
  nObs: number;
  intercept: number;
  coefficients: number[];
  standardErrors: number[];
  forecast: number;
  interval: number[];
  probabilityPositive: number;
  bayesFactor: number;
  marginalBayesFactor: number;
  statistic: number;
  pValue: null;
  phi: number;
  aMean: number;
  correlation: number;
  acceptance: number;
  effectiveDraws: number;
  ols: SlopeEstimate;
  reducedBias: SlopeEstimate;
  details: { posterior: Posterior; priorSlopes: Float64Array };
}

export function mixesPoorly({ effectiveDraws, acceptance }: BayesValues): boolean {
  return !(effectiveDraws >= FEW_EFFECTIVE_DRAWS && acceptance >= LOW_ACCEPTANCE);
}

function addWarnings({ bayesFactor, effectiveDraws, acceptance, ols }: BayesValues, predictor: string, run: Run): void {
  if (!(effectiveDraws >= FEW_EFFECTIVE_DRAWS)) {
    run.warn(
      `The draws of the slope are worth only ${grouped(effectiveDraws || 0)} independent ones. Raise \`draws\`.`,
    );
  }
  if (acceptance < LOW_ACCEPTANCE) {
    run.warn(
      `The predictor's root moved in only ${percent(acceptance)} of the sweeps, so the chains explore slowly. Raise \`draws\`.`,
    );
  }
  if (ols.phi < 0 || ols.phi >= 1) {
    run.warn(
      `The least-squares root of \`${predictor}\` is ${fixed(ols.phi, 3)}, but the prior allows only roots from 0 up to 1. \`ivx\` makes no such assumption.`,
    );
  }
  if (Math.abs(bayesFactor - 1) <= 0.15) {
    run.warn("The Bayes factor is so near 1 that another seed could put it on the other side.");
  }
}

/** The Bayesian predictive regression of Koval, Frühwirth-Schnatter and Sögner (2022). */
export function estimateBayes(sample: Sample, options: BayesOptions, run: Run): BayesValues {
  const system = readSystem(sample);
  const posterior = drawPosterior(system, sample, options, run);
  const priorDensity = medianPriorDensity(options, run);
  const bayesFactor = median(posterior.densityAtZero) / priorDensity; // equation 35
  const { beta, slopeUnit } = posterior;
  const ascending = sorted(beta);
  const random = run.random("prior");
  const priorSlopes = mapped(
    priorVariances(options, PRIOR_DRAWS_SHOWN, random),
    (g) => slopeUnit * Math.sqrt(g) * random.normal(),
  );
  const values = {
    nObs: system.y.length,
    intercept: posterior.intercept,
    coefficients: [mean(beta)],
    standardErrors: [standardDeviation(beta)],
    forecast: posterior.forecast,
    interval: [quantile(ascending, 0.025), quantile(ascending, 0.975)],
    probabilityPositive: countAtOrAbove(beta, 0) / beta.length,
    bayesFactor,
    marginalBayesFactor: posterior.densityRatio,
    statistic: bayesFactor,
    pValue: null,
    phi: mean(posterior.phi),
    aMean: posterior.a,
    correlation: posterior.correlation,
    acceptance: posterior.acceptance,
    effectiveDraws: effectiveSampleSize(beta),
    ols: olsSlope(system),
    reducedBias: reducedBiasSlope(system),
    details: { posterior, priorSlopes },
  };
  addWarnings(values, sample.predictors[0].name, run);
  return values;
}

/** One step ahead the forecast is a line in the predictor, which holds between refits. Beyond, it needs every draw. */
export function fitBayes(window: Sample, options: BayesOptions, run: Run): Fit {
  const { beta, phi, intercept, forecast } = drawPosterior(readSystem(window), window, options, run);
  const [coefficients, trace] = [[mean(beta)], { slope: mean(beta), phi: mean(phi) }];
  if (window.horizon > 1) return { forecast, coefficients, trace };
  return linearFit({ intercept, coefficients, controlCoefficients: [] }, window, trace);
}
