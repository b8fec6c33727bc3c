import type { Sample } from "../../../data/sample.ts";
import { withIntercept, type Matrix } from "../../../linalg/matrix.ts";
import type { Vector } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import { LOCAL_LINEAR, localCoefficients, localDesign, type LocalDesign } from "../local/regression.ts";
import { endpointWeights, timeWeights, type TimeKernel } from "../local/time-kernel.ts";
import type { Pairs } from "../pairs.ts";
import { requireLocalFit, termNames } from "../terms.ts";
import { ruleOfThumb, type Bandwidth } from "./bandwidth.ts";
import type { ConstancyTest } from "./bootstrap.ts";

type Regressors = Pick<Pairs, "x" | "names" | "rows">;

/** The local linear regression on an intercept and the pairs' regressors, at every date. */
export function smoother(sample: Sample, pairs: Regressors, window: TimeKernel): LocalDesign {
  const local = localDesign(withIntercept(pairs.x), timeWeights(window, pairs.x.rows), LOCAL_LINEAR);
  return requireLocalFit(local, termNames(pairs), sample, pairs.rows);
}

/**
 * The regression at the last date. Reflecting the sample there makes the slopes in time 0, and counts every pair twice
 * but the last: so it is weighted least squares with half the weight on that pair.
 */
export function endpointSmoother(sample: Sample, pairs: Regressors, window: TimeKernel, reflect = true): LocalDesign {
  const weighting = endpointWeights(window, pairs.x.rows, reflect ? 0.5 : 1);
  const local = localDesign(withIntercept(pairs.x), weighting, { linear: !reflect, intercept: true });
  return requireLocalFit(local, termNames(pairs), sample, pairs.rows.slice(-1));
}

interface OtherBandwidth {
  factor: number;
  paths: Matrix;
}

/** The paths of y at a half and at one and a half times the bandwidth, where there is a fit. */
export function atOtherBandwidths(sample: Sample, pairs: Regressors, window: Bandwidth, y: Vector): OtherBandwidth[] {
  return [0.5, 1.5].flatMap((factor) => {
    const options = { kernel: window.kernel, bandwidthScale: 1, bandwidth: factor * window.bandwidth };
    const local = unlessRefused(() => smoother(sample, pairs, ruleOfThumb(options, pairs.x)));
    return local ? [{ factor, paths: localCoefficients(local, y) }] : [];
  });
}

/** What the time-varying predictive regression and autoregression both report, of the target's equation. */
export interface SmoothDriftValues<Details = object> extends Omit<ConstancyTest, "drawn"> {
  nObs: number;
  bandwidth: number;
  coefficientPaths: Matrix;
  pathErrors: Matrix;
  forecast: number;
  details: Details & { window: Bandwidth; drawn: Float64Array; others: OtherBandwidth[] };
}
