import { targetDates, warnOfMissingStart } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearForecast, type Equation } from "../../../forecast/linear.ts";
import { column, fromColumns, row, type Matrix } from "../../../linalg/matrix.ts";
import { argMin, mapped, range } from "../../../linalg/vector.ts";
import { Refusal, unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { Test } from "../../../stats/distributions.ts";
import { autocorrelations, variance } from "../../../stats/moments.ts";
import { quantile, sorted } from "../../../stats/quantiles.ts";
import { monteCarloPValue, type DrawCount } from "../../../stats/resampling.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { quoted } from "../../../words.ts";
import { localInverse, sandwichErrors } from "../local/equivalent-kernel.ts";
import { localCoefficients } from "../local/regression.ts";
import { endpointWeights } from "../local/time-kernel.ts";
import { bandsAround } from "../plots.ts";
import { requireFeasibleSmoothing } from "../size.ts";
import { endpointFit, toEquation } from "../terms.ts";
import { chooseBandwidth, type Bandwidths } from "./bandwidth.ts";
import { nullRegimes, specify, type Regime } from "./hypothesis.ts";
import {
  byTerm,
  constantErrors,
  fitGeneral,
  fitModel,
  kernelSetup,
  localConstant,
  partlyLinearModel,
  type GeneralFit,
  type KernelSetup,
  type Model,
  type TestProblem,
} from "./model.ts";
import type { StructuralChangeOptions } from "./options.ts";
import { asymptoticF, asymptoticWald, individualTests, nestedModels, wildBootstrap } from "./tests.ts";

export interface StructuralChangeValues extends DrawCount, Equation, Bandwidths, Test {
  wald: number;
  waldPValue: number;
  asymptoticPValue: number;
  waldAsymptoticPValue: number;
  criticalValues: number[] | null;
  individualF: number[];
  individualPValues: number[];
  constantBandwidth: number;
  coefficientPaths: Matrix;
  pathStandardErrors: Matrix;
  lowerPaths: Matrix;
  upperPaths: Matrix;
  nullPaths: Matrix;
  nullEstimates: Float64Array;
  nullStandardErrors: Float64Array;
  volatility: Float64Array;
  nObs: number;
  forecast: number;
  details: {
    problem: TestProblem;
    nullNames: string[];
    drawn: number[];
    /** The asymptotic test at half and at twice the bandwidth. */
    others: (Test & { bandwidth: number })[];
  };
}

/** Refuses a stretch without errors, whose weights would be infinite. */
function fitObserved(setup: KernelSetup): GeneralFit {
  const { sample, design } = setup;
  const general = fitGeneral(setup, design.y);
  const lowest = argMin(general.variances);
  if (general.variances[lowest] > 1e-12 * variance(design.y)) return general;
  throw new Refusal(
    `\`${sample.target.name}\` is fitted exactly around ${targetDates(sample, design)[lowest]}, so it has no error variance there. Widen the bandwidth, or leave those dates out.`,
    "options.bandwidth",
  );
}

export function fitStructuralChange(sample: Sample, options: StructuralChangeOptions, run: Run): Fit {
  const problem = specify(sample, options);
  const { bandwidth } = chooseBandwidth(problem, run);
  const { nObs, y } = problem.design;
  if (problem.held.length === 0) {
    const end = localConstant(
      problem,
      problem.free,
      endpointWeights({ kernel: "gaussian", width: nObs * bandwidth }, nObs),
    );
    return endpointFit(localCoefficients(end, y).data, sample, { bandwidth });
  }
  const setup = kernelSetup(problem, bandwidth);
  const model = partlyLinearModel(setup, problem.held);
  return endpointFit(row(byTerm(model, fitModel(model, fitObserved(setup))), nObs - 1), sample, { bandwidth });
}

/** Theorem 3.1: κσ²_t·A_t⁻¹. */
function asymptoticErrors({ wide }: Model, { variances }: GeneralFit): Matrix {
  const errors = (j: number): Float64Array =>
    mapped(column(localInverse(wide, j), j), (entry, t) =>
      Math.sqrt(KERNELS.gaussian.roughness * variances[t] * entry),
    );
  return fromColumns(range(0, wide.z.cols).map(errors));
}

function testAtBandwidth(bandwidth: number, problem: TestProblem, regimes: Regime[]): Test {
  const test = (): Test => {
    const setup = kernelSetup(problem, bandwidth);
    const general = fitObserved(setup);
    return asymptoticF(setup, general, nestedModels(setup, regimes).compare(general).statistic);
  };
  return (bandwidth >= problem.z.cols / problem.z.rows && unlessRefused(test)) || { statistic: NaN, pValue: NaN };
}

function addWarnings({ sample, options, design }: TestProblem, run: Run): void {
  if (sample.horizon > 1) {
    run.warn(
      "Beyond one period ahead the errors are serially correlated, so the tests reject too often and the bands are too narrow.",
    );
  }
  const persistent = design.names.filter((_, j) => autocorrelations(column(design.x, j), 1)[0] > 0.95);
  if (persistent.length > 0) {
    run.warn(
      `The autocorrelation of ${quoted(persistent)} is above 0.95. The tests assume stationary regressors, and may mislead.`,
    );
  }
  if (options.breaks.length > 0) {
    run.warn("If the `breaks` were picked by looking at these data, the null is too easy to accept.");
  }
  warnOfMissingStart(sample, run);
}

export function estimateStructuralChange(
  sample: Sample,
  options: StructuralChangeOptions,
  run: Run,
): StructuralChangeValues {
  const problem = specify(sample, options, run);
  const { design } = problem;
  const regimes = nullRegimes(problem);
  requireFeasibleSmoothing(design.nObs, problem.z.cols, options.draws / 4 + problem.z.cols);
  const bandwidths = chooseBandwidth(problem, run);
  const setup = kernelSetup(problem, bandwidths.bandwidth);
  const general = fitObserved(setup);
  const nested = nestedModels(setup, regimes);
  const { alternative, restricted, statistic, wald } = nested.compare(general);

  const asymptoticPValue = asymptoticF(setup, general, statistic).pValue;
  const waldAsymptoticPValue = asymptoticWald(setup, wald);
  const [statistics, walds] = wildBootstrap(setup, nested, restricted, run);
  const drew = options.draws > 0;
  const alone = individualTests(setup, general, alternative, run);

  const coefficientPaths = byTerm(nested.alternative, alternative);
  const driftErrors =
    options.bands === "robust"
      ? sandwichErrors(nested.alternative.wide, alternative.residuals, run)
      : asymptoticErrors(nested.alternative, general);
  const errors = { paths: driftErrors, constants: constantErrors(nested.alternative, general) };
  const pathStandardErrors = byTerm(nested.alternative, errors);
  const { lower, upper } = bandsAround(coefficientPaths, pathStandardErrors, options.level);
  const equation = toEquation(row(coefficientPaths, design.nObs - 1), sample);
  const others = [0.5, 2]
    .map((factor) => factor * setup.bandwidth)
    .map((bandwidth) => ({ bandwidth, ...testAtBandwidth(bandwidth, problem, regimes) }));
  addWarnings(problem, run);
  return {
    statistic,
    wald,
    pValue: drew ? monteCarloPValue(statistics, statistic) : asymptoticPValue,
    nDraws: statistics.length,
    waldPValue: drew ? monteCarloPValue(walds, wald) : waldAsymptoticPValue,
    asymptoticPValue,
    waldAsymptoticPValue,
    criticalValues: drew ? [0.9, 0.95, 0.99].map((share) => quantile(sorted(statistics), share)) : null,
    individualF: alone.map((test) => test.statistic),
    individualPValues: alone.map((test) => test.pValue),
    ...bandwidths,
    constantBandwidth: setup.constantBandwidth,
    coefficientPaths,
    pathStandardErrors,
    lowerPaths: lower,
    upperPaths: upper,
    nullPaths: byTerm(nested.restricted, restricted),
    nullEstimates: restricted.constants,
    nullStandardErrors: constantErrors(nested.restricted, general),
    volatility: general.variances.map(Math.sqrt),
    nObs: design.nObs,
    ...equation,
    forecast: linearForecast(equation, sample),
    details: { problem, nullNames: nested.restricted.constant.map(({ name }) => name), drawn: statistics, others },
  };
}
