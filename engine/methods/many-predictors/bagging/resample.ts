import { kernels, workspace } from "../../../linalg/kernels.ts";
import type { Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";

/** Up to this many columns, adding up blocks from a table beats a fresh product of the rows. */
const MAX_TABULATED = 48;
const MAX_TABLE_ENTRIES = 10_000_000;

/** Writes the Gram matrix of a circular block resample of n rows, whose blocks begin at `starts`. */
type ResampledGram = (starts: Int32Array, out: Matrix) => void;

/** With cumulative outer products twice round the circle, a block is one subtraction. */
function fromTable({ rows, cols, data }: Matrix, block: number): ResampledGram {
  const width = (cols * (cols + 1)) / 2;
  const table = new Float64Array((rows + block + 1) * width);
  for (let t = 0, entry = 0; t < rows + block; t++) {
    const source = t % rows;
    for (let j = 0; j < cols; j++) {
      for (let i = 0; i <= j; i++, entry++) {
        table[entry + width] = table[entry] + data[source + i * rows] * data[source + j * rows];
      }
    }
  }
  const total = new Float64Array(width);
  return (starts, out) => {
    total.fill(0);
    for (let b = 0; b < starts.length; b++) {
      const from = starts[b] * width;
      const to = from + Math.min(block, rows - b * block) * width;
      for (let entry = 0; entry < width; entry++) total[entry] += table[to + entry] - table[from + entry];
    }
    for (let j = 0, entry = 0; j < cols; j++) {
      for (let i = 0; i <= j; i++, entry++) out.data[i + j * cols] = out.data[j + i * cols] = total[entry];
    }
  };
}

/** Each row that was drawn enters once, weighted by the root of how often. */
function fromRowsDrawn({ rows, cols, data }: Matrix, block: number): ResampledGram {
  const weights = new Float64Array(rows);
  return (starts, out) => {
    weights.fill(0);
    for (let t = 0; t < rows; t++) weights[(starts[Math.floor(t / block)] + (t % block)) % rows]++;
    const drawn = range(0, rows).filter((t) => weights[t] > 0);
    for (const t of drawn) weights[t] = Math.sqrt(weights[t]);
    const [room, gram] = workspace(drawn.length * cols, cols * cols);
    for (let j = 0, entry = 0; j < cols; j++) {
      for (let i = 0; i < drawn.length; i++) room[entry++] = weights[drawn[i]] * data[drawn[i] + j * rows];
    }
    kernels().crossProduct(room.byteOffset, room.byteOffset, gram.byteOffset, drawn.length, cols, cols);
    out.data.set(gram);
  };
}

export function resampledGram(columns: Matrix, block: number): ResampledGram {
  const { rows, cols } = columns;
  const tabulated = cols <= MAX_TABULATED && rows * cols ** 2 <= MAX_TABLE_ENTRIES;
  return (tabulated ? fromTable : fromRowsDrawn)(columns, block);
}
