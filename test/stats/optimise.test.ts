import { expect, test } from "vitest";
import { findRoot, minimiseBetween } from "../../engine/stats/optimise-scalar.ts";
import { minimise } from "../../engine/stats/optimise.ts";
import { expectClose } from "../support/close.ts";

const rosenbrock = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;

function counting(height) {
  const counted = (x) => {
    counted.calls++;
    return height(x);
  };
  counted.calls = 0;
  return counted;
}

test("BFGS follows Rosenbrock's valley to (1, 1)", () => {
  const { point, converged } = minimise(rosenbrock, [-1.2, 1], { tolerance: 1e-7 });
  expect(converged).toBe(true);
  expectClose(point, [1, 1], { abs: 1e-5 });
});

test("a search that runs out of steps says so", () => {
  expect(minimise(rosenbrock, [-1.2, 1], { maxIterations: 3 }).converged).toBe(false);
});

test("a search backs away from where the objective is not defined", () => {
  expectClose(minimise(([x]) => 100 * x - Math.log(x), [0.5]).point, [0.01], { abs: 1e-6 });
});

test("a start at which the objective is not defined gives an infinite value", () => {
  expect(minimise(() => NaN, [0])).toMatchObject({ value: Infinity, converged: false });
});

test("x·ln x is least at 1/e, found faster than by golden sections", () => {
  const objective = counting((x) => x * Math.log(x));
  expectClose(minimiseBetween(objective, 0, 5), { point: 1 / Math.E, value: -1 / Math.E }, { abs: 1e-7 });
  expect(objective.calls).toBeLessThan(25);
});

test("a minimum at a kink or at an end is found", () => {
  expectClose(minimiseBetween((x) => Math.abs(x - 0.3), -1, 1).point, 0.3, { abs: 1e-7 });
  expectClose(minimiseBetween((x) => -x, 0, 2).point, 2, { abs: 1e-6 });
});

test("the cube root of 2 is found faster than by bisection", () => {
  const height = counting((x) => x ** 3 - 2);
  expectClose(findRoot(height, 0, 4), Math.cbrt(2), { rel: 1e-13 });
  expect(height.calls).toBeLessThan(20);
});

test("a root at a jump or at an end is found, and ends of one sign have none", () => {
  expectClose(
    findRoot((x) => (x < 0.7 ? 1 : -1), 0, 1),
    0.7,
  );
  expect(findRoot((x) => x, 0, 1)).toBe(0);
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeNaN();
});
