// The first two stages of Fan, Masini and Medeiros (2021): filter each series, then take out the factors.
import { requireObservations, type WarningSink } from "../../data/design.ts";
import { requireNoGaps } from "../../data/gaps.ts";
import { namesOf, type SeriesSet } from "../../data/sample.ts";
import { columnsOf, fromColumns, type Matrix } from "../../linalg/matrix.ts";
import { range } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { leastSquares, type Regression } from "../../stats/least-squares.ts";
import {
  extractFactors,
  idiosyncraticPart,
  requireRemainder,
  warnIfAtLimit,
  type FactorModel,
  type Search,
} from "./extract.ts";
import type { FilledPanel } from "./fill.ts";
import type { FactorOptions } from "./options.ts";

export interface SplitPanel {
  /** Each series' regression on the controls and then its own lags. */
  filters: Pick<Regression, "intercept" | "slopes">[];
  /** Of the filters' residuals, which begin `filterLags` rows into the sample. */
  model: FactorModel;
  /** U */
  own: Matrix;
}

function filterSeries({ controls }: SeriesSet, name: string, values: Float64Array, filterLags: number): Regression {
  const lags = range(1, filterLags + 1);
  const columns = [
    ...controls.map((control) => control.values.subarray(filterLags)),
    ...lags.map((lag) => values.subarray(filterLags - lag, values.length - lag)),
  ];
  const names = [...namesOf(controls), ...lags.map((lag) => `${name} (t−${lag})`)];
  const fit = leastSquares(fromColumns(columns, values.length - filterLags), values.subarray(filterLags), { names });
  if (fit.rSquared < 1 - 1e-15) return fit;
  throw new Refusal(`Nothing is left of \`${name}\` after its own lags and the controls. Leave it out.`, "predictors");
}

export function splitPanel(
  sample: SeriesSet,
  panel: FilledPanel,
  filterLags: number,
  options: FactorOptions,
  warnings: WarningSink,
  search?: Search,
): SplitPanel {
  requireNoGaps(sample.calendar, sample.controls);
  requireObservations(
    sample.rows - filterLags,
    sample.controls.length + filterLags + 3,
    "Widen the sample, or lower `filterLags`.",
  );
  const filters = columnsOf(panel.x).map((values, i) => filterSeries(sample, panel.names[i], values, filterLags));
  const model = extractFactors(fromColumns(filters.map(({ residuals }) => residuals)), options, search);
  requireRemainder(model);
  warnIfAtLimit(model, options, warnings);
  return {
    filters: filters.map(({ intercept, slopes }) => ({ intercept, slopes })),
    model,
    own: idiosyncraticPart(model),
  };
}
