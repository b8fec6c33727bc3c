// The stepwise selection that BMT and OCMT share.
import { requireObservations } from "../../../data/design.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { backSubstitute } from "../../../linalg/cholesky.ts";
import { column, copy, matrixOf, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, dot, maximum, scattered, sumOfSquares, tabulate } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { normalQuantile } from "../../../stats/distributions.ts";
import { laggedProduct } from "../../../stats/moments.ts";
import type { FwlDesign } from "../design.ts";
import { backtestFit, olsOnSubset } from "../equation.ts";
import { COLLINEAR } from "../gram.ts";
import type { ErrorKind, SearchOptions } from "./options.ts";

export interface SearchRule {
  errors: ErrorKind;
  /** L; 0 unless the errors are Newey-West. */
  lags: number;
  /** The most predictors that may be admitted. */
  cap: number;
}

export function searchRule(design: FwlDesign, options: SearchOptions, defaultErrors: ErrorKind): SearchRule {
  const { nObs, nFixed, names, sample } = design;
  requireObservations(nObs, nFixed + 5);
  const automatic = sample.horizon > 1 ? "hac" : defaultErrors;
  const errors = options.errors === "auto" ? automatic : options.errors;
  return {
    errors,
    lags: errors === "hac" ? Math.floor(1.5 * sample.horizon) : 0,
    cap: Math.min(names.length, options.maxSelected ?? Math.floor(nObs / 2), nObs - nFixed - 2),
  };
}

/** Φ⁻¹(1 − level/2m^δ), from the lower tail, where small probabilities keep their digits. */
export function bonferroniThreshold(level: number, nTests: number, delta: number): number {
  return -normalQuantile(level / (2 * nTests ** delta));
}

/** The index of the largest |t|: the first of those within rounding of it. −1 if all are NaN. */
export function largestRatio(ratios: Float64Array): number {
  const best = maximum(ratios.map(Math.abs));
  return ratios.findIndex((ratio) => Math.abs(ratio) >= best * (1 - 1e-9));
}

/** Forward selection: the residuals u of the target and z of each predictor, given W and the admitted predictors. */
export abstract class ForwardSelection {
  /** In the order of entry. */
  readonly admitted: number[] = [];
  readonly design: FwlDesign;
  readonly rule: SearchRule;
  protected readonly squares: Float64Array; // z′z
  protected ssr: number; // u′u

  constructor(design: FwlDesign, rule: SearchRule) {
    this.design = design;
    this.rule = rule;
    this.squares = design.gramDiagonal.slice();
    this.ssr = design.yty;
  }

  get isFull(): boolean {
    return this.admitted.length >= this.rule.cap;
  }

  get fitsExactly(): boolean {
    return this.ssr <= 1e-20 * this.design.yty;
  }

  /** False for a predictor that is admitted, or collinear with those that are. */
  isCandidate(j: number): boolean {
    return this.squares[j] / (this.design.nObs * this.design.scales[j] ** 2) > COLLINEAR;
  }

  /** Each predictor's t-ratio if it alone were added; NaN unless it is a candidate. */
  tRatios(): Float64Array {
    return tabulate(this.squares.length, (j) => (this.isCandidate(j) ? this.tRatio(j) : NaN));
  }

  admit(winner: number): void {
    const winnerSquares = this.squares[winner];
    this.squares[winner] = 0;
    this.partialOutWinner(winner, winnerSquares);
    this.admitted.push(winner);
  }

  /** `ssr` is that of the regression with the candidate. */
  protected classicalRatio(j: number, slope: number, ssr: number): number {
    const df = this.design.nObs - this.design.nFixed - this.admitted.length - 1;
    return slope / Math.sqrt(ssr / (df * this.squares[j]));
  }

  protected abstract tRatio(j: number): number;

  /** Partials the winner, whose z′z is `winnerSquares`, out of the target and every candidate. */
  protected abstract partialOutWinner(winner: number, winnerSquares: number): void;
}

/** Keeps the residuals themselves, by modified Gram-Schmidt. */
class GramSchmidtSelection extends ForwardSelection {
  private readonly x: Matrix; // z
  private readonly y: Float64Array; // u
  private readonly work: Float64Array;

  constructor(design: FwlDesign, rule: SearchRule) {
    super(design, rule);
    this.x = copy(design.x);
    this.y = design.y.slice();
    this.work = new Float64Array(design.nObs);
  }

