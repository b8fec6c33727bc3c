// Minimum-variance portfolios held out of sample, section 7.2.
import type { SeriesSet } from "../../../data/sample.ts";
import { rollOrigins } from "../../../forecast/origins.ts";
import { requireFeasible } from "../../../limits.ts";
import { fromColumns, type Matrix } from "../../../linalg/matrix.ts";
import { times } from "../../../linalg/product.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { mean, meanSquare, secondMoments } from "../../../stats/moments.ts";
import { standardise } from "../../../stats/scaler.ts";
import { imputePanel, scatter, SILENT } from "../em-imputation.ts";
import { thresholded } from "../threshold.ts";
import { chooseConstant } from "./constant.ts";
import { covarianceWith, decompose, definiteFactor, minimumVariance } from "./decompose.ts";
import type { PoetOptions } from "./options.ts";

/** The mean squared return of each portfolio over one holding period. NaN if its matrix was not definite. */
export type Risks = Record<"poet" | "diagonal" | "sample" | "equal", number>;

export interface Rolling extends Risks {
  nPeriods: number;
  winShare: number;
}

function risksAfter(past: SeriesSet, held: Matrix, options: PoetOptions): Risks {
  const panel = imputePanel(past.calendar, past.predictors, { ...options, outliers: false }, SILENT);
  const parts = decompose(past, panel, options);
  const { moments, thresholds } = parts;
  const constant = typeof options.constant === "number" ? options.constant : chooseConstant(parts, options).constant;
  const riskUnder = (covariance: Matrix): number => {
    const factor = definiteFactor(covariance);
    return factor ? meanSquare(times(held, scatter(panel, minimumVariance(factor)))) : NaN;
  };
  return {
    poet: riskUnder(covarianceWith(parts, thresholded(thresholds, constant, options.rule))),
    diagonal: riskUnder(covarianceWith(parts, thresholded({ covariance: moments.second }, Infinity, "hard"))),
    sample: riskUnder(secondMoments(standardise(panel.x, false).z)),
    equal: meanSquare(times(held, new Float64Array(held.cols).fill(1 / held.cols))),
  };
}

/** For a sample whose predictors have no gaps. */
export function rollPortfolios(sample: SeriesSet, window: number, options: PoetOptions, run: Run): Risks[] {
  const { hold } = options;
  const count = Math.floor((sample.rows - window) / hold);
  if (count < 1) {
    throw new Refusal(
      `\`window\` and \`hold\` add up to ${window + hold} rows, and the sample has ${sample.rows}. Shorten them.`,
      "options.window",
    );
  }
  requireFeasible({ operations: count * 10 * sample.predictors.length ** 3 }, "Lengthen `hold`, or use fewer series.");
  const rows = range(0, count).map((period) => window - 1 + period * hold);
  const estimator =
    () =>
    (past: SeriesSet, origin: number): Risks => {
      const held = sample.predictors.map(({ values }) => values.subarray(origin + 1, origin + 1 + hold));
      return risksAfter(past, fromColumns(held), options);
    };
  return rollOrigins(sample, { label: "Rolling portfolios", rows, window, estimator }, run);
}

export function summariseRisks(periods: readonly Risks[]): Rolling {
  const average = (key: keyof Risks): number => mean(periods.map((risks) => risks[key]));
  return {
    nPeriods: periods.length,
    poet: average("poet"),
    diagonal: average("diagonal"),
    sample: average("sample"),
    equal: average("equal"),
    winShare: mean(periods.map(({ poet, diagonal }) => Number(poet < diagonal))),
  };
}
