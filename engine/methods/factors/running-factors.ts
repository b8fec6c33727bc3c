import { RunningDesign } from "../../data/running-design.ts";
import type { SeriesSet } from "../../data/sample.ts";
import type { WarmStart } from "../../linalg/lanczos.ts";
import { column, columnsOf, zeros, type Matrix } from "../../linalg/matrix.ts";
import { addScaled, dot, reciprocals, tabulate } from "../../linalg/vector.ts";
import type { PanelOptions } from "./options.ts";
import { factorWeights, normaliseSign, principalComponents, type Components } from "./principal-components.ts";

/** The principal components of windows that move forward, from running sums and the last window's eigenvectors. */
export class RunningFactors {
  private readonly sums = new RunningDesign();
  private readonly options: PanelOptions;
  private start: WarmStart | undefined;
  private gram: Matrix | undefined;

  constructor(options: PanelOptions) {
    this.options = options;
  }

  /** Null where the window must be imputed and decomposed afresh: with gaps, outliers or far more series than rows. */
  advance(window: SeriesSet): Components | null {
    const { predictors, rows } = window;
    const size = predictors.length;
    if (this.options.outliers || size < 2 || size > 2 * rows || rows < 3) return null;
    // Pairs at horizon 0 are the panel's own rows. The outcome is a spare column.
    const moments = this.sums.advance({ ...window, target: predictors[0], controls: [], lags: 0, horizon: 0 });
    if (moments?.count !== rows || !moments.isReliable()) return null;

    const scales = tabulate(size, (j) =>
      this.options.standardize ? Math.sqrt(moments.centredEntry(j, j) / (rows - 1)) : 1,
    );
    const gram = moments.centredAndScaled(reciprocals(scales), (this.gram ??= zeros(size, size)));
    const found = principalComponents(gram, { nSeries: size, nRows: rows }, this.options, this.start);
    this.start = found.start;
    columnsOf(found.vectors).forEach(normaliseSign);
    return { ...found, means: moments.means().subarray(0, size), scales };
  }
}

/** The factors over a window that has no gaps. */
export function factorScores({ predictors, rows }: SeriesSet, components: Components): Matrix {
  const factors = zeros(rows, components.nFactors);
  columnsOf(factorWeights(components)).forEach((weights, k) => {
    const factor = column(factors, k).fill(-dot(weights, components.means));
    predictors.forEach(({ values }, i) => addScaled(factor, weights[i], values));
  });
  return factors;
}
