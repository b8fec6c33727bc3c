import { expect, test } from "vitest";
import { KERNELS, kernelWeights } from "../../engine/stats/smoothing.ts";

function integral(height, reach, steps = 200_000) {
  let total = 0;
  for (let i = 0; i < steps; i++) total += height((reach * (i + 0.5)) / steps);
  return (2 * reach * total) / steps;
}

test.each(Object.entries(KERNELS))("the %s kernel is a density with the stated roughness", (_, kernel) => {
  expect(integral(kernel.density, kernel.reach)).toBeCloseTo(1, 7);
  expect(integral((v) => kernel.density(v) ** 2, kernel.reach)).toBeCloseTo(kernel.roughness, 7);
});

test("weights stop where the kernel or the sample does", () => {
  expect([...kernelWeights("epanechnikov", 2, 100)]).toEqual([0.75, 0.5625, 0]);
  expect(kernelWeights("gaussian", 50, 30)).toHaveLength(30);
});
