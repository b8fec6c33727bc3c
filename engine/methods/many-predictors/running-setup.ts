// A backtest's set-ups from running cross-products, so that an origin costs one row and not the whole window.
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
import { FORMED_WHOLE, gramFrom } from "./gram.ts";
import { setUp, type Setup } from "./setup.ts";

/** A column that keeps less of its variation than this, once W is taken out, would lose digits here. */
const LEAST_LEFT = 1e-3;

type ByRow = "design" | "raw" | "x" | "y" | "basis" | "others";

/** The columns of `moments` are the predictors, W and the target. Null where that would lose digits. */
function fromMoments(moments: RunningMoments, count: number): Omit<Setup, ByRow | "sample" | "names"> | null {
  const means = moments.means();
  const [nObs, last] = [moments.count, means.length - 1];
  const fixed = range(count, last);
  if (nObs < fixed.length + 3 || !moments.isReliable(LEAST_LEFT)) return null;
  const products = moments.centred();
  const spreads = diagonal(products);
  const factor = cholesky(submatrix(products, fixed, fixed), LEAST_LEFT);
  if (!factor) return null;

  const shares = forwardSubstituteColumns(factor, submatrix(products, fixed, range(0, last + 1)));
  for (let i = 0; i < fixed.length; i++) addOuterProduct(products, row(shares, i), -1);
  const usable = range(0, count);
  if ([...usable, last].some((j) => !(at(products, j, j) > LEAST_LEFT * spreads[j]))) return null;

  const gram = submatrix(products, usable, usable);
  const coordinates = matrixOf(1 + fixed.length, last + 1, (i, j) => (i === 0 ? means[j] : at(shares, i - 1, j)));
  const triangle = matrixOf(1 + fixed.length, 1 + fixed.length, (i, j) =>
    i > j ? 0 : j === 0 ? 1 : at(coordinates, i, count + j - 1),
  );
  return {
    nObs,
    nFixed: fixed.length + 1,
    usable,
    gram: gramFrom(gram),
    gramDiagonal: diagonal(gram),
    xty: column(products, last).slice(0, count),
    yty: at(products, last, last),
    scales: tabulate(count, (j) => Math.sqrt(spreads[j] / nObs)),
    targetScale: Math.sqrt(spreads[last] / nObs),
    coordinates: { fixed: triangle, x: columnRange(coordinates, 0, count), y: column(coordinates, last) },
  };
}

/** `setUp` for windows that move forward. The rows themselves are aligned only if the method asks for them. */
export function runningSetUp(): typeof setUp {
  const pairs = new RunningDesign();
  return (sample, run) => {
    const count = sample.predictors.length;
    const moments = count <= FORMED_WHOLE && pairs.advance(sample);
    const hasNoGaps =
      moments &&
      moments.count === sample.rows - sample.horizon - firstPairRow(sample) &&
      !regressorsAt(sample).includes(NaN);
    const known = hasNoGaps && fromMoments(moments, count);
    if (!known) return setUp(sample, run);

    let afresh: Setup | undefined;
    const rows = (): Setup => (afresh ??= setUp(sample, run));
    return {
      ...known,
      sample,
      names: namesOf(sample.predictors),
      get design() {
        return rows().design;
      },
      get raw() {
        return rows().raw;
      },
      get x() {
        return rows().x;
      },
      get y() {
        return rows().y;
      },
      get basis() {
        return rows().basis;
      },
      get others() {
        return rows().others;
      },
    };
  };
}

/** The forecaster of a method that works from a set-up. */
export function forecasterOn<Options>(
  fit: (setup: Setup, options: Options, run: Run) => Fit,
): Pick<Forecaster<Options>, "fit" | "updater"> {
  return {
    fit: (window, options, run) => fit(setUp(window, run), options, run),
    updater(options) {
      const setUpNext = runningSetUp();
      return (window, run) => fit(setUpNext(window, run), options, run);
    },
  };
}
