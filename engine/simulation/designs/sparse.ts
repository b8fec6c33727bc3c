import * as z from "zod";
import { addScaled, sumOfSquares, tabulate } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { defineDesign, namedSeries } from "../design.ts";
import { accumulate, stationarySeries } from "./autoregression.ts";
import { amount, pairCount, predictorCount, stationaryRoot } from "./parameters.ts";

const count = z.int().min(0).max(10_000);
const correlation = z.number().min(0).lt(1);
/** Rows before the sample, over which an own lag forgets its start. */
const BURN_IN = 50;

const parameters = z.strictObject({
  T: pairCount(100),
  predictors: predictorCount(20, "The stationary ones have variance 1."),
  relevant: count.default(3).meta({ title: "Relevant predictors", description: "So many of the first have a slope." }),
  slope: amount
    .default(0.5)
    .meta({ title: "Slope", description: "Of each relevant predictor.", examples: [0.1, 0.25, 0.5] }),
  correlation: correlation.default(0.3).meta({
    title: "Correlation",
    description: "What a factor common to all predictors would give on its own.",
    examples: [0, 0.3, 0.6],
  }),
  rSquared: z.number().gt(0).lt(1).optional().meta({
    title: "R²",
    description: "Scales the noise so that stationary predictors explain this share of each new value.",
    placeholder: "noise of variance 1",
  }),
  slopes: z.array(amount).max(10_000).optional().meta({
    title: "Slopes",
    description: "Of the first predictors, one by one, in place of a common slope.",
    advanced: true,
  }),
  root: stationaryRoot
    .default(0)
    .meta({ title: "Persistence", description: "The first autocorrelation of each predictor.", advanced: true }),
  ownLag: stationaryRoot
    .default(0)
    .meta({ title: "Own lag", description: "The target's coefficient on its last value.", advanced: true }),
  block: count.default(0).meta({
    title: "Size of the block",
    description: "So many of the first predictors share a further factor.",
    advanced: true,
  }),
  blockCorrelation: correlation.default(0.5).meta({
    title: "Correlation in the block",
    description: "What that factor would give on its own.",
    advanced: true,
  }),
  neighbours: z.boolean().default(false).meta({
    title: "Correlated neighbours",
    description: "Each predictor past the block adds the own part of the one before it.",
    advanced: true,
  }),
  unitRoots: count.default(0).meta({
    title: "Unit roots",
    description: "So many of the last predictors are cumulated.",
    advanced: true,
  }),
  cointegrated: count.default(0).meta({
    title: "Cointegrated pairs",
    description: "Before those come pairs: a cumulated series, and the same less a stationary one.",
    advanced: true,
  }),
});
type Parameters = z.output<typeof parameters>;

/** A predictor's weights on independent series: the common factor (0), the block's (1), and idiosyncratic ones (2, 3, …). */
type Loadings = [source: number, weight: number][];

function predictorLoadings({ predictors, correlation, block, blockCorrelation, neighbours }: Parameters): Loadings[] {
  const weightFor = (rho: number): number => Math.sqrt(rho / (1 - rho));
  return Array.from({ length: predictors }, (_, j) => {
    const extra: Loadings = j < block ? [[1, weightFor(blockCorrelation)]] : neighbours && j > 0 ? [[j + 1, 1]] : [];
    const parts: Loadings = [[j + 2, 1], [0, weightFor(correlation)], ...extra];
    const size = Math.hypot(...parts.map(([, weight]) => weight));
    return parts.filter(([, weight]) => weight > 0).map(([source, weight]) => [source, weight / size]);
  });
}

function trueSlopes({ predictors, relevant, slope, slopes }: Parameters): Float64Array {
  if ((slopes?.length ?? relevant) > predictors) {
    const name = slopes ? "slopes" : "relevant";
    throw new Refusal(`\`${name}\` asks for more than the ${predictors} \`predictors\`.`, `options.design.${name}`);
  }
  return tabulate(predictors, (j) => (slopes ? (slopes[j] ?? 0) : j < relevant ? slope : 0));
}

function noiseFor(rSquared: number | undefined, recipes: readonly Loadings[], slopes: Float64Array): number {
  if (rSquared === undefined) return 1;
  const onSources = new Float64Array(recipes.length + 2);
  recipes.forEach((recipe, j) => recipe.forEach(([source, weight]) => (onSources[source] += slopes[j] * weight)));
  const signal = sumOfSquares(onSources);
  if (signal === 0) throw new Refusal("`rSquared` needs a slope that is not 0.", "options.design.rSquared");
  return Math.sqrt((signal * (1 - rSquared)) / rSquared);
}

function integrate(x: readonly Float64Array[], { unitRoots, cointegrated }: Parameters): void {
  const firstWalk = x.length - unitRoots;
  for (let j = firstWalk - 2 * cointegrated; j < firstWalk; j += 2) {
    const trend = accumulate(x[j], 1);
    x[j + 1].forEach((gap, t) => (x[j + 1][t] = trend[t] - gap));
  }
  for (const series of x.slice(firstWalk)) accumulate(series, 1);
}

export const sparse = defineDesign({
  id: "sparse",
  title: "Many predictors",
  summary: "Correlated predictors, stationary or of mixed persistence, of which only some matter.",
  parameters,
  size: ({ T, predictors }, { ahead }) => 2 * (T + BURN_IN + ahead) * (predictors + 2),
  sampler(given, { ahead }) {
    const { T, predictors, root, ownLag, unitRoots, cointegrated } = given;
    if (unitRoots + 2 * cointegrated > predictors) {
      throw new Refusal(
        `\`unitRoots\` and twice \`cointegrated\` come to more than the ${predictors} \`predictors\`.`,
        "options.design.unitRoots",
      );
    }
    const [recipes, slopes] = [predictorLoadings(given), trueSlopes(given)];
    const noise = noiseFor(given.rSquared, recipes, slopes);
    const skipped = ownLag === 0 ? 0 : BURN_IN;
    const length = skipped + T + 1 + ahead;

    return (random) => {
      const shocks = random.normals(new Float64Array(length));
      const sources = Array.from({ length: predictors + 2 }, () => stationarySeries(length, root, random));
      const x = recipes.map((recipe) => {
        const series = new Float64Array(length);
        for (const [source, weight] of recipe) addScaled(series, weight, sources[source]);
        return series;
      });
      integrate(x, given);
      const y = shocks.map((shock) => noise * shock);
      slopes.forEach((slope, j) => slope !== 0 && addScaled(y.subarray(1), slope, x[j].subarray(0, -1)));
      accumulate(y, ownLag);
      const next = skipped + T + 1;
      const [kept, ...others] = [y, ...x].map((series) => series.subarray(skipped));
      return { rows: T + 1, series: namedSeries(kept, others), slopes, expected: y[next] - noise * shocks[next] };
    };
  },
});
