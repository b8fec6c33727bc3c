import { requireObservations } from "../../../data/design.ts";
import { maximum, tabulate } from "../../../linalg/vector.ts";
import { normalQuantile } from "../../../stats/distributions.ts";
import { COLLINEAR } from "../gram.ts";
import type { Setup } from "../setup.ts";
import type { ErrorKind, SearchOptions } from "./options.ts";

export interface SearchRule {
  errors: ErrorKind;
  /** L; 0 unless the errors are Newey-West. */
  lags: number;
  /** The most predictors that may be admitted. */
  cap: number;
}

export function searchRule(setup: Setup, options: SearchOptions, usual: ErrorKind): SearchRule {
  const { nObs, nFixed, names, sample } = setup;
  requireObservations(nObs, nFixed + 5);
  const automatic = sample.horizon > 1 ? "hac" : usual;
  const errors = options.errors === "auto" ? automatic : options.errors;
  return {
    errors,
    lags: errors === "hac" ? Math.floor(1.5 * sample.horizon) : 0,
    cap: Math.min(names.length, options.maxSelected ?? Math.floor(nObs / 2), nObs - nFixed - 2),
  };
}

/** Φ⁻¹(1 − level/2m^δ), from the lower tail, where small probabilities keep their digits. */
export function threshold(level: number, nTests: number, delta: number): number {
  return -normalQuantile(level / (2 * nTests ** delta));
}

/** The place of the largest |t|: the first of those within rounding of it. −1 if all are NaN. */
export function strongest(ratios: Float64Array): number {
  const best = maximum(ratios.map(Math.abs));
  return ratios.findIndex((ratio) => Math.abs(ratio) >= best * (1 - 1e-9));
}

/** The state of a search: what is left of the target and of each predictor, given W and those admitted so far. */
export abstract class Candidates {
  /** In the order of entry. */
  readonly admitted: number[] = [];
  readonly setup: Setup;
  readonly rule: SearchRule;
  protected readonly squares: Float64Array; // z′z
  protected unexplained: number; // u′u

  constructor(setup: Setup, rule: SearchRule) {
    this.setup = setup;
    this.rule = rule;
    this.squares = setup.gramDiagonal.slice();
    this.unexplained = setup.yty;
  }

  get isFull(): boolean {
    return this.admitted.length >= this.rule.cap;
  }

  get fitsExactly(): boolean {
    return this.unexplained <= 1e-20 * this.setup.yty;
  }

  /** False for one that is in, or collinear with those that are. */
  isOpen(j: number): boolean {
    return this.squares[j] / (this.setup.nObs * this.setup.scales[j] ** 2) > COLLINEAR;
  }

  /** Each predictor's t-ratio if it alone were added; NaN unless it is open. */
  tRatios(): Float64Array {
    return tabulate(this.squares.length, (j) => (this.isOpen(j) ? this.tRatio(j) : NaN));
  }

  admit(winner: number): void {
    const length = this.squares[winner];
    this.squares[winner] = 0;
    this.takeOut(winner, length);
    this.admitted.push(winner);
  }

  /** `ssr` is that of the regression with the candidate. */
  protected classicalRatio(j: number, slope: number, ssr: number): number {
    const df = this.setup.nObs - this.setup.nFixed - this.admitted.length - 1;
    return slope / Math.sqrt(ssr / (df * this.squares[j]));
  }

  protected abstract tRatio(j: number): number;

  /** Removes the winner, whose z′z is `length`, from the target and from every open predictor. */
  protected abstract takeOut(winner: number, length: number): void;
}
