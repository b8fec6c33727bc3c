// The bootstrap of Gonçalves and Perron (2019), section 3, which draws a panel and estimates its factors again.
import type { Design } from "../../../data/design.ts";
import { symmetricEigen } from "../../../linalg/eigen.ts";
import { leadingCrossProductEigen, type LeadingEigen, type WarmStart } from "../../../linalg/lanczos.ts";
import {
  at,
  columnRange,
  columnsOf,
  diagonal,
  fromColumns,
  matrixOf,
  rowsAt,
  scaled,
  scaledRows,
  sideBySide,
  transpose,
  zeros,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct, multiplier, multiply, quadraticForm, transposeTimes } from "../../../linalg/product.ts";
import { addScaled, argMin, mapped, range, type Vector } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { hacCovariance, leastSquares, type Regression } from "../../../stats/least-squares.ts";
import { mean, secondMoments } from "../../../stats/moments.ts";
import type { Random } from "../../../stats/random.ts";
import { wildWeights } from "../../../stats/resampling.ts";
import { factorLoadings, idiosyncraticComponent, type FactorModel } from "../principal-components.ts";
import { diagonalLevel, foldCount, foldLosses, thresholded, thresholdRate, withoutFold } from "../threshold.ts";
import type { BootstrapOptions } from "./options.ts";

export interface BootstrapDraw {
  /** δ̃ */
  estimates: Float64Array;
  tStats: Float64Array;
}

export interface SampleFit {
  model: FactorModel;
  design: Design;
  fit: Regression;
  hacLags: number;
}

/**
 * A bootstrap panel is `common` plus `errorScales` times independent normals, cell by cell. With cross-sectional
 * dependence it is rotated by Σ's eigenvectors, which leaves its factors as they are and makes the errors independent.
 */
export interface PanelDgp {
  common: Matrix;
  errorScales: Float64Array;
  /** Γ = Λ′ΣΛ/N */
  gamma: Matrix;
  /** Bai and Ng's (2006) CS-HAC estimate of Γ, from the first few series alone. */
  gammaCsHac: Matrix;
  /** ω, and S hard-thresholded at ω; NaN and null for the wild bootstrap. */
  threshold: number;
  sparse: Matrix | null;
}

const CANDIDATES = 50;

/** Thresholds below s̄/√N would keep nearly all of S, which gives Γ = 0 and so no correction. */
function crossValidateThreshold(residuals: Matrix, covariance: Matrix): number {
  const { rows, cols } = residuals;
  const [largest, floor] = [diagonalLevel({ covariance }), mean(diagonal(covariance)) / Math.sqrt(cols)];
  const levels = range(0, CANDIDATES + 1)
    .map((g) => ((g + 0.5) / CANDIDATES) * largest)
    .filter((level, g) => level >= floor || g === CANDIDATES);
  const count = foldCount(rows);
  const losses = new Float64Array(levels.length);
  for (let fold = 0; fold < count; fold++) {
    const inside = range(Math.ceil((fold * rows) / count), Math.ceil(((fold + 1) * rows) / count));
    const held = secondMoments(rowsAt(residuals, inside));
    const training = { covariance: withoutFold(covariance, held, inside.length / rows) };
    addScaled(losses, 1, foldLosses(training, held, levels, "hard"));
  }
  return levels[argMin(losses)];
}

