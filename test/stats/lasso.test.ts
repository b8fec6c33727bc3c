import { expect, test } from "vitest";
import { column, columnsOf, fromColumns } from "../../engine/linalg/matrix.ts";
import { times, transposeTimes } from "../../engine/linalg/product.ts";
import { dot, subtract, sumOfSquares, tabulate } from "../../engine/linalg/vector.ts";
import { blockedFolds, firstBest, forwardFolds, trainingRows } from "../../engine/stats/cross-validation.ts";
import { largestPenalty, lassoAt, lassoPath, penaltyGrid } from "../../engine/stats/lasso.ts";
import { demeaned } from "../../engine/stats/moments.ts";
import { Random } from "../../engine/stats/random.ts";
import { expectClose } from "../support/close.ts";

/** The problem for columns and a target that are already centred. */
function lassoProblem(x, y, weights) {
  return {
    nObs: x.rows,
    gramColumn: (j) => transposeTimes(x, column(x, j)),
    gramDiagonal: tabulate(x.cols, (j) => sumOfSquares(column(x, j))),
    xty: transposeTimes(x, y),
    yty: sumOfSquares(y),
    weights,
  };
}

function correlated(rows, cols, more = (_columns) => []) {
  const random = new Random(3, "lasso");
  const common = random.normals(new Float64Array(rows));
  const columns = Array.from({ length: cols }, () => demeaned(common.map((value) => 2 * value + random.normal())));
  const y = demeaned(tabulate(rows, (t) => columns[0][t] - columns[1][t] + random.normal()));
  return { x: fromColumns([...columns, ...more(columns)]), y };
}

test.each([
  ["more rows than predictors", correlated(80, 30), 0],
  ["more predictors than rows", correlated(20, 90), 0],
  ["a duplicate and an identity", correlated(60, 8, ([a, b]) => [a, subtract(a, b)]), 0],
  ["a ridge part", correlated(20, 60), 0.5],
])("the path meets the conditions for a minimum with %s", (_, { x, y }, ridge) => {
  const weights = columnsOf(x).map((values) => Math.sqrt(sumOfSquares(values) / x.rows));
  const problem = { ...lassoProblem(x, y, weights), ridge: ridge ? weights.map(() => ridge) : undefined };
  const lambdas = penaltyGrid(largestPenalty(problem), 1e-5, 25);
  const fits = lassoPath(problem, lambdas);
  expect(fits[0].size).toBe(0);
  fits.forEach(({ slopes, ssr, size }, i) => {
    const residuals = subtract(y, times(x, slopes));
    expectClose(ssr, sumOfSquares(residuals), { abs: 1e-9 });
    expect(size).toBe(slopes.filter((slope) => slope !== 0).length);
    slopes.forEach((slope, j) => {
      const gradient = dot(column(x, j), residuals) / x.rows - lambdas[i] * ridge * slope;
      const bound = lambdas[i] * weights[j];
      if (slope === 0) expect(Math.abs(gradient)).toBeLessThan(bound + 1e-10);
      else expectClose(gradient, bound * Math.sign(slope), { abs: 1e-10 });
    });
  });
});

test("with orthogonal predictors the lasso is a soft threshold, and an infinite weight keeps one out", () => {
  const x = fromColumns([
    [1, 1, -1, -1],
    [1, -1, 1, -1],
    [1, -1, -1, 1],
  ]);
  const y = times(x, [3, -1, 5]);
  expectClose(lassoAt(lassoProblem(x, y, [1, 1, Infinity]), 0.25).slopes, [2.75, -0.75, 0]);
  expect(lassoPath(lassoProblem(x, y, [1, 1, 1]), [4, 2, 0.5], 2).map(({ size }) => size)).toEqual([1, 2]);
});

test("blocked folds hide a gap on both sides, and forward folds train on the past alone", () => {
  const blocked = blockedFolds(10, 3, 1);
  expect(blocked.map(({ to }) => to)).toEqual([3, 6, 10]);
  expect(trainingRows(blocked[1], 10)).toEqual([0, 1, 7, 8, 9]);
  const forward = forwardFolds(10, 99, 2, 5);
  expect(forward.map(({ from }) => from)).toEqual([7, 8, 9]);
  expect(trainingRows(forward[0], 10)).toEqual([0, 1, 2, 3, 4]);
});

test("scores that differ by rounding tie, and the first wins", () => {
  expect(firstBest(Float64Array.of(NaN, 2, 1 + 1e-12, 1))).toBe(2);
  expect(firstBest(Float64Array.of(NaN))).toBe(-1);
});
