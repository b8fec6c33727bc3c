import type { Block, Cell } from "../../../output/blocks.ts";
import { shareOfDraws } from "../../../output/cells.ts";
import { facts, table } from "../../../output/compose.ts";
import { columnsIn } from "../../../output/tables.ts";
import { counted } from "../../../words.ts";
import type { NullValues } from "./bootstrap.ts";
import type { PresentValueValues, SubsampleValues } from "./estimate.ts";
import type { Estimates } from "./model.ts";
import type { PresentValueOptions } from "./options.ts";
import type { OutOfSample } from "./out-of-sample.ts";

/** The values of the whole sample or of one side of a break, with the words that tell which: ", 1927 to 1946". */
export interface Subsample extends SubsampleValues {
  when: string;
}

const PARAMETER_LABELS: Record<keyof Estimates, string> = {
  gamma0: "Mean dividend growth, γ₀",
  delta0: "Mean return, δ₀",
  gamma1: "Persistence of expected growth, γ₁",
  delta1: "Persistence of expected returns, δ₁",
  sigmaG: "Volatility of expected growth, σ(g)",
  sigmaMu: "Volatility of expected returns, σ(μ)",
  sigmaD: "Volatility of unexpected growth, σ(d)",
  rhoGMu: "Correlation ρ(g, μ)",
  rhoMuD: "Correlation ρ(μ, d)",
  xi0: "Mean of the predictor, ξ₀",
  xi1: "Persistence of the predictor, ξ₁",
  sigmaZ: "Volatility of the predictor, σ(z)",
  rhoGZ: "Correlation ρ(g, z)",
  rhoMuZ: "Correlation ρ(μ, z)",
  rhoDZ: "Correlation ρ(d, z)",
  gamma2: "Predictor in expected growth, γ₂",
  delta2: "Predictor in expected returns, δ₂",
};

export function labelledTests({ returnTest, dividendTest }: SubsampleValues): [label: string, test: NullValues][] {
  if (!returnTest || !dividendTest) return [];
  return [
    ["Constant expected return", returnTest],
    ["Constant expected growth", dividendTest],
  ];
}

function parameterNote({ sigmaG, sigmaD, rhoGMu, rhoMuD }: Estimates): string {
  const notes = ["The log-likelihood leaves out its 2π term."];
  if (rhoGMu ** 2 + rhoMuD ** 2 > 0.999) {
    notes.push(
      "Shocks to expected returns are a mix of the two dividend shocks alone, as is usual at this model's peak.",
    );
  }
  if (sigmaD < 0.1 * sigmaG) notes.push("σ(d) is next to 0, so ρ(μ, d) means nothing.");
  return notes.join(" ");
}

export function parameterTable(part: Subsample, { logLikelihood, parameterErrors }: PresentValueValues): Block {
  const nulls = labelledTests(part);
  const keys = Object.keys(part.parameters) as (keyof Estimates)[];
  const parameterRow = (key: keyof Estimates): Cell[] => [
    PARAMETER_LABELS[key],
    { value: part.parameters[key] ?? NaN, standardError: parameterErrors?.[key] },
    ...nulls.map(([, { parameters }]) => parameters[key] ?? NaN),
  ];
  const logLikelihoods = [logLikelihood, ...nulls.map(([, test]) => test.logLikelihood)];
  const headings = nulls.length > 0 ? ["Unrestricted", ...nulls.map(([label]) => label)] : ["Given"];
  return table({
    title: `Parameters${part.when}`,
    columns: [{ label: "" }, ...columnsIn({ style: "fixed", digits: 3 }, ...headings)],
    rows: [...keys.map(parameterRow), ["Log-likelihood", ...logLikelihoods.map((value) => ({ value, digits: 2 }))]],
    note: parameterNote(part.parameters) + (parameterErrors ? " Bootstrap standard errors are in brackets." : ""),
  });
}

export function likelihoodRatioTable(parts: readonly Subsample[], options: PresentValueOptions): Block {
  const { replications, blockLength, start } = options;
  const notes = [
    replications > 0 ? `${counted(replications, "draw")} in blocks of ${blockLength}.` : "No bootstrap was run.",
    "The null of constant returns also rules out any correlation between dividend and price shocks, so its χ² p-value is of no use.",
    start === "paper" && "That null ignores the first ratio too: see whether a `conditional` start agrees.",
    replications > 0 &&
      blockLength > 1 &&
      "Blocks let some real autocorrelation of dividend growth into the samples of its null, which makes that test slow to reject: compare `blockLength` 1.",
  ];
  return table({
    title: "Likelihood-ratio tests",
    columns: [
      { label: "Null" },
      { label: "LR", style: "fixed" },
      { label: "df", style: "integer" },
      { label: "Bootstrap p", style: "p" },
      { label: "5% critical value", style: "fixed" },
      { label: "χ² p", style: "p" },
      { label: "p of R²", style: "p", hint: "The share of draws whose R² is at least the data's." },
    ],
    rows: parts.flatMap((part) =>
      labelledTests(part).map(([label, test]): Cell[] => [
        label + part.when,
        test.statistic,
        test.df,
        { ...shareOfDraws(test.pValue, replications), emphasis: "strong" },
        test.criticalValue,
        { value: test.asymptoticPValue, emphasis: "muted" },
        shareOfDraws(test.rSquaredPValue, replications),
      ]),
    ),
    note: notes.filter(Boolean).join(" "),
  });
}

export function diagnosticsTable({ when, implied, normality, rSquaredReturns, rSquaredDividends }: Subsample): Block {
  const series = ["dividend growth", "the ratio", "the predictor"];
  const rows: [string, Cell][] = [
    ["R² of returns", { value: rSquaredReturns, style: "percent" }],
    ["R² of dividend growth", { value: rSquaredDividends, style: "percent" }],
    ["Linearisation constant, ρ", implied.rho],
    ["Steady state of the ratio, A", implied.A],
    ["Weight of expected returns, B₁", implied.B1],
    ["Weight of expected growth, B₂", implied.B2],
  ];
  if (implied.Bz !== undefined) rows.push(["Weight of the predictor, B(z)", implied.Bz]);
  normality.forEach((value, j) => rows.push([`Normality of the errors in ${series[j]}, p`, { value, style: "p" }]));
  return facts(`Fit${when}`, rows, "Normality is by Jarque and Bera's test. The bootstrap does not rest on it.");
}

export function outOfSampleTable(scores: OutOfSample, draws: number): Block {
  return table({
    title: "Out of sample",
    columns: [{ label: "Series" }, { label: "R²", style: "percent" }, { label: "Bootstrap p", style: "p" }],
    rows: [
      ["Returns", scores.rSquaredReturns, shareOfDraws(scores.pValueReturns, draws)],
      ["Dividend growth", scores.rSquaredDividends, shareOfDraws(scores.pValueDividends, draws)],
    ],
    note: `${counted(scores.n, "forecast")} one period ahead, each from a fit to the rows before it, against the mean of those rows.`,
  });
}
