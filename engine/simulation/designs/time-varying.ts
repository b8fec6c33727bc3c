import * as z from "zod";
import { row, zeros } from "../../linalg/matrix.ts";
import { Refusal } from "../../refusal.ts";
import type { Random } from "../../stats/random.ts";
import { defineDesign, namedSeries, type Draw } from "../design.ts";
import { compile, type Formula, type Scope } from "./formula.ts";
import { amount, formula, pairCount } from "./parameters.ts";

const LARGEST = 1e100;
const formulas = z.array(formula).max(200);
const FREE = { description: "A number for the formulas to use, and for the grid to vary.", examples: [0, 0.25, 0.5] };

const parameters = z.strictObject({
  T: pairCount(250),
  slopes: formulas.default(["a * sin(2 * pi * tau)"]).meta({
    title: "Slopes",
    description: "A formula for each predictor: if(tau > 0.5, 1, 0) is a break, and 0.05 * walk() a random walk.",
  }),
  intercept: formula.default(0).meta({ title: "Intercept", description: "Of the target." }),
  a: amount.default(0.5).meta({ title: "a", ...FREE }),
  b: amount.default(0).meta({ title: "b", ...FREE }),
  ownLags: formulas.default([]).meta({
    title: "Own lags",
    description: "The coefficient on each lag of the target, such as 0.5 * exp(-lag(y, 1)^2).",
    advanced: true,
  }),
  noise: formula
    .default(1)
    .meta({ title: "Noise", description: "The standard deviation of the target's shock.", advanced: true }),
  predictorIntercept: formula
    .default(0)
    .meta({ title: "Predictors' intercept", description: "Each predictor is an autoregression.", advanced: true }),
  predictorLags: formulas
    .default([0.5])
    .meta({ title: "Predictors' lags", description: "The coefficient on each of its own lags.", advanced: true }),
  predictorNoise: formula
    .default(1)
    .meta({ title: "Predictors' noise", description: "The standard deviation of its shock.", advanced: true }),
  delta: z.number().min(-1).max(1).default(0).meta({
    title: "Shock correlation",
    description: "Between the shocks of the target and of the first predictor.",
    advanced: true,
  }),
  burnIn: z.int().min(0).max(10_000).default(0).meta({
    title: "Burn-in",
    description: "Rows simulated before row 0, with tau held at 0. Every series starts from zero.",
    advanced: true,
  }),
});
type Parameters = z.output<typeof parameters>;

/** The series so far, and the row that is being made. */
interface State {
  y: Float64Array;
  x: Float64Array[];
  now: number;
}

function formulaScope({ T, a, b, burnIn, slopes }: Parameters, state: State): Scope {
  const t = (): number => Math.max(state.now - burnIn, 0);
  const past = (series: () => Float64Array) => (lag: number) => series()[state.now - lag] ?? 0;
  return {
    numbers: { tau: () => t() / T, t, T: () => T, a: () => a, b: () => b },
    past: {
      y: past(() => state.y),
      ...Object.fromEntries(slopes.map((_, j) => [`x${j + 1}`, past(() => state.x[j])])),
    },
  };
}

/** An equation's intercept, its other coefficients, and the standard deviation of its shock. */
function compileEquations(given: Parameters, scope: Scope): { target: Formula[]; predictors: Formula[][] } {
  const one = (name: "intercept" | "noise" | "predictorIntercept" | "predictorNoise"): Formula =>
    compile(given[name], scope, name);
  const each = (name: "slopes" | "ownLags" | "predictorLags"): Formula[] =>
    given[name].map((text, i) => compile(text, scope, `${name}.${i}`));
  return {
    target: [one("intercept"), ...each("slopes"), ...each("ownLags"), one("noise")],
    predictors: given.slopes.map(() => [one("predictorIntercept"), ...each("predictorLags"), one("predictorNoise")]),
  };
}

function bounded(value: number): number {
  if (Math.abs(value) < LARGEST) return value;
  throw new Refusal("The simulated series explode. Make the coefficients on their lags smaller.", "options.design");
}

function nextPredictor(
  equation: readonly Formula[],
  x: Float64Array,
  t: number,
  shock: number,
  random: Random,
): number {
  let value = equation[0].next(random);
  for (let lag = 1; lag < equation.length - 1; lag++) value += equation[lag].next(random) * (x[t - lag] ?? 0);
  return bounded(value + equation[equation.length - 1].next(random) * shock);
}

export const timeVarying = defineDesign({
  id: "time-varying",
  title: "Changing coefficients",
  summary: "A regression whose coefficients are formulas of time or of the past, random walks, or breaks.",
  parameters,
  size: ({ T, burnIn, slopes, ownLags }, { ahead }) => (T + burnIn + ahead) * (2 * slopes.length + ownLags.length + 2),
  sampler(given, { ahead }) {
    const { T, burnIn, delta } = given;
    const [length, count] = [burnIn + T + 1 + ahead, given.slopes.length];
    const state: State = { y: new Float64Array(0), x: [], now: 0 };
    const { target, predictors } = compileEquations(given, formulaScope(given, state));
    const [coefficients, noise] = [target.slice(0, -1), target[target.length - 1]];
    const isSteady = coefficients.slice(1, count + 1).every(({ varies }) => !varies);
    const ownShare = count > 0 ? Math.sqrt(1 - delta ** 2) : 1;

    return (random): Draw => {
      const y = (state.y = new Float64Array(length));
      const x = (state.x = predictors.map(() => new Float64Array(length)));
      const paths = zeros(T + 1, coefficients.length);
      let expected = NaN;
      for (const one of [...target, ...predictors.flat()]) one.begin(random);
      for (let t = 1; t < length; t++) {
        state.now = t;
        let shock = ownShare * random.normal();
        for (let j = 0; j < count; j++) {
          const own = random.normal();
          if (j === 0) shock += delta * own;
          x[j][t] = nextPredictor(predictors[j], x[j], t, own, random);
        }
        const origin = t - 1 - burnIn;
        let mean = 0;
        for (let j = 0; j < coefficients.length; j++) {
          const coefficient = coefficients[j].next(random);
          mean += coefficient * (j === 0 ? 1 : j <= count ? x[j - 1][t - 1] : (y[t - (j - count)] ?? 0));
          if (origin >= 0 && origin <= T) paths.data[j * (T + 1) + origin] = coefficient;
        }
        if (origin === T) expected = mean;
        y[t] = bounded(mean + noise.next(random) * shock);
      }
      const [kept, ...others] = [y, ...x].map((series) => series.subarray(burnIn));
      const slopes = isSteady ? row(paths, T).subarray(1, count + 1) : undefined;
      return { rows: T + 1, series: namedSeries(kept, others), slopes, paths, expected };
    };
  },
});
