// Works that more than one family of methods cites.
import type { Reference } from "../job/reference.ts";

export const WELCH_GOYAL: Reference = {
  authors: ["Welch, I.", "Goyal, A."],
  year: 2008,
  title: "A comprehensive look at the empirical performance of equity premium prediction",
  source: "Review of Financial Studies",
  volume: "21",
  pages: "1455–1508",
};

export const STAMBAUGH: Reference = {
  authors: ["Stambaugh, R. F."],
  year: 1999,
  title: "Predictive regressions",
  source: "Journal of Financial Economics",
  volume: "54",
  pages: "375–421",
};

export const AMIHUD_HURVICH: Reference = {
  authors: ["Amihud, Y.", "Hurvich, C. M."],
  year: 2004,
  title: "Predictive regressions: a reduced-bias estimation method",
  source: "Journal of Financial and Quantitative Analysis",
  volume: "39",
  pages: "813–841",
};

export const HOLM: Reference = {
  authors: ["Holm, S."],
  year: 1979,
  title: "A simple sequentially rejective multiple test procedure",
  source: "Scandinavian Journal of Statistics",
  volume: "6",
  pages: "65–70",
};
