import { warnOfMissingStart } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearForecast, type Equation } from "../../../forecast/linear.ts";
import { column, row, type Matrix } from "../../../linalg/matrix.ts";
import type { Run } from "../../../run/run.ts";
import type { Test } from "../../../stats/distributions.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { quantile, sorted } from "../../../stats/quantiles.ts";
import { monteCarloPValue, type DrawCount } from "../../../stats/resampling.ts";
import { quoted } from "../../../words.ts";
import { localCoefficients } from "../local/regression.ts";
import { endpointWeights } from "../local/time-kernel.ts";
import { bandsAround } from "../plots.ts";
import { requireFeasibleSmoothing } from "../size.ts";
import { endpointFit, toEquation } from "../terms.ts";
import { chooseBandwidth, type Bandwidths } from "./bandwidth.ts";
import { nullRegimes, specify } from "./hypothesis.ts";
import { byTerm, constantErrors, fitModel, fitObserved, partlyLinearModel, pathErrors } from "./model.ts";
import type { StructuralChangeOptions } from "./options.ts";
import { kernelSetup, localConstant, type TestProblem } from "./setup.ts";
import { asymptoticF, asymptoticWald, individualTests, nestedModels, retest, wildBootstrap } from "./tests.ts";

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

export function fitStructuralChange(sample: Sample, options: StructuralChangeOptions, run: Run): Fit {
  const problem = specify(sample, options);
  const { bandwidth } = chooseBandwidth(problem, run);
  const { nObs, y } = problem.design;
  if (problem.held.length === 0) {
    const weights = endpointWeights({ kernel: "gaussian", width: nObs * bandwidth }, nObs);
    const end = localConstant(problem, problem.free, weights);
    return endpointFit(localCoefficients(end, y).data, sample, { bandwidth });
  }
  const setup = kernelSetup(problem, bandwidth);
  const model = partlyLinearModel(setup, problem.held);
  return endpointFit(row(byTerm(model, fitModel(model, fitObserved(setup))), nObs - 1), sample, { bandwidth });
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

  const asymptoticPValue = asymptoticF(setup, general, statistic, problem.tested.length).pValue;
  const waldAsymptoticPValue = asymptoticWald(setup, wald);
  const [statistics, walds] = wildBootstrap(setup, nested, restricted, run);
  const drew = options.draws > 0;
  const alone = individualTests(setup, general, alternative, run);

  const coefficientPaths = byTerm(nested.alternative, alternative);
  const pathStandardErrors = pathErrors(nested.alternative, alternative, general, options.bands === "robust", run);
  const { lower, upper } = bandsAround(coefficientPaths, pathStandardErrors, options.level);
  const equation = toEquation(row(coefficientPaths, design.nObs - 1), sample);
  const others = [0.5, 2].map((factor) => retest(factor * setup.bandwidth, problem, regimes));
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
