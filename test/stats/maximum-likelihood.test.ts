import { expect, test } from "vitest";
import { Run } from "../../engine/run/run.ts";
import * as ml from "../../engine/stats/maximum-likelihood.ts";
import { POSITIVE, symmetricInterval, UNIT_INTERVAL } from "../../engine/stats/parameter-transforms.ts";
import { expectClose } from "../support/close.ts";
import { total } from "../support/lists.ts";

// The mean is 5, and the standard deviation with divisor n is 2.
const SAMPLE = [2, 4, 4, 4, 5, 5, 7, 9];
const normal = {
  parameters: ([mean, u]) => [mean, POSITIVE.constrain(u)],
  logLikelihood: ([mean, u]) => total(SAMPLE.map((y) => -u - ((y - mean) / Math.exp(u)) ** 2 / 2)),
  boundsReached: () => [],
};
const fitOf = (logLikelihood, starts, boundsReached = () => []) =>
  ml.maximiseLikelihood({ parameters: ([u]) => u, logLikelihood, boundsReached }, starts, new Run(0));

test("a normal sample's estimates, information and standard errors have their closed forms", () => {
  const run = new Run(0);
  const fit = ml.maximiseLikelihood(normal, [[0, 0]], run);
  const close = { abs: 1e-3 };
  expectClose(fit, { parameters: [5, 2], logLikelihood: -8 * Math.log(2) - 4, converged: true }, close);
  expectClose(ml.observedInformation(fit, run).data, [8 / 4, 0, 0, 2 * 8], { abs: 1e-2 });
  expectClose(
    ml.deltaMethodErrors(fit, (parameters) => parameters, run),
    [2 / Math.sqrt(8), 2 / Math.sqrt(16)],
    close,
  );
});

test("the highest of several maxima wins, and the others are listed", () => {
  const twoMaxima = ([u]) => (u < 0 ? -((u + 3) ** 2) - 1 : -((u - 3) ** 2));
  const expected = { parameters: 3, logLikelihood: 0, localMaxima: [{ point: [-3], logLikelihood: -1 }] };
  expectClose(fitOf(twoMaxima, [[-2], [2]]), expected, { abs: 1e-3 });
});

test("a likelihood that is nowhere defined is −∞, and has not converged", () => {
  expect(fitOf(() => NaN, [[0]])).toMatchObject({ logLikelihood: -Infinity, converged: false });
});

test("a search that runs off is reported, and given parameters are not searched", () => {
  const run = new Run(0);
  const unbounded = () =>
    fitOf(
      ([u]) => u,
      [[0]],
      (u) => ml.flagged({ "the root": u > 100, "the mean": false }),
    );
  const estimated = ml.estimateOrFix(undefined, unbounded);
  ml.warnOfConvergence(estimated, run);
  expect(ml.convergenceCaveat(estimated)).toContain("did not converge and ended on a bound");
  expect(run.warnings).toEqual([expect.stringContaining("stopped before"), expect.stringContaining("for the root.")]);
  expect(ml.estimateOrFix(0, unbounded)).toEqual({ parameters: 0, mle: null, converged: true, onBounds: [] });
});

test.each([
  [POSITIVE, 0, 1],
  [UNIT_INTERVAL, Math.log(3), 0.75],
  [symmetricInterval(0.5), Math.log(2), 0.3],
])("transform %# goes both ways", (transform, coordinate, parameter) => {
  expectClose([transform.constrain(coordinate), transform.unconstrain(parameter)], [parameter, coordinate]);
});
