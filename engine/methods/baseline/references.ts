import type { Reference } from "../../job/reference.ts";

export const ATKESON_OHANIAN: Reference = {
  authors: ["Atkeson, A.", "Ohanian, L. E."],
  year: 2001,
  title: "Are Phillips curves useful for forecasting inflation?",
  source: "Federal Reserve Bank of Minneapolis Quarterly Review",
  volume: "25",
  pages: "2–11",
};

export const MARCELLINO_STOCK_WATSON: Reference = {
  authors: ["Marcellino, M.", "Stock, J. H.", "Watson, M. W."],
  year: 2006,
  title: "A comparison of direct and iterated multistep AR methods for forecasting macroeconomic time series",
  source: "Journal of Econometrics",
  volume: "135",
  pages: "499–526",
};

export const WHITE: Reference = {
  authors: ["White, H."],
  year: 1980,
  title: "A heteroskedasticity-consistent covariance matrix estimator and a direct test for heteroskedasticity",
  source: "Econometrica",
  volume: "48",
  pages: "817–838",
};

export const NEWEY_WEST: Reference = {
  authors: ["Newey, W. K.", "West, K. D."],
  year: 1987,
  title: "A simple, positive semi-definite, heteroskedasticity and autocorrelation consistent covariance matrix",
  source: "Econometrica",
  volume: "55",
  pages: "703–708",
};

export const HODRICK: Reference = {
  authors: ["Hodrick, R. J."],
  year: 1992,
  title: "Dividend yields and expected stock returns: alternative procedures for inference and measurement",
  source: "Review of Financial Studies",
  volume: "5",
  pages: "357–386",
};
