import { align, requireObservations, requireVariation, warnOfMissingStart, type Design } from "../../data/design.ts";
import type { Sample } from "../../data/sample.ts";
import { REGRESSION_INPUTS, type Inputs } from "../../job/inputs.ts";
import { columnRange, columnsAt } from "../../linalg/matrix.ts";
import { range } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import { leastSquares } from "../../stats/least-squares.ts";
import { quoted } from "../../words.ts";
import { residualsOn, type Columns, type Residuals } from "./residuals.ts";

export const MANY_PREDICTOR_INPUTS = { ...REGRESSION_INPUTS, predictors: "some" } as const satisfies Inputs;

/** Where every method of the family starts. Its lists have an entry for each of the K usable predictors. */
export interface Setup extends Residuals {
  sample: Sample;
  design: Design;
  raw: Columns;
  /** q: the intercept, controls and own lags. */
  nFixed: number;
  /** The usable predictors' places among the sample's. */
  usable: number[];
  names: string[];
}

/** Aligns the sample, takes W out, and leaves out the predictors of which nothing remains. */
export function setUp(sample: Sample, run: Run): Setup {
  const design = align(sample, run);
  const { y, nObs } = design;
  const count = sample.predictors.length;
  const all = { y, x: columnRange(design.x, 0, count), fixed: columnRange(design.x, count) };
  const nFixed = all.fixed.cols + 1;
  requireObservations(nObs, nFixed + 2);
  requireVariation(sample.target.name, y);
  // Least squares names the controls that are constant or collinear.
  if (nFixed > 1) leastSquares(all.fixed, y, { names: design.names.slice(count) });

  const rows = range(0, nObs);
  const residuals = residualsOn(all, rows);
  if (residuals.yty === 0) {
    throw new Refusal(`The controls and own lags fit \`${sample.target.name}\` exactly. Remove some.`, "controls");
  }
  const usable = range(0, count).filter((j) => residuals.gramDiagonal[j] > 0);
  const shared = { sample, design, nFixed, usable, names: usable.map((j) => design.names[j]) };
  if (design.latest.some(Number.isNaN)) warnOfMissingStart(sample, run);
  if (usable.length === count) return { ...shared, ...residuals, raw: all };

  const flat = design.names.slice(0, count).filter((_, j) => residuals.gramDiagonal[j] === 0);
  const fault = `${quoted(flat)} ${flat.length === 1 ? "is" : "are"} constant${nFixed > 1 ? ", or collinear with the controls and own lags," : ""} over the rows used`;
  if (usable.length === 0) throw new Refusal(`${fault}, which leaves no predictor. Choose others.`, "predictors");
  run.warn(`${fault}, and left out.`);
  const raw = { ...all, x: columnsAt(all.x, usable) };
  return { ...shared, ...residualsOn(raw, rows), raw };
}