export function panelDgp(model: FactorModel, { bootstrap, thresholdConstant }: BootstrapOptions): PanelDgp {
  const residuals = idiosyncraticComponent(model);
  const { rows, cols } = residuals;
  const covariance = secondMoments(residuals); // S
  const loadings = factorLoadings(model);
  const first = range(0, Math.floor(Math.sqrt(Math.min(rows, cols))));
  const csHacScores = multiply(columnRange(residuals, 0, first.length), rowsAt(loadings, first));
  const gammaCsHac = scaled(secondMoments(csHacScores), 1 / first.length);
  const inBasis = (rotated: Matrix, deviations: Vector, errorScales: Float64Array): PanelDgp => {
    const common = multiply(model.factors, transpose(rotated));
    const gamma = secondMoments(scaledRows(rotated, deviations));
    return { common, errorScales, gamma, gammaCsHac, threshold: NaN, sparse: null };
  };
  const variances = diagonal(covariance);
  if (bootstrap === "wild") return inBasis(loadings, variances.map(Math.sqrt), residuals.data);

  const threshold =
    thresholdConstant === "cv"
      ? crossValidateThreshold(residuals, covariance)
      : thresholdConstant * thresholdRate(cols, rows);
  const sparse = thresholded({ covariance }, threshold, "hard");
  const { values, vectors } = symmetricEigen(sparse);
  const floor = 1e-6 * mean(variances);
  const deviations = mapped(values, (value) => Math.sqrt(Math.max(value, floor)));
  const errorScales = mapped(residuals.data, (_, cell) => deviations[Math.floor(cell / rows)]);
  return { ...inBasis(crossProduct(vectors, loadings), deviations, errorScales), threshold, sparse };
}

/** F* and μ* of a panel that is not standardised again, from the smaller of its two cross-products. */
function bootstrapFactors(x: Matrix, count: number, start?: WarmStart): LeadingEigen & { factors: Matrix } {
  const wide = x.cols > x.rows;
  const found = leadingCrossProductEigen(wide ? transpose(x) : x, count, start);
  const values = mapped(found.values, (value) => value / x.rows);
  if (wide) return { ...found, values, factors: scaled(found.vectors, Math.sqrt(x.rows)) };
  const weights = columnsOf(found.vectors).map((vector, k) => vector.map((entry) => entry / Math.sqrt(values[k])));
  return { ...found, values, factors: fromColumns(weights.map(multiplier(x).times)) };
}

/** The block wild bootstrap: the fitted values, plus the residuals times normals that are shared within blocks. */
function wildOutcomes({ design, fit, hacLags }: SampleFit, random: Random): Float64Array {
  const weights = wildWeights("normal", random, new Float64Array(Math.ceil(fit.residuals.length / (hacLags + 1))));
  return mapped(fit.residuals, (residual, t) => design.y[t] + residual * (weights[Math.floor(t / (hacLags + 1))] - 1));
}

export function drawEstimates(sampleFit: SampleFit, dgp: PanelDgp, count: number, run: Run): BootstrapDraw[] {
  const { model, design, fit, hacLags } = sampleFit;
  const { common, errorScales } = dgp;
  const size = fit.coefficients.length;
  const isFactor = (j: number): boolean => j >= 1 && j <= model.nFactors;
  return run.draws({
    label: "Bootstrap",
    count,
    sampler(random) {
      const x = zeros(common.rows, common.cols);
      let start: WarmStart | undefined;
      return () => {
        for (let cell = 0; cell < errorScales.length; cell++)
          x.data[cell] = common.data[cell] + errorScales[cell] * random.normal();
        const drawn = bootstrapFactors(x, model.nFactors, start);
        start = drawn;
        const regressors = sideBySide(rowsAt(drawn.factors, design.rows), columnRange(design.x, model.nFactors));
        const refit = leastSquares(regressors, wildOutcomes(sampleFit, random), { names: design.names });

        // Φ, whose factor block H takes the drawn factors' coefficients back to the original's.
        const overlap = crossProduct(drawn.factors, model.factors);
        const rotation = matrixOf(size, size, (i, j) =>
          isFactor(i) && isFactor(j)
            ? (at(overlap, i - 1, j - 1) * model.spectrum.values[j - 1]) / (x.rows * drawn.values[i - 1])
            : Number(i === j),
        );
        const estimates = transposeTimes(rotation, refit.coefficients);
        const covariance = hacCovariance(refit, hacLags);
        const errors = columnsOf(rotation).map((weights) => Math.sqrt(quadraticForm(covariance, weights)));
        return { estimates, tStats: mapped(estimates, (estimate, j) => (estimate - fit.coefficients[j]) / errors[j]) };
      };
    },
  });
}
