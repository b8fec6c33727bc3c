import type { Reference } from "../../job/reference.ts";

export const KOSTAKIS_MAGDALINOS_STAMATOGIANNIS: Reference = {
  authors: ["Kostakis, A.", "Magdalinos, T.", "Stamatogiannis, M. P."],
  year: 2015,
  title: "Robust econometric inference for stock return predictability",
  source: "Review of Financial Studies",
  volume: "28",
  pages: "1506–1553",
};

export const DEMETRESCU_HOSSEINKOUCHACK: Reference = {
  authors: ["Demetrescu, M.", "Hosseinkouchack, M."],
  year: 2022,
  title: "Detecting the predictive power of imperfect predictors with smoothly varying components",
  source: "Working paper",
};

export const WESTERLUND_NARAYAN: Reference = {
  authors: ["Westerlund, J.", "Narayan, P. K."],
  year: 2013,
  title: "Testing for predictability in conditionally heteroskedastic stock returns",
  source: "Working paper SWP 2014/01, Deakin University",
};

export const CAI_CHANG: Reference = {
  authors: ["Cai, Z.", "Chang, S. Y."],
  year: 2024,
  title: "A new test on asset return predictability with structural breaks",
  source: "Journal of Financial Econometrics",
  volume: "22",
  pages: "1042–1074",
};

export const ANDERSEN_VARNESKOV: Reference = {
  authors: ["Andersen, T. G.", "Varneskov, R. T."],
  year: 2021,
  title: "Consistent inference for predictive regressions in persistent economic systems",
  source: "Journal of Econometrics",
  volume: "224",
  pages: "215–244",
};

export const GEWEKE_PORTER_HUDAK: Reference = {
  authors: ["Geweke, J.", "Porter-Hudak, S."],
  year: 1983,
  title: "The estimation and application of long memory time series models",
  source: "Journal of Time Series Analysis",
  volume: "4",
  pages: "221–238",
};

export const ROBINSON: Reference = {
  authors: ["Robinson, P. M."],
  year: 1995,
  title: "Gaussian semiparametric estimation of long range dependence",
  source: "Annals of Statistics",
  volume: "23",
  pages: "1630–1661",
};

export const SHIMOTSU: Reference = {
  authors: ["Shimotsu, K."],
  year: 2010,
  title: "Exact local Whittle estimation of fractional integration with unknown mean and time trend",
  source: "Econometric Theory",
  volume: "26",
  pages: "501–540",
};

export const LEWELLEN: Reference = {
  authors: ["Lewellen, J."],
  year: 2004,
  title: "Predicting returns with financial ratios",
  source: "Journal of Financial Economics",
  volume: "74",
  pages: "209–235",
};

export const CAMPBELL_YOGO: Reference = {
  authors: ["Campbell, J. Y.", "Yogo, M."],
  year: 2006,
  title: "Efficient tests of stock return predictability",
  source: "Journal of Financial Economics",
  volume: "81",
  pages: "27–60",
};

export const SAID_DICKEY: Reference = {
  authors: ["Said, S. E.", "Dickey, D. A."],
  year: 1984,
  title: "Testing for unit roots in autoregressive-moving average models of unknown order",
  source: "Biometrika",
  volume: "71",
  pages: "599–607",
};

export const ELLIOTT_ROTHENBERG_STOCK: Reference = {
  authors: ["Elliott, G.", "Rothenberg, T. J.", "Stock, J. H."],
  year: 1996,
  title: "Efficient tests for an autoregressive unit root",
  source: "Econometrica",
  volume: "64",
  pages: "813–836",
};

export const PHILLIPS_PERRON: Reference = {
  authors: ["Phillips, P. C. B.", "Perron, P."],
  year: 1988,
  title: "Testing for a unit root in time series regression",
  source: "Biometrika",
  volume: "75",
  pages: "335–346",
};

export const KPSS: Reference = {
  authors: ["Kwiatkowski, D.", "Phillips, P. C. B.", "Schmidt, P.", "Shin, Y."],
  year: 1992,
  title: "Testing the null hypothesis of stationarity against the alternative of a unit root",
  source: "Journal of Econometrics",
  volume: "54",
  pages: "159–178",
};

export const MACKINNON: Reference = {
  authors: ["MacKinnon, J. G."],
  year: 1994,
  title: "Approximate asymptotic distribution functions for unit-root and cointegration tests",
  source: "Journal of Business & Economic Statistics",
  volume: "12",
  pages: "167–176",
};
