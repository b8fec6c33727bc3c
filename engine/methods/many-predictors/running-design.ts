// A backtest's FWL designs from running cross-products, so that an origin costs one row and not the whole window.
import { firstPairRow } from "../../data/design.ts";
import { RunningDesign } from "../../data/running-design.ts";
import { namesOf, regressorsAt } from "../../data/sample.ts";
import type { Fit, Forecaster } from "../../forecast/forecaster.ts";
import { cholesky, forwardSubstituteColumns } from "../../linalg/cholesky.ts";
import { at, column, columnRange, diagonal, matrixOf, row, submatrix } from "../../linalg/matrix.ts";
import { addOuterProduct } from "../../linalg/product.ts";
import { range, tabulate } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import type { RunningMoments } from "../../stats/running-regression.ts";
import { fwlDesign, type FwlDesign } from "./design.ts";
import { givenGram, MAX_WHOLE_GRAM } from "./gram.ts";

/** A column that keeps less of its variation than this, once W is partialled out, would lose digits here. */
const MIN_RESIDUAL_SHARE = 1e-3;

/** The fields that need the rows themselves. */
const BY_ROW = ["aligned", "raw", "x", "y", "basis", "test"] as const;
type ByRow = (typeof BY_ROW)[number];

/** The columns of `moments` are the predictors, W and the target. Null where that would lose digits. */
function fromMoments(moments: RunningMoments, count: number): Omit<FwlDesign, ByRow | "sample" | "names"> | null {
  const means = moments.means();
  const [nObs, last] = [moments.count, means.length - 1];
  const fixed = range(count, last);
  if (nObs < fixed.length + 3 || !moments.isReliable(MIN_RESIDUAL_SHARE)) return null;
  const products = moments.centred();
  const centredSquares = diagonal(products);
  const factor = cholesky(submatrix(products, fixed, fixed), MIN_RESIDUAL_SHARE);
  if (!factor) return null;

  const projections = forwardSubstituteColumns(factor, submatrix(products, fixed, range(0, last + 1)));
  for (let i = 0; i < fixed.length; i++) addOuterProduct(products, row(projections, i), -1);
  const usable = range(0, count);
  if ([...usable, last].some((j) => !(at(products, j, j) > MIN_RESIDUAL_SHARE * centredSquares[j]))) return null;

  const gram = submatrix(products, usable, usable);
  const coordinates = matrixOf(1 + fixed.length, last + 1, (i, j) => (i === 0 ? means[j] : at(projections, i - 1, j)));
  return {
    nObs,
    nFixed: fixed.length + 1,
    usable,
    gram: givenGram(gram),
    gramDiagonal: diagonal(gram),
    xty: column(products, last).slice(0, count),
    yty: at(products, last, last),
    scales: tabulate(count, (j) => Math.sqrt(centredSquares[j] / nObs)),
    targetScale: Math.sqrt(centredSquares[last] / nObs),
    coordinates: {
      fixed: columnRange(coordinates, count, last),
      x: columnRange(coordinates, 0, count),
      y: column(coordinates, last),
    },
  };
}

/** `fwlDesign` for windows that move forward. The rows themselves are aligned only if the method asks for them. */
export function runningFwlDesign(): typeof fwlDesign {
  const pairs = new RunningDesign();
  return (sample, run) => {
    const count = sample.predictors.length;
    const moments = count <= MAX_WHOLE_GRAM && pairs.advance(sample);
    const hasNoGaps =
      moments &&
      moments.count === sample.rows - sample.horizon - firstPairRow(sample) &&
      !regressorsAt(sample).includes(NaN);
    const known = hasNoGaps && fromMoments(moments, count);
    if (!known) return fwlDesign(sample, run);

    let afresh: FwlDesign | undefined;
    const design = { ...known, sample, names: namesOf(sample.predictors) } as FwlDesign;
    for (const key of BY_ROW)
      Object.defineProperty(design, key, { get: () => (afresh ??= fwlDesign(sample, run))[key] });
    return design;
  };
}

/** The forecaster of a method that works from an FWL design. */
export function fwlForecaster<Options>(
  fit: (design: FwlDesign, options: Options, run: Run) => Fit,
): Pick<Forecaster<Options>, "fit" | "updater"> {
  return {
    fit: (window, options, run) => fit(fwlDesign(window, run), options, run),
    updater(options) {
      const nextDesign = runningFwlDesign();
      return (window, run) => fit(nextDesign(window, run), options, run);
    },
  };
}
