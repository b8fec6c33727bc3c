import { describe, expect, test } from "vitest";
import { fromRows } from "../../../engine/linalg/matrix.ts";
import { localCoefficients, localDesign } from "../../../engine/methods/time-varying/local/regression.ts";
import { timeWeights } from "../../../engine/methods/time-varying/local/time-kernel.ts";
import { expectClose } from "../../support/close.ts";
import { drifting, regress, SHAPES, smoothWith, throughTime } from "./direct.ts";

const { rows, next } = drifting();
const designOf = (z, kernel, width) =>
  localDesign(fromRows(z), timeWeights({ kernel, width }, z.length), { linear: true, intercept: true });

describe.each(["gaussian", "epanechnikov"])("the %s kernel", (kernel) => {
  test.each([8.5, 30, 400])("at a width of %d rows gives weighted least squares at every date", (width) => {
    const { paths } = smoothWith(throughTime(rows, width, SHAPES[kernel]), rows, next);
    expectClose(localCoefficients(designOf(rows, kernel, width), next), paths, { abs: 1e-9 });
  });

  test("at a vast width gives coefficients that are straight lines in time", () => {
    const { coefficients } = regress(
      rows.map((z, t) => [...z, ...z.map((value) => value * t)]),
      next,
    );
    const lines = rows.map((z, t) => z.map((_, j) => coefficients[j] + t * coefficients[3 + j]));
    expectClose(localCoefficients(designOf(rows, kernel, 1e8), next), lines, { abs: 1e-8 });
  });

  test("keeps its digits where a regressor is a millionth of its size elsewhere", () => {
    const long = drifting({ length: 160 });
    const uneven = long.rows.map(([one, x, w], t) => [one, x, t < 10 ? 1e6 * w : w]);
    const weighting = timeWeights({ kernel, width: 10 }, uneven.length);
    const paths = localCoefficients(
      localDesign(fromRows(uneven), weighting, { linear: false, intercept: false }),
      long.next,
    );
    const last = regress(
      uneven,
      long.next,
      uneven.map((_, t) => SHAPES[kernel]((158 - t) / 10)),
    ).coefficients;
    expectClose(
      [0, 1, 2].map((j) => paths.data[158 + 159 * j]),
      last,
      { abs: 1e-9 },
    );
  });
});

test("a regressor that stands still makes the dates around it singular", () => {
  const pegged = rows.map(([one, x, w], t) => [one, x, t >= 30 && t < 60 ? 2 : w]);
  const { singular } = designOf(pegged, "epanechnikov", 10);
  expect(singular.find(({ point }) => point === 45)).toEqual({ point: 45, regressor: 2 });
  expect(singular.every(({ point }) => point > 30 && point < 60)).toBe(true);
});
