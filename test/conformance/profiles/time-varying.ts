const fewLambdas = { lambda: [10, 1000, 100_000] };

export const profiles = {
  "break-test": { job: { options: { draws: 99 } }, invariant: ["breakRows", "ssr", "cusum", "olsCusum", "expF"] },
  "structural-change": { job: { options: { draws: 19 } }, invariant: ["wald", "bandwidth", "volatility"] },
  "tv-predictive": { job: { options: { draws: 10 } }, invariant: ["residualVariance", "rSquared"] },
  "tv-autoregression": { job: { options: { draws: 10 } }, invariant: ["persistence", "nExplosive"] },
  "tv-long-horizon": { job: { options: { horizons: [2, 3] } }, invariant: ["byHorizon.1.forecast"] },
  "functional-coefficient": {
    job: { options: { draws: 20, folds: 2, foldLength: 8 } },
    invariant: ["ams", "fitted"],
    pathJobs: [{ predictors: [], lags: 1, options: { multiStep: "iterated" } }],
  },
  "tvp-ridge": { job: { options: fewLambdas }, invariant: ["cvCurve", "effectiveParameters"] },
  "tvp-var": { job: { options: { ...fewLambdas, horizons: 4 } }, invariant: ["startPenalty", "lambdas.0"] },
  "tvp-local-projections": {
    job: { options: { ...fewLambdas, horizons: 3, bands: "posterior" } },
    invariant: ["lambdas"],
  },
};