  protected partialOutWinner(winner: number, winnerSquares: number): void {
    const { x, y, squares } = this;
    const direction = column(x, winner);
    addScaled(y, -dot(direction, y) / winnerSquares, direction);
    this.ssr = sumOfSquares(y);
    for (let j = 0; j < x.cols; j++) {
      if (!this.isCandidate(j)) continue;
      const values = column(x, j);
      addScaled(values, -dot(direction, values) / winnerSquares, direction);
      squares[j] = sumOfSquares(values);
    }
  }

  protected tRatio(j: number): number {
    const { y, work } = this;
    const { errors, lags } = this.rule;
    const values = column(this.x, j);
    const squares = this.squares[j];
    const slope = dot(values, y) / squares;
    for (let t = 0; t < y.length; t++) work[t] = y[t] - slope * values[t]; // e
    if (errors === "classical") return this.classicalRatio(j, slope, sumOfSquares(work));
    for (let t = 0; t < y.length; t++) work[t] *= values[t]; // g
    let meat = sumOfSquares(work);
    for (let lag = 1; lag <= lags; lag++) meat += 2 * (1 - lag / (lags + 1)) * laggedProduct(work, work, lag);
    return (slope * squares) / Math.sqrt(meat);
  }
}

/** A sum of squares that subtraction has cut to less than this share has lost too many digits. */
const MIN_RESIDUAL_SHARE = 1e-5;

/** For classical t-ratios, which need only the Gram matrix: each admission adds a row to its Cholesky factor. */
class CholeskySelection extends ForwardSelection {
  private readonly xty: Float64Array; // z′u
  private readonly factor: Float64Array[] = [];
  private readonly effects: number[] = [];
  private minSsr = Infinity;

  constructor(design: FwlDesign, rule: SearchRule) {
    super(design, rule);
    this.xty = design.xty.slice();
  }

  /** Whether every decision so far was made with digits to spare. */
  get isReliable(): boolean {
    const { admitted, factor, design } = this;
    const isSafe = (j: number): boolean => {
      const stage = admitted.indexOf(j);
      return (stage < 0 ? this.squares[j] : factor[stage][j] ** 2) > MIN_RESIDUAL_SHARE * design.gramDiagonal[j];
    };
    const ssr = Math.min(this.ssr, this.minSsr);
    return ssr > MIN_RESIDUAL_SHARE * design.yty && design.names.every((_, j) => isSafe(j));
  }

  /** The slopes of the regression on the admitted predictors. */
  slopes(): Float64Array {
    const { admitted, factor } = this;
    const triangle = matrixOf(admitted.length, admitted.length, (a, b) => (a <= b ? factor[a][admitted[b]] : 0));
    return scattered(this.squares.length, admitted, backSubstitute(triangle, this.effects));
  }

  protected partialOutWinner(winner: number, winnerSquares: number): void {
    const { squares, xty } = this;
    const row = this.design.gram.column(winner).slice();
    for (const earlier of this.factor) addScaled(row, -earlier[winner], earlier);
    const pivot = Math.sqrt(winnerSquares);
    const effect = xty[winner] / pivot;
    for (let j = 0; j < row.length; j++) {
      row[j] /= pivot;
      xty[j] -= row[j] * effect;
      if (this.isCandidate(j)) squares[j] -= row[j] ** 2;
    }
    this.ssr -= effect ** 2;
    this.factor.push(row);
    this.effects.push(effect);
  }

  protected tRatio(j: number): number {
    const slope = this.xty[j] / this.squares[j];
    const ssr = this.ssr - slope * this.xty[j];
    this.minSsr = Math.min(this.minSsr, ssr);
    return this.classicalRatio(j, slope, ssr);
  }
}

type Search<Found> = (selection: ForwardSelection) => Found;

export function runSearch<Found>(design: FwlDesign, rule: SearchRule, search: Search<Found>, run: Run): Found {
  return run.inOneStage("Searching", () => search(new GramSchmidtSelection(design, rule)));
}

/** A search at one origin of a backtest, from cross-products alone where they are enough. */
export function searchAndFit<Found>(design: FwlDesign, rule: SearchRule, search: Search<Found>): [Fit, Found] {
  if (rule.errors === "classical") {
    const quick = new CholeskySelection(design, rule);
    const found = search(quick);
    if (quick.isReliable) return [backtestFit(design, quick.slopes()), found];
  }
  const exact = new GramSchmidtSelection(design, rule);
  const found = search(exact);
  return [backtestFit(design, olsOnSubset(design, exact.admitted)), found];
}
