// Puts every window's factors in the first window's coordinates: Fosten (2016), eq. (18).
import { conditionNumber, solve } from "../../linalg/general.ts";
import { at, fromColumns, matrixOf, rowsAt, rowsOf, transpose, type Matrix } from "../../linalg/matrix.ts";
import { addScaled, dot, maximum, range, sumOfSquares } from "../../linalg/vector.ts";
import { factorLoadings, type Components } from "../../methods/factors/principal-components.ts";
import { Refusal } from "../../refusal.ts";
import { quoted } from "../../words.ts";

/** Matched factors are `shift` + `matrix`·F. */
export interface Rotation {
  shift: Float64Array;
  matrix: Matrix;
  /** Of the anchors' loadings, relative to the first window's. */
  condition: number;
}

/** The series with the longest row of loadings, again and again once the earlier ones are projected out. */
export function pickAnchors(first: Components): number[] {
  const rows = rowsOf(factorLoadings(first));
  return range(0, first.nFactors).map(() => {
    const lengths = rows.map(sumOfSquares);
    const longest = maximum(lengths);
    const anchor = lengths.findIndex((length) => length >= (1 - 1e-9) * longest);
    const pivot = rows[anchor].slice();
    for (const row of rows) addScaled(row, -dot(row, pivot) / lengths[anchor], pivot);
    return anchor;
  });
}

export function findAnchors(given: readonly string[], names: readonly string[], count: number): number[] {
  const strangers = given.filter((name) => !names.includes(name));
  if (strangers.length > 0)
    throw new Refusal(
      `\`anchors\` must be predictors that every window uses, unlike ${quoted(strangers)}.`,
      "options.anchors",
    );
  if (given.length !== count)
    throw new Refusal(
      `\`anchors\` needs one series for each factor: ${count}, not ${given.length}.`,
      "options.anchors",
    );
  return given.map((name) => names.indexOf(name));
}

export function rotationTo(first: Components, own: Components, anchors: readonly number[]): Rotation {
  if (anchors.length === 0) return { shift: new Float64Array(0), matrix: matrixOf(0, 0, () => 0), condition: 1 };
  const [base, loadings] = [first, own].map((components) => rowsAt(factorLoadings(components), anchors));
  const stretched = matrixOf(
    base.rows,
    base.cols,
    (a, k) => (at(loadings, a, k) * own.scales[anchors[a]]) / first.scales[anchors[a]],
  );
  const moved = fromColumns([anchors.map((i) => (own.means[i] - first.means[i]) / first.scales[i])]);
  const [matrix, shift, relative] = [
    solve(base, stretched),
    solve(base, moved),
    solve(transpose(base), transpose(loadings)),
  ];
  if (!matrix || !shift || !relative || !(Math.max(conditionNumber(base), conditionNumber(loadings)) < 1e10)) {
    throw new Refusal(
      "The loadings of the `anchors` are singular, so they cannot tell the factors apart. Choose others, or fewer factors.",
      "options.anchors",
    );
  }
  return { shift: shift.data, matrix, condition: conditionNumber(relative) };
}
