// Heat maps that stay small however large the panel is.
import { matrixOf, rowsOf, type Matrix } from "../../linalg/matrix.ts";
import { range } from "../../linalg/vector.ts";
import type { HeatmapBlock } from "../../output/blocks.ts";
import { heatmap } from "../../output/compose.ts";

const MAX_CELLS_A_SIDE = 128;

interface SeriesMap extends Pick<HeatmapBlock, "title" | "note" | "x" | "colour" | "marked"> {
  names: readonly string[];
  /** A row for each name. NaN is left blank. */
  values: Matrix;
}

function groupSize(count: number): number {
  return Math.ceil(count / MAX_CELLS_A_SIDE);
}

function groupLabels(labels: readonly string[], suffix: string): string[] {
  const size = groupSize(labels.length);
  return range(0, Math.ceil(labels.length / size)).map((group) => labels[group * size] + (size > 1 ? suffix : ""));
}

/** Each block of cells gives way to its entry of largest magnitude, so that a lone strong entry still shows. */
function coarsened({ rows, cols, data }: Matrix, height: number, width: number): Matrix {
  return matrixOf(Math.ceil(rows / height), Math.ceil(cols / width), (row, col) => {
    let largest = NaN;
    for (let j = col * width; j < Math.min((col + 1) * width, cols); j++) {
      for (let i = row * height; i < Math.min((row + 1) * height, rows); i++) {
        if (Number.isNaN(largest) || Math.abs(data[i + j * rows]) > Math.abs(largest)) largest = data[i + j * rows];
      }
    }
    return Number(largest.toPrecision(3));
  });
}

/** Series down the side, against factors, dates or series. */
export function seriesMap({ names, values, x, marked, note, ...content }: SeriesMap): HeatmapBlock {
  const [height, width] = [groupSize(values.rows), groupSize(values.cols)];
  const merged =
    height * width > 1 ? `Each cell stands for ${height} × ${width} entries and shows the largest in magnitude.` : "";
  const outlined = new Map(
    marked?.map(([i, j]) => {
      const cell: [number, number] = [Math.floor(i / height), Math.floor(j / width)];
      return [cell.join(), cell];
    }),
  );
  return heatmap({
    ...content,
    x: "dates" in x ? { ...x, dates: groupLabels(x.dates, "") } : { ...x, categories: groupLabels(x.categories, "…") },
    y: { categories: groupLabels(names, "…") },
    values: rowsOf(coarsened(values, height, width)),
    marked: marked && [...outlined.values()],
    note: [note, merged].filter(Boolean).join(" ") || undefined,
  });
}

/** The correlations that a covariance matrix implies. The diagonal is blank, as are those up to `least` in size. */
export function correlationMap(
  content: Pick<SeriesMap, "title" | "note" | "names" | "marked">,
  { rows, data }: Matrix,
  least: number = 0,
): HeatmapBlock {
  const values = matrixOf(rows, rows, (i, j) => {
    const correlation = data[i + j * rows] / Math.sqrt(data[i + i * rows]) / Math.sqrt(data[j + j * rows]);
    return i !== j && Math.abs(correlation) > least ? correlation : NaN;
  });
  return seriesMap({
    ...content,
    values,
    x: { categories: [...content.names] },
    colour: { label: "Correlation", scale: "diverging", style: "fixed", min: -1, max: 1 },
  });
}
