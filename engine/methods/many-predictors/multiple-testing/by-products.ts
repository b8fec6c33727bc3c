import { backSubstitute } from "../../../linalg/cholesky.ts";
import { matrixOf } from "../../../linalg/matrix.ts";
import { addScaled, scattered } from "../../../linalg/vector.ts";
import type { Setup } from "../setup.ts";
import { Candidates, type SearchRule } from "./candidates.ts";

/** A sum of squares that subtraction has cut to less than this share has lost too many digits. */
const LEAST_LEFT = 1e-5;

/** For classical t-ratios, which need only the Gram matrix: each admission adds a row to its Cholesky factor. */
export class CandidatesByProducts extends Candidates {
  private readonly xty: Float64Array; // z′u
  private readonly factor: Float64Array[] = [];
  private readonly targetShares: number[] = [];
  private leastSsr = Infinity;

  constructor(setup: Setup, rule: SearchRule) {
    super(setup, rule);
    this.xty = setup.xty.slice();
  }

  /** Whether every decision so far was made with digits to spare. */
  get isReliable(): boolean {
    const { admitted, factor, setup } = this;
    const isSafe = (j: number): boolean => {
      const stage = admitted.indexOf(j);
      return (stage < 0 ? this.squares[j] : factor[stage][j] ** 2) > LEAST_LEFT * setup.gramDiagonal[j];
    };
    const ssr = Math.min(this.unexplained, this.leastSsr);
    return ssr > LEAST_LEFT * setup.yty && setup.names.every((_, j) => isSafe(j));
  }

  /** Those of the regression on the admitted predictors. */
  slopes(): Float64Array {
    const { admitted, factor } = this;
    const triangle = matrixOf(admitted.length, admitted.length, (a, b) => (a <= b ? factor[a][admitted[b]] : 0));
    return scattered(this.squares.length, admitted, backSubstitute(triangle, this.targetShares));
  }

  protected takeOut(winner: number, length: number): void {
    const { squares, xty } = this;
    const shares = this.setup.gram.column(winner).slice();
    for (const earlier of this.factor) addScaled(shares, -earlier[winner], earlier);
    const pivot = Math.sqrt(length);
    const targetShare = xty[winner] / pivot;
    for (let j = 0; j < shares.length; j++) {
      shares[j] /= pivot;
      xty[j] -= shares[j] * targetShare;
      if (this.isOpen(j)) squares[j] -= shares[j] ** 2;
    }
    this.unexplained -= targetShare ** 2;
    this.factor.push(shares);
    this.targetShares.push(targetShare);
  }

  protected tRatio(j: number): number {
    const slope = this.xty[j] / this.squares[j];
    const ssr = this.unexplained - slope * this.xty[j];
    this.leastSsr = Math.min(this.leastSsr, ssr);
    return this.classicalRatio(j, slope, ssr);
  }
}
