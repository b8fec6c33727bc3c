// The filter's degrees of freedom in closed form. Its fit is a polynomial in XX′ times the target.
import { symmetricEigen } from "../../../linalg/eigen.ts";
import { at, matrixOf, rowsOf, transpose } from "../../../linalg/matrix.ts";
import { crossProduct, transposeTimes } from "../../../linalg/product.ts";
import { addScaled, dot, hadamard, mapped, sum, tabulate } from "../../../linalg/vector.ts";
import { mean } from "../../../stats/moments.ts";
import type { FilterData } from "./prepare.ts";

/** The nonzero eigenvalues λ of XX′ over the largest, and the squared coordinates u² of the target on their vectors. */
function spectralWeights({ x, target, pls }: FilterData): { eigenvalues: Float64Array; weights: Float64Array } {
  const rowMeans = rowsOf(x).map((values) => (pls ? 0 : mean(values)));
  const centred = matrixOf(x.rows, x.cols, (t, i) => at(x, t, i) - rowMeans[t]);
  const wide = x.cols > x.rows;
  const { values, vectors } = symmetricEigen(crossProduct(wide ? transpose(centred) : centred));
  const coordinates = transposeTimes(vectors, wide ? target : transposeTimes(centred, target));
  const nonzero = values.filter((value) => value > 1e-12 * values[0]);
  return {
    eigenvalues: mapped(nonzero, (value) => value / values[0]),
    weights: mapped(nonzero, (value, j) => coordinates[j] ** 2 / (wide ? 1 : value)),
  };
}

/**
 * For 1…`count` factors: q + 1 + Σ(1 − r + 2rℓ), from the weighted regression of 1 on λ, λ², …, with residuals r and
 * leverages ℓ. The powers are made orthogonal as they are built, since as they stand they are nearly collinear.
 */
export function degreesOfFreedom(data: FilterData, count: number): Float64Array {
  const { eigenvalues, weights } = spectralWeights(data);
  const inner = (a: Float64Array, b: Float64Array): number => dot(a, hadamard(b, weights));
  const residuals = mapped(eigenvalues, () => 1);
  const leverages = new Float64Array(eigenvalues.length);
  const basis: Float64Array[] = [];
  return tabulate(count, () => {
    const raised = mapped(eigenvalues, (eigenvalue, j) => eigenvalue * (basis.at(-1)?.[j] ?? 1));
    for (const earlier of [...basis, ...basis]) addScaled(raised, -inner(earlier, raised), earlier);
    const length = Math.sqrt(inner(raised, raised));
    const next = mapped(raised, (value) => value / length);
    basis.push(next);
    addScaled(residuals, -inner(next, residuals), next);
    addScaled(leverages, 1, hadamard(hadamard(weights, next), next));
    return data.design.x.cols + 1 + sum(mapped(residuals, (rest, j) => 1 - rest + 2 * rest * leverages[j]));
  });
}
