import { determinant, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { KalmanFilter } from "../../engine/stats/kalman.ts";
import { Random } from "../../engine/stats/random.ts";
import { expectClose } from "../support/close.ts";

test("an update conditions a normal vector on five of its entries", () => {
  const random = new Random(1);
  const root = Matrix.rand(7, 9, { random: () => random.normal() });
  const joint = root.mmul(root.transpose());
  const [states, cross, series] = [
    joint.subMatrix(0, 1, 0, 1),
    joint.subMatrix(0, 1, 2, 6),
    joint.subMatrix(2, 6, 2, 6),
  ];
  const errors = Matrix.columnVector([0.3, -1, 2, 0.5, 1]);
  const filter = new KalmanFilter(2, 5);
  filter.stateCovariance.set(states.to1DArray());
  filter.errorCovariance.set(series.to1DArray());
  filter.errors.set(errors.to1DArray());
  filter.crossCovariances.forEach((row, s) => row.set(cross.getRow(s)));
  expect(filter.factorise(5)).toBe(true);
  const logLikelihood = filter.update();
  filter.invert();

  const weighted = inverse(series).mmul(errors);
  expectClose(logLikelihood, -(Math.log(determinant(series)) + errors.dot(weighted)) / 2);
  expectClose(filter.state, cross.mmul(weighted).to1DArray());
  expectClose(filter.stateCovariance, states.sub(cross.mmul(inverse(series)).mmul(cross.transpose())).to1DArray());
  expectClose(filter.precision, inverse(series).to1DArray());
  expectClose(filter.weightedErrors, weighted.to1DArray());
  filter.unwhiten(filter.errors.slice());
  expectClose(filter.errors, errors.to1DArray());
});

test("a singular covariance is not factorised", () => {
  const filter = new KalmanFilter(1, 2);
  filter.errorCovariance.set([1, 2, 2, 4]);
  expect(filter.factorise(2)).toBe(false);
});
