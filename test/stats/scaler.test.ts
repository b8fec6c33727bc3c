import { test } from "vitest";
import { fromColumns } from "../../engine/linalg/matrix.ts";
import { inverseTransform, standardise, standardiseUncentred, unscaleCoefficients } from "../../engine/stats/scaler.ts";
import { expectClose } from "../support/close.ts";

const x = fromColumns([
  [1, 3, 5],
  [30, 10, 20],
]);

test("standardised columns have mean 0 and variance 1, and transform back", () => {
  const scaler = standardise(x, true);
  expectClose([...scaler.z.data], [-1, 0, 1, 1, -1, 0]);
  expectClose([...inverseTransform(scaler, scaler.z).data], [1, 3, 5, 30, 10, 20]);
});

test("columns can be centred alone, or scaled alone", () => {
  expectClose([...standardise(x, false).z.data], [-2, 0, 2, 10, -10, 0]);
  expectClose([...standardiseUncentred(x).z.data], [0.5, 1.5, 2.5, 3, 1, 2]);
});

test("a slope in the data's units is the standardised one times the ratio of the scales", () => {
  expectClose([...unscaleCoefficients([1, -2], [2, 10], 5)], [2.5, -1]);
});
