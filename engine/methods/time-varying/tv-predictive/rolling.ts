import { column, fromRows, row, sideBySide, type Matrix } from "../../../linalg/matrix.ts";
import { concatenate, range, tabulate } from "../../../linalg/vector.ts";
import { Refusal, unlessRefused } from "../../../refusal.ts";
import { mean } from "../../../stats/moments.ts";
import { regressMoments, RunningMoments } from "../../../stats/running-regression.ts";
import { regressRows } from "../terms.ts";

/** Least squares on each run of `length` pairs, the intercept first. A collinear run gives a row of NaN. */
export function rollingPaths(x: Matrix, y: Float64Array, length: number): Matrix {
  if (length < x.cols + 2 || length > x.rows) {
    const message = `\`rollingWindow\` is ${length}. With these data it must be from ${x.cols + 2} to ${x.rows}.`;
    throw new Refusal(message, "options.rollingWindow");
  }
  const pairs = sideBySide(x, { rows: x.rows, cols: 1, data: y });
  const moments = new RunningMoments(tabulate(pairs.cols, (j) => mean(column(pairs, j))));
  for (let t = 0; t < length - 1; t++) moments.add(row(pairs, t));
  const fits = range(length, x.rows + 1).map((end) => {
    const start = end - length;
    moments.add(row(pairs, end - 1));
    if (start > 0) moments.add(row(pairs, start - 1), -1);
    const fit = regressMoments(moments)?.equation(x.cols) ?? unlessRefused(() => regressRows(x, y, start, end));
    return fit ? concatenate([[fit.intercept], fit.slopes]) : new Float64Array(pairs.cols).fill(NaN);
  });
  return fromRows(fits);
}
