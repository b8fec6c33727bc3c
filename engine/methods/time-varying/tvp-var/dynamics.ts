import { cholesky } from "../../../linalg/cholesky.ts";
import { at, column, columnsOf, row, rowsAt, type Matrix } from "../../../linalg/matrix.ts";
import { cumulativeSums, range, type Vector } from "../../../linalg/vector.ts";
import { impulseResponses } from "../../../stats/var.ts";

/** Responses are followed at least this far to see whether they explode. */
const LONG_RUN = 100;

/** A column of the lower Cholesky factor. Null if the covariance is singular. */
export function impactOf(covariance: Matrix, shock: number, size: "unit" | "sd"): Float64Array | null {
  const factor = cholesky(covariance);
  return factor && row(factor, shock).map((value) => (size === "unit" ? value / at(factor, shock, shock) : value));
}

/** Whether the last quarter of the responses after impact reaches twice as far as the first half, in `scales`. */
function explodes(responses: Matrix, scales: Vector): boolean {
  const steps = responses.rows - 1;
  const peak = (from: number, to: number): number =>
    Math.max(
      ...columnsOf(responses).map((path, j) => Math.max(...path.subarray(1 + from, 1 + to).map(Math.abs)) / scales[j]),
    );
  return !(peak(Math.ceil(0.75 * steps), steps) <= 2 * peak(0, Math.ceil(steps / 2)));
}

/** ψ_0…ψ_H with the coefficients frozen, as a row for each horizon. */
export function responsesTo(
  impact: Float64Array,
  coefficients: Matrix,
  { horizons, cumulated, scales }: { horizons: number; cumulated: readonly number[]; scales: Vector },
): { responses: Matrix; explosive: boolean } {
  const long = impulseResponses(coefficients, impact, Math.max(horizons, LONG_RUN));
  const responses = rowsAt(long, range(0, horizons + 1));
  for (const j of cumulated) column(responses, j).set(cumulativeSums(column(responses, j)));
  return { responses, explosive: explodes(long, scales) };
}
