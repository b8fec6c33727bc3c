import { expect, test } from "vitest";
import { matrixOf, submatrix, zeros } from "../../../engine/linalg/matrix.ts";
import { range } from "../../../engine/linalg/vector.ts";
import { subsetAverages } from "../../../engine/methods/many-predictors/csr/average.ts";
import { Subsets } from "../../../engine/methods/many-predictors/csr/subsets.ts";
import { fwlResiduals } from "../../../engine/methods/many-predictors/residuals.ts";
import { fastestSolver } from "../../../engine/methods/many-predictors/subset-solver.ts";
import { unlessRefused } from "../../../engine/refusal.ts";
import { Run } from "../../../engine/run/run.ts";
import { inverseGram, leastSquares } from "../../../engine/stats/least-squares.ts";
import { Random } from "../../../engine/stats/random.ts";
import { expectClose } from "../../support/close.ts";

const random = new Random(1, "subsets");
const rows = range(0, 90);
const y = random.normals(new Float64Array(90));
const crossOf = (x) => fwlResiduals({ y, x, fixed: zeros(90, 0) }, rows);

test.each([5, 45])("a subset of %i predictors has the slopes, SSR and variances of least squares", (size) => {
  const x = matrixOf(90, 50, () => random.normal());
  const members = range(3, 3 + size);
  const fit = leastSquares(submatrix(x, rows, members), y);
  const inverse = inverseGram(fit);
  const [solver, variances] = [fastestSolver(crossOf(x), size), new Float64Array(size)];
  expectClose(solver.regress(members), fit.ssr);
  expectClose(solver.slopes, fit.slopes);
  solver.inverseDiagonal(variances);
  expectClose(
    [...variances],
    range(1, size + 1).map((j) => inverse.data[j * (size + 2)]),
  );
});

test.each(["equal", "bic"])(
  "drawn subsets with %s weights average the regressions that are not singular",
  (weights) => {
    const x = matrixOf(90, 14, (_, j) => (j === 2 ? 7 : random.normal()));
    x.data.copyWithin(90, 0, 90);
    const subsets = new Subsets(14, 1003, new Run(1));
    const [sums, masses] = [new Float64Array(14), []];
    subsets.forEach(6, (members) => {
      const fit = unlessRefused(() => leastSquares(submatrix(x, rows, members), y));
      if (!fit) return;
      masses.push(weights === "bic" ? (fit.ssr / 90) ** -45 : 1);
      members.forEach((j, a) => (sums[j] += masses.at(-1) * fit.slopes[a]));
    });
    const average = subsetAverages(crossOf(x), subsets, [6], weights)[6];
    const mass = masses.reduce((total, one) => total + one);
    expect(average.nModels).toBe(masses.length);
    expectClose(
      average.slopes,
      sums.map((total) => total / mass),
    );
  },
);
