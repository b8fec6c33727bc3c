import { expect, test } from "vitest";
import { simulateNestedNulls } from "../../engine/evaluation/scores/nested.ts";
import { prefixSums, range, tabulate } from "../../engine/linalg/vector.ts";
import { Run } from "../../engine/run/run.ts";
import { quantile, sorted } from "../../engine/stats/quantiles.ts";
import { Random } from "../../engine/stats/random.ts";
import { shareAtOrAbove } from "../../engine/stats/resampling.ts";

const DRAWS = 10_000;

test.each([Infinity, 300])("MSE-F's law in long steps is its law row by row (window %s)", (window) => {
  const origins = range(299, 600).filter((origin) => origin !== 350);
  const random = new Random(2);
  const shocks = new Float64Array(601);
  const rowByRow = tabulate(DRAWS, () => {
    const totals = prefixSums(random.normals(shocks));
    return origins.reduce((total, origin) => {
      const rows = Math.min(window, origin + 1);
      const mean = (totals[origin + 1] - totals[origin + 1 - rows]) / rows;
      return total + 2 * mean * shocks[origin + 1] - mean * mean;
    }, 0);
  });
  const schedule = { first: 299, count: 301, window, refitEvery: 1 };
  const [{ mseF }] = simulateNestedNulls(1, schedule, origins, DRAWS, new Run(1));
  for (const level of [0.5, 0.1, 0.05]) {
    const share = shareAtOrAbove(mseF, quantile(sorted(rowByRow), 1 - level));
    expect(Math.abs(share - level)).toBeLessThan(3.5 * Math.sqrt((2 * level * (1 - level)) / DRAWS));
  }
});
