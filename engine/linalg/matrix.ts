import { requireFeasible, SHRINK } from "../limits.ts";
import { concatenate, range, subtract, tabulate, type Vector } from "./vector.ts";

/** A dense matrix, stored column after column: entry (i, j) is `data[i + j * rows]`. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;
}

export function zeros(rows: number, cols: number): Matrix {
  requireFeasible({ numbers: rows * cols }, SHRINK);
  return { rows, cols, data: new Float64Array(rows * cols) };
}

export function matrixOf(rows: number, cols: number, entry: (row: number, col: number) => number): Matrix {
  const result = zeros(rows, cols);
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) result.data[i + j * rows] = entry(i, j);
  return result;
}

export function identity(size: number): Matrix {
  return matrixOf(size, size, (i, j) => (i === j ? 1 : 0));
}

/** `rows` is needed only when there may be no columns. */
export function fromColumns(columns: readonly Vector[], rows: number = columns[0].length): Matrix {
  return { rows, cols: columns.length, data: concatenate(columns) };
}

export function fromRows(rows: readonly Vector[]): Matrix {
  return matrixOf(rows.length, rows[0]?.length ?? 0, (i, j) => rows[i][j]);
}

export function copy(a: Matrix): Matrix {
  return { rows: a.rows, cols: a.cols, data: a.data.slice() };
}

export function at(a: Matrix, row: number, col: number): number {
  return a.data[row + col * a.rows];
}

/** A view: writing to it changes the matrix. */
export function column(a: Matrix, col: number): Float64Array {
  return a.data.subarray(col * a.rows, (col + 1) * a.rows);
}

export function columnsOf(a: Matrix): Float64Array[] {
  return Array.from({ length: a.cols }, (_, j) => column(a, j));
}

/** A view of the columns from `from` up to, but not including, `to`. */
export function columnRange(a: Matrix, from: number, to: number = a.cols): Matrix {
  return { rows: a.rows, cols: to - from, data: a.data.subarray(from * a.rows, to * a.rows) };
}

export function row(a: Matrix, index: number): Float64Array {
  return tabulate(a.cols, (j) => at(a, index, j));
}

export function rowsOf(a: Matrix): Float64Array[] {
  return Array.from({ length: a.rows }, (_, i) => row(a, i));
}

export function diagonal(a: Matrix): Float64Array {
  return tabulate(a.rows, (i) => at(a, i, i));
}

export function submatrix(a: Matrix, rows: Vector, cols: Vector): Matrix {
  const result = zeros(rows.length, cols.length);
  for (let j = 0; j < cols.length; j++) {
    const offset = cols[j] * a.rows;
    for (let i = 0; i < rows.length; i++) result.data[i + j * rows.length] = a.data[offset + rows[i]];
  }
  return result;
}

export function rowsAt(a: Matrix, rows: Vector): Matrix {
  return submatrix(a, rows, range(0, a.cols));
}

export function columnsAt(a: Matrix, cols: Vector): Matrix {
  return fromColumns(
    Array.from(cols, (j) => column(a, j)),
    a.rows,
  );
}

/** [A B …], for matrices with the same number of rows. */
export function sideBySide(...parts: Matrix[]): Matrix {
  const cols = parts.reduce((total, part) => total + part.cols, 0);
  return { rows: parts[0].rows, cols, data: concatenate(parts.map((part) => part.data)) };
}

/** [1 X], n×(k+1). */
export function withIntercept(x: Matrix): Matrix {
  return sideBySide({ rows: x.rows, cols: 1, data: new Float64Array(x.rows).fill(1) }, x);
}

export function transpose({ rows, cols, data }: Matrix): Matrix {
  const result = zeros(cols, rows);
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) result.data[j + i * cols] = data[i + j * rows];
  return result;
}

/** A − B */
export function difference(a: Matrix, b: Matrix): Matrix {
  return { rows: a.rows, cols: a.cols, data: subtract(a.data, b.data) };
}

export function scaled(a: Matrix, factor: number): Matrix {
  const result = copy(a);
  for (let i = 0; i < result.data.length; i++) result.data[i] *= factor;
  return result;
}

/** A·diag(factors), with a factor for each column. */
export function scaledColumns(a: Matrix, factors: Vector): Matrix {
  const result = copy(a);
  for (let j = 0; j < a.cols; j++) for (let i = j * a.rows; i < (j + 1) * a.rows; i++) result.data[i] *= factors[j];
  return result;
}

/** diag(factors)·A, with a factor for each row. */
export function scaledRows({ rows, cols, data }: Matrix, factors: Vector, out: Matrix = zeros(rows, cols)): Matrix {
  const result = out.data;
  for (let j = 0, entry = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++, entry++) result[entry] = data[entry] * factors[i];
  }
  return out;
}

/** diag(factors)·A·diag(factors), for a square A. */
export function scaledBothSides(a: Matrix, factors: Float64Array): Matrix {
  const { rows, data } = copy(a);
  for (let j = 0; j < rows; j++) {
    const factor = factors[j];
    for (let i = 0, entry = j * rows; i < rows; i++, entry++) data[entry] *= factors[i] * factor;
  }
  return { rows, cols: rows, data };
}
