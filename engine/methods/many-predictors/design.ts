import { align, requireObservations, requireVariation, warnOfMissingStart, type Design } from "../../data/design.ts";
import type { Sample } from "../../data/sample.ts";
import { REGRESSION_INPUTS, type Inputs } from "../../job/inputs.ts";
import { columnRange, columnsAt } from "../../linalg/matrix.ts";
import { range } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import { leastSquares } from "../../stats/least-squares.ts";
import { quoted } from "../../words.ts";
import { fwlResiduals, type FwlResiduals, type RawColumns } from "./residuals.ts";

export const MANY_PREDICTOR_INPUTS = { ...REGRESSION_INPUTS, predictors: "some" } as const satisfies Inputs;

/** The design after the Frisch-Waugh-Lovell (FWL) step. Its lists have an entry for each of the K usable predictors. */
export interface FwlDesign extends FwlResiduals {
  sample: Sample;
  aligned: Design;
  raw: RawColumns;
  /** The usable predictors' indices among the sample's. */
  usable: number[];
  names: string[];
}

/** Aligns the sample, partials W out, and leaves out the predictors of which nothing remains. */
export function fwlDesign(sample: Sample, run: Run): FwlDesign {
  const aligned = align(sample, run);
  const { y, nObs } = aligned;
  const count = sample.predictors.length;
  const all = { y, x: columnRange(aligned.x, 0, count), fixed: columnRange(aligned.x, count) };
  const nFixed = all.fixed.cols + 1;
  requireObservations(nObs, nFixed + 2);
  requireVariation(sample.target.name, y);
  // Least squares names the controls that are constant or collinear.
  if (nFixed > 1) leastSquares(all.fixed, y, { names: aligned.names.slice(count) });

  const rows = range(0, nObs);
  const residuals = fwlResiduals(all, rows);
  if (residuals.yty === 0) {
    throw new Refusal(`The controls and own lags fit \`${sample.target.name}\` exactly. Remove some.`, "controls");
  }
  const usable = range(0, count).filter((j) => residuals.gramDiagonal[j] > 0);
  const shared = { sample, aligned, usable, names: usable.map((j) => aligned.names[j]) };
  if (aligned.latest.some(Number.isNaN)) warnOfMissingStart(sample, run);
  if (usable.length === count) return { ...shared, ...residuals, raw: all };

  const flat = aligned.names.slice(0, count).filter((_, j) => residuals.gramDiagonal[j] === 0);
  const fault = `${quoted(flat)} ${flat.length === 1 ? "is" : "are"} constant${nFixed > 1 ? ", or collinear with the controls and own lags," : ""} over the rows used`;
  if (usable.length === 0) throw new Refusal(`${fault}, which leaves no predictor. Choose others.`, "predictors");
  run.warn(`${fault}, and left out.`);
  const raw = { ...all, x: columnsAt(all.x, usable) };
  return { ...shared, ...fwlResiduals(raw, rows), raw };
}
