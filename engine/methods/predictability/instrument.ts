// The IVX instrument: a less persistent copy of a predictor, built from its own changes.
import { datesOf } from "../../data/calendar.ts";
import type { Sample } from "../../data/sample.ts";
import { backSubstitute } from "../../linalg/cholesky.ts";
import { at, matrixOf, zeros, type Matrix } from "../../linalg/matrix.ts";
import { orthonormalise, projectOut } from "../../linalg/qr.ts";
import { mapped, tabulate, type Vector } from "../../linalg/vector.ts";
import type { Block } from "../../output/blocks.ts";
import { panels } from "../../output/compose.ts";
import { level, line } from "../../output/marks.ts";
import { Refusal } from "../../refusal.ts";
import { MOST_PLOTTED } from "./wording.ts";

/** z₁ = 0 and z_t = ϱ·z_{t−1} + Δx_t, as a column of `rows` values for each series. */
export function ivxInstruments(series: readonly Float64Array[], root: number, rows: number): Matrix {
  const result = zeros(rows, series.length);
  const { data } = result;
  series.forEach((x, j) => {
    let z = 0;
    for (let t = 1; t < rows; t++) data[j * rows + t] = z = root * z + (x[t] - x[t - 1]);
  });
  return result;
}

/** A⁻¹ for A = Σz·x′, which is not symmetric. `sizes` are the series' scales, so that their units do not matter. */
export function invertMoments(moments: Matrix, sizes: Vector): Matrix {
  const size = moments.rows;
  const basis = matrixOf(size, size, (i, j) => at(moments, i, j) / sizes[i]);
  const { factor, rank } = orthonormalise(basis, 1e-28);
  if (rank < size) {
    throw new Refusal("The instruments are collinear, so the slopes cannot be told apart. Leave out a predictor.");
  }
  const inverse = zeros(size, size);
  for (let j = 0; j < size; j++) {
    const unit = tabulate(size, (i) => (i === j ? 1 / sizes[j] : 0));
    inverse.data.set(backSubstitute(factor, projectOut(basis, unit)), j * size);
  }
  return inverse;
}

export function instrumentPanels({ calendar, predictors, rows }: Sample, root: number): Block {
  const dates = datesOf(calendar);
  return panels({
    title: "The predictor and its instrument",
    layout: "choice",
    plots: predictors.slice(0, MOST_PLOTTED).map(({ name, values }) => ({
      title: name,
      x: { dates },
      y: { label: name },
      marks: [
        line(
          mapped(values, (value) => value - values[0]),
          { label: "Predictor, less its first value", tone: "muted" },
        ),
        line(ivxInstruments([values], root, rows).data, { label: "Instrument" }),
        level(0),
      ],
    })),
  });
}
