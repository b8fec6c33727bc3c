const models = [{ method: "ols" }, { method: "ar" }, { method: "combination", options: { rule: "dmsfe" } }];

export const profiles = {
  ar: { pathJobs: [{ options: { multistep: "iterated" } }] },
  "random-walk": { pathJobs: [{ options: { drift: true } }] },
  backtest: {
    job: { options: { models, draws: 200, investor: { returnsIn: "percent" } } },
    invariant: ["models.0.forecasts", "models.2.r2Oos", "best"],
  },
};
