import { kernels, workspace } from "../../linalg/kernels.ts";
import { dot, pick, type Vector } from "../../linalg/vector.ts";
import { COLLINEAR, type CrossProducts } from "./gram.ts";

/** Regressions on one subset of the predictors after another, from the cross-products and without allocating. */
export class SubsetSolver {
  /** The slopes of the last regression, in the order of its members. */
  readonly slopes: Float64Array;
  private readonly cross: CrossProducts;
  private readonly gram: Float64Array;
  /** The Cholesky factor's columns, end to end, with reciprocals on the diagonal. */
  private readonly factor: Float64Array;
  private size = 0;

  constructor(cross: CrossProducts, maxSize: number) {
    this.cross = cross;
    this.gram = cross.gram.whole().data;
    this.slopes = new Float64Array(maxSize);
    this.factor = new Float64Array((maxSize * (maxSize + 1)) / 2);
  }

  /** The SSR; NaN if the subset is singular. */
  regress(members: Vector): number {
    if (!this.factorise(members)) return NaN;
    const { slopes } = this;
    for (let a = 0; a < members.length; a++) slopes[a] = this.cross.xty[members[a]];
    const explained = this.forward(slopes, 0, this.size);
    this.back(slopes);
    return this.cross.yty - explained;
  }

  /** x ← G⁻¹x in place, for the Gram matrix of the last regression. */
  solve(x: Float64Array): void {
    this.forward(x, 0, this.size);
    this.back(x);
  }

  /** The diagonal of G⁻¹. Entry j is the squared length of R⁻ᵀe_j, whose first j entries are 0. */
  inverseDiagonal(out: Float64Array): void {
    const { factor, size } = this;
    for (let j = 0; j < size; j++) {
      let squares = 0;
      for (let a = j, start = (j * (j + 1)) >> 1; a < size; start += ++a) {
        let rest = a === j ? 1 : 0;
        for (let b = j; b < a; b++) rest -= factor[start + b] * out[b];
        out[a] = rest * factor[start + a];
        squares += out[a] * out[a];
      }
      out[j] = squares;
    }
  }

  private factorise(members: Vector): boolean {
    const { factor, gram } = this;
    const { gramDiagonal } = this.cross;
    this.size = members.length;
    for (let a = 0, start = 0; a < members.length; start += ++a) {
      const j = members[a];
      for (let b = 0; b < a; b++) factor[start + b] = gram[members[b] + j * gramDiagonal.length];
      const pivot = gramDiagonal[j] - this.forward(factor, start, a);
      if (!(pivot > COLLINEAR * gramDiagonal[j])) return false;
      factor[start + a] = 1 / Math.sqrt(pivot);
    }
    return true;
  }

  /** Forward substitution on `size` entries from `offset`. Returns their sum of squares. */
  private forward(x: Float64Array, offset: number, size: number): number {
    const { factor } = this;
    let squares = 0;
    for (let a = 0, start = 0; a < size; start += ++a) {
      let rest = x[offset + a];
      for (let b = 0; b < a; b++) rest -= factor[start + b] * x[offset + b];
      rest *= factor[start + a];
      x[offset + a] = rest;
      squares += rest * rest;
    }
    return squares;
  }

  private back(x: Float64Array): void {
    const { factor } = this;
    for (let a = this.size - 1; a >= 0; a--) {
      const start = (a * (a + 1)) >> 1;
      const value = (x[a] *= factor[start + a]);
      for (let b = 0; b < a; b++) x[b] -= factor[start + b] * value;
    }
  }
}

/** From this many members on, the kernels repay the copying. */
const MIN_FOR_KERNELS = 40;

export type Solver = Pick<SubsetSolver, "slopes" | "regress" | "solve" | "inverseDiagonal">;

/** The factor stays in the kernels' memory, so nothing else may use them between `regress` and the other two. */
function kernelSolver(cross: CrossProducts, maxSize: number): Solver {
  const slopes = new Float64Array(maxSize);
  let [factor, vector]: Float64Array[] = [];
  const solve = (x: Float64Array): void => {
    vector.set(x);
    kernels().forwardSubstitute(factor.byteOffset, vector.byteOffset, vector.length, 1);
    kernels().backSubstitute(factor.byteOffset, vector.byteOffset, vector.length, 1);
    x.set(vector);
  };
  return {
    slopes,
    solve,
    regress(members) {
      const [{ rows, data }, size] = [cross.gram.whole(), members.length];
      [factor, vector] = workspace(size * size, size);
      for (let a = 0; a < size; a++) {
        for (let b = 0; b <= a; b++) factor[b + a * size] = data[members[b] + members[a] * rows];
      }
      if (kernels().cholesky(factor.byteOffset, size, COLLINEAR) < size) return NaN;
      const xty = pick(cross.xty, members);
      slopes.set(xty);
      solve(slopes.subarray(0, size));
      return cross.yty - dot(xty, slopes);
    },
    inverseDiagonal(out) {
      kernels().inverseDiagonal(factor.byteOffset, vector.byteOffset, vector.length);
      out.set(vector);
    },
  };
}

/** The faster of the two ways to solve subsets of about `maxSize`. */
export function fastestSolver(cross: CrossProducts, maxSize: number): Solver {
  return maxSize < MIN_FOR_KERNELS ? new SubsetSolver(cross, maxSize) : kernelSolver(cross, maxSize);
}
