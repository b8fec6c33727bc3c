import { cholesky } from "../../../linalg/cholesky.ts";
import { fromColumns, identity, matrixOf, scaledColumns, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct, multiply } from "../../../linalg/product.ts";
import { orthonormalise } from "../../../linalg/qr.ts";
import { Refusal } from "../../../refusal.ts";
import type { Random } from "../../../stats/random.ts";
import { stationarySeries } from "../autoregression.ts";
import type { FactorParameters } from "./parameters.ts";

export interface Noise {
  values: Matrix;
  covariance(): Matrix;
}

/** An upper triangle that gives independent columns their correlations. */
function correlator({ predictors, noiseCorrelation, noiseBand = Infinity }: FactorParameters): Matrix {
  const correlation = (i: number, j: number): number =>
    Math.abs(i - j) > noiseBand ? 0 : noiseCorrelation ** Math.abs(i - j);
  const factor = cholesky(matrixOf(predictors, predictors, correlation));
  if (factor) return factor;
  throw new Refusal(
    "No series have those correlations. Lower `noiseCorrelation` or widen `noiseBand`.",
    "options.design.noiseBand",
  );
}

function randomRotation(size: number, random: Random): Matrix {
  const rotation = matrixOf(size, size, () => random.normal());
  orthonormalise(rotation);
  return rotation;
}

/** Draws the idiosyncratic components, given their standard deviations. */
export function noiseSampler(given: FactorParameters, length: number): (scales: Float64Array, random: Random) => Noise {
  const { predictors, noiseRoot, rotated } = given;
  const correlate = given.noiseCorrelation === 0 ? null : correlator(given);
  return (scales, random) => {
    const white = fromColumns(Array.from(scales, () => stationarySeries(length, noiseRoot, random)));
    const rotation = rotated ? randomRotation(predictors, random) : null;
    const mixed = (columns: Matrix): Matrix => {
      const sized = scaledColumns(correlate ? multiply(columns, correlate) : columns, scales);
      return rotation ? multiply(sized, rotation) : sized;
    };
    return { values: mixed(white), covariance: () => crossProduct(mixed(identity(predictors))) };
  };
}
