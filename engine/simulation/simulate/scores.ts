// The scores that a tally gives, each with its Monte Carlo error.
import type { NumberFormat } from "../../output/format.ts";
import type { Design } from "../design.ts";
import { CHECK_PREFIX, type AnalysisSpec } from "./options.ts";
import { averages, type Average, type Tally } from "./tally.ts";

export interface Estimate {
  value: number;
  se: number;
  /** The replications behind it. */
  count: number;
}

interface Score extends NumberFormat {
  /** For a list, `#` stands for the coefficient. */
  title: string;
  /** What a list's first entry belongs to. Absent for a single number. */
  listFrom?: "intercept" | "slope";
  /** Each replication gives it 0 or 1. */
  isRate?: boolean;
  from(tally: Tally): Estimate[] | undefined;
}

export type Scores = { label: string; failures: number } & Record<string, unknown>;

const asEstimate = ({ mean, se, count }: Average): Estimate => ({ value: mean, se, count });

function means(name: string, index?: number): Score["from"] {
  return (tally) =>
    averages(tally, name)
      ?.filter((_, j) => index === undefined || j === index)
      .map(asEstimate);
}

/** The root of a mean square, with its error by the delta method. */
function roots(name: string): Score["from"] {
  return (tally) =>
    averages(tally, name)?.map(({ mean, se, count }) => ({
      value: Math.sqrt(mean),
      se: mean > 0 ? se / (2 * Math.sqrt(mean)) : 0,
      count,
    }));
}

/** The two losses are paired, and the variance of their difference gives their covariance. */
function lossRatio(tally: Tally): Estimate[] | undefined {
  const [own, other, gap] = averages(tally, "losses") ?? [];
  if (!own) return undefined;
  const value = own.mean / other.mean;
  const covariance = (own.se ** 2 + other.se ** 2 - gap.se ** 2) / 2;
  const variance = own.se ** 2 - 2 * value * covariance + (value * other.se) ** 2;
  return [{ value, se: Math.sqrt(Math.max(variance, 0)) / other.mean, count: own.count }];
}

const SHARE = { style: "percent" } as const;
const RATE = { ...SHARE, isRate: true };

/** The first that a study has leads its result. */
export const SCORES: Record<string, Score> = {
  rejectionRate: { title: "Rejection rate", ...RATE, from: means("rejection") },
  truePositiveRate: { title: "Share of relevant predictors kept", ...SHARE, from: means("selection", 0) },
  falsePositiveRate: { title: "Share of irrelevant predictors kept", ...SHARE, from: means("selection", 1) },
  meanSelected: { title: "Predictors kept", from: means("selection", 2) },
  classifiedRate: { title: "Share of predictors classed rightly", ...SHARE, from: means("selection", 3) },
  exactRate: { title: "Exactly the true predictors kept", ...RATE, from: means("selection", 4) },
  pathRmse: { title: "Error of the path of # (RMSE)", listFrom: "intercept", from: roots("pathSquares") },
  pathMae: { title: "Error of the path of # (MAE)", listFrom: "intercept", from: means("pathErrors") },
  meanPathMae: { title: "Error of all the slopes' paths (MAE)", from: means("slopePathErrors") },
  relativeMsfe: { title: "Forecast error relative to the benchmark (MSFE)", from: lossRatio },
  r2Oos: {
    title: "Out-of-sample R²",
    ...SHARE,
    from: (tally) => lossRatio(tally)?.map((ratio) => ({ ...ratio, value: 1 - ratio.value })),
  },
  msfe: { title: "Forecast error (MSFE)", from: means("forecastErrors", 0) },
  excessMsfe: { title: "Forecast error about the true mean (MSFE)", from: means("forecastErrors", 1) },
  bias: { title: "Bias of #", listFrom: "slope", from: means("errors") },
  rmse: { title: "Error of # (RMSE)", listFrom: "slope", from: roots("squares") },
  coverage: { title: "Coverage of the interval for #", listFrom: "slope", ...RATE, from: means("coverage") },
};

function parseScorePath(path: string): [Score | undefined, number] {
  const [name, index, ...rest] = path.split(".");
  const score = Object.hasOwn(SCORES, name) && rest.length === 0 ? SCORES[name] : undefined;
  return [
    score && (score.listFrom ? /^\d+$/.test(index) : index === undefined) ? score : undefined,
    Number(index ?? 0),
  ];
}

/** A path is a score's name, an entry of a list as in `bias.0`, or one that the analysis tracks. */
export function isScore(path: string, { track = [] }: AnalysisSpec): boolean {
  return track.includes(path) || parseScorePath(path)[0] !== undefined;
}

export function estimateAt(tally: Tally, { track = [] }: AnalysisSpec, path: string): Estimate | undefined {
  const [score, index] = parseScorePath(path);
  const estimate = track.includes(path) ? means("tracked")(tally)?.[track.indexOf(path)] : score?.from(tally)?.[index];
  return estimate && Number.isFinite(estimate.value) ? estimate : undefined;
}

export function describeScore(path: string, { checks = {} }: Design): Pick<Score, "title" | "style" | "isRate"> {
  const [score, index] = parseScorePath(path);
  if (score) {
    const slope = score.listFrom === "intercept" ? index : index + 1;
    const coefficient = slope === 0 ? "the intercept" : slope === 1 ? "the first slope" : `slope ${slope}`;
    return { title: score.title.replace("#", coefficient), style: score.style, isRate: score.isRate };
  }
  const check = path.startsWith(CHECK_PREFIX) ? checks[path.slice(CHECK_PREFIX.length)] : undefined;
  return { title: check?.title ?? `Mean of ${path}`, ...(check?.isShare && RATE) };
}

export function computeScores(tally: Tally, { label, method, track = [] }: AnalysisSpec): Scores {
  const scores = Object.entries(SCORES).map(([name, { from, listFrom }]) => {
    const values = from(tally)?.map(({ value }) => value);
    return [name, listFrom ? values : values?.[0]] as const;
  });
  return {
    label: label ?? method,
    failures: tally.failures,
    ...Object.fromEntries(scores),
    rejectionSe: SCORES.rejectionRate.from(tally)?.[0].se,
    tracked: averages(tally, "tracked")?.map(({ mean, sd }, i) => ({ path: track[i], mean, sd })),
  };
}
