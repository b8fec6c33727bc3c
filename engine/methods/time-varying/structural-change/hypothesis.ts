import { targetDates } from "../../../data/design.ts";
import { column, columnsAt, fromColumns, sideBySide, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { counted, quoted } from "../../../words.ts";
import { pairsThrough, termsNamed } from "../terms.ts";
import { modelOf, type Model, type ModelFit, type Problem, type Setting } from "./model.ts";
import type { StructuralChangeOptions } from "./options.ts";

/** The terms by their part in the test. */
export interface Parts {
  held: number[];
  free: number[];
  tested: number[];
}

export function partsOf({ terms }: Problem, options: StructuralChangeOptions): Parts {
  const held = termsNamed(terms, options.constant, "constant");
  const free = range(0, terms.length).filter((j) => !held.includes(j));
  const tested = options.test ? termsNamed(terms, options.test, "test") : free;
  const both = tested.filter((j) => held.includes(j)).map((j) => terms[j]);
  if (both.length > 0) {
    throw new Refusal(`${quoted(both)} cannot be in both \`test\` and \`constant\`. Choose one list.`, "options.test");
  }
  if (tested.length > 0) return { held, free, tested };
  throw new Refusal(
    "There is nothing to test. Name a regressor in `test`, and keep it out of `constant`.",
    "options.test",
  );
}

/** The rows from `from` up to, but not including, `to`, in which the tested coefficients are constant. */
export interface Regime {
  from: number;
  to: number;
}

/** None if the null is that the tested coefficients are 0. */
export function regimesOf({ sample, design }: Problem, { tested }: Parts, options: StructuralChangeOptions): Regime[] {
  const field = "options.breaks";
  if (options.hypothesis === "zero") {
    if (options.breaks.length === 0) return [];
    throw new Refusal('`breaks` need the `hypothesis` "constant". Remove them, or change it.', field);
  }
  const breaks = options.breaks.map((date) => ({ date, edge: pairsThrough(sample, design, date, field) }));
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
export function nullModel(setting: Setting, { held, free, tested }: Parts, regimes: readonly Regime[]): Model {
  const { z, terms, sample, design } = setting;
  const dates = regimes.length > 1 ? targetDates(sample, design) : null;
  const pieces = regimes.flatMap(({ from, to }) =>
    tested.map((j) => ({
      name: terms[j] + (dates ? `, ${dates[from]} to ${dates[to - 1]}` : ""),
      values: column(z, j).slice().fill(0, 0, from).fill(0, to),
    })),
  );
  const fixed = sideBySide(
    columnsAt(setting.z, held),
    fromColumns(
      pieces.map(({ values }) => values),
      z.rows,
    ),
  );
  const names = [...held.map((j) => terms[j]), ...pieces.map(({ name }) => name)];
  return modelOf(
    setting,
    fixed,
    names,
    free.filter((j) => !tested.includes(j)),
  );
}

/** Lays a model's figures out with a row for each date and a column for each term. What it leaves out is 0. */
export function byTerm(
  { drifting }: Model,
  { paths, constants }: Pick<ModelFit, "paths" | "constants">,
  { held, free, tested }: Parts,
  regimes: readonly Regime[] = [],
): Matrix {
  const result = zeros(paths.rows, held.length + free.length);
  drifting.forEach((j, i) => column(result, j).set(column(paths, i)));
  held.forEach((j, i) => column(result, j).fill(constants[i]));
  regimes.forEach(({ from, to }, regime) => {
    tested.forEach((j, i) => column(result, j).fill(constants[held.length + regime * tested.length + i], from, to));
  });
  return result;
}
