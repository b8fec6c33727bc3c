import { align, requireObservations, targetDates } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { withIntercept } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { counted, quoted } from "../../../words.ts";
import { constantFit, pairsUpTo, termIndices, termNames } from "../terms.ts";
import { partlyLinearModel, type Model } from "./model.ts";
import type { StructuralChangeOptions } from "./options.ts";
import type { KernelSetup, TestProblem } from "./setup.ts";

export function specify(sample: Sample, options: StructuralChangeOptions, run?: Run): TestProblem {
  const design = align(sample, run);
  requireObservations(design.nObs, 10 * (design.x.cols + 1), "Widen the sample, or use fewer regressors.");
  const terms = termNames(design);
  const held = termIndices(terms, options.constant, "constant");
  const free = range(0, terms.length).filter((j) => !held.includes(j));
  const tested = options.test ? termIndices(terms, options.test, "test") : free;
  const both = tested.filter((j) => held.includes(j)).map((j) => terms[j]);
  if (both.length > 0) {
    throw new Refusal(`${quoted(both)} cannot be in both \`test\` and \`constant\`. Choose one list.`, "options.test");
  }
  if (tested.length === 0) {
    const message = "There is nothing to test. Name a regressor in `test`, and keep it out of `constant`.";
    throw new Refusal(message, "options.test");
  }
  constantFit(sample.target.name, design);
  return { sample, options, design, z: withIntercept(design.x), terms, held, free, tested };
}

/** The rows from `from` up to, but not including, `to`, in which the tested coefficients are constant. */
export interface Regime {
  from: number;
  to: number;
}

/** None if the null is that the tested coefficients are 0. */
export function nullRegimes({ sample, options, design, tested }: TestProblem): Regime[] {
  const field = "options.breaks";
  if (options.hypothesis === "zero") {
    if (options.breaks.length === 0) return [];
    throw new Refusal('`breaks` need the `hypothesis` "constant". Remove them, or change it.', field);
  }
  const breaks = options.breaks.map((date) => ({ date, edge: pairsUpTo(sample, design, date, field) }));
  breaks.sort((a, b) => a.edge - b.edge);
  return range(0, breaks.length + 1).map((i) => {
    const [from, to] = [breaks[i - 1]?.edge ?? 0, breaks[i]?.edge ?? design.nObs];
    if (to - from > tested.length) return { from, to };
    const where = i < breaks.length ? `ends at ${breaks[i].date}` : `follows ${breaks[i - 1].date}`;
    throw new Refusal(
      `The regime that ${where} has too few rows: ${to - from}, for ${counted(tested.length, "tested coefficient")}. Move or remove that entry of \`breaks\`.`,
      field,
    );
  });
}

/** The held terms are constant, and so are the tested ones within each regime. */
export function nullModel(setup: KernelSetup, regimes: readonly Regime[]): Model {
  const { terms, sample, design, held, free, tested } = setup;
  const dates = regimes.length > 1 ? targetDates(sample, design) : null;
  const piecewise = regimes.flatMap(({ from, to }) =>
    tested.map((term) => ({
      name: terms[term] + (dates ? `, ${dates[from]} to ${dates[to - 1]}` : ""),
      term,
      from,
      to,
    })),
  );
  const untested = free.filter((j) => !tested.includes(j));
  return partlyLinearModel(setup, held, untested, piecewise);
}
