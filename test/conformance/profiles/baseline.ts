const models = [{ method: "ols" }, { method: "ar" }, { method: "combination", options: { rule: "dmsfe" } }];

export const profiles = {
  ar: { pathOptions: [{ multistep: "iterated" }] },
  "random-walk": { pathOptions: [{ drift: true }] },
  backtest: {
    job: { options: { models, draws: 200, investor: {} } },
    invariant: ["models.0.forecasts", "models.2.r2Oos", "best"],
  },
};
