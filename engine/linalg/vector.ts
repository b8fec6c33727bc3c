/** Any list of numbers that is only read. */
export type Vector = ArrayLike<number>;

/** The vector with entries `entry(0)`, …, `entry(length − 1)`. */
export function tabulate(length: number, entry: (index: number) => number): Float64Array {
  const result = new Float64Array(Math.max(length, 0));
  for (let i = 0; i < length; i++) result[i] = entry(i);
  return result;
}

export function mapped(x: Vector, transform: (value: number, index: number) => number): Float64Array {
  return tabulate(x.length, (i) => transform(x[i], i));
}

/** A plain array. `Array.from` would box every number, which is several times slower. */
export function asList(x: Vector): number[] {
  const result = new Array<number>(x.length);
  for (let i = 0, n = x.length; i < n; i++) result[i] = x[i];
  return result;
}

/** The whole numbers from `from` up to, but not including, `to`. */
export function range(from: number, to: number): number[] {
  const result: number[] = [];
  for (let i = from; i < to; i++) result.push(i);
  return result;
}

export function pick(x: Vector, indices: Vector): Float64Array {
  const result = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) result[i] = x[indices[i]];
  return result;
}

/** The inverse of `pick`: a vector of the given length with `values` at `indices`, and 0 elsewhere. */
export function scattered(length: number, indices: Vector, values: Vector): Float64Array {
  const result = new Float64Array(length);
  for (let i = 0; i < indices.length; i++) result[indices[i]] = values[i];
  return result;
}

export function concatenate(parts: readonly Vector[]): Float64Array {
  const result = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    result.set(part, offset);
    offset += part.length;
  }
  return result;
}

export function sum(x: Vector): number {
  let total = 0;
  for (let i = 0, n = x.length; i < n; i++) total += x[i];
  return total;
}

export function dot(x: Vector, y: Vector): number {
  let total = 0;
  for (let i = 0, n = x.length; i < n; i++) total += x[i] * y[i];
  return total;
}

export function sumOfSquares(x: Vector): number {
  return dot(x, x);
}

export function subtract(x: Vector, y: Vector): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0, n = x.length; i < n; i++) result[i] = x[i] - y[i];
  return result;
}

/** x∘y, entry by entry. With one argument, the squares of x. */
export function hadamard(x: Vector, y: Vector = x): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0, n = x.length; i < n; i++) result[i] = x[i] * y[i];
  return result;
}

export function reciprocals(x: Vector): Float64Array {
  return mapped(x, (value) => 1 / value);
}

/** y ← y + weight·x, in place. */
export function addScaled(y: Float64Array, weight: number, x: Vector): void {
  for (let i = 0, n = y.length; i < n; i++) y[i] += weight * x[i];
}

/** Running totals with a leading 0, so that entries i…j−1 of x add up to `result[j] − result[i]`. */
export function prefixSums(x: Vector): Float64Array {
  const result = new Float64Array(x.length + 1);
  for (let i = 0; i < x.length; i++) result[i + 1] = result[i] + x[i];
  return result;
}

export function cumulativeSums(x: Vector): Float64Array {
  return prefixSums(x).subarray(1);
}

/** The index of the smallest entry, the first on ties. NaN never wins; −1 if there is nothing else. */
export function argMin(x: Vector): number {
  let best = -1;
  for (let i = 0; i < x.length; i++) if (best < 0 ? !Number.isNaN(x[i]) : x[i] < x[best]) best = i;
  return best;
}

export function argMax(x: Vector): number {
  return argMin(mapped(x, (value) => -value));
}

/** The indices of the `count` entries that are largest in absolute value, largest first. */
export function indicesOfLargest(
  values: Vector,
  count: number,
  among: readonly number[] = range(0, values.length),
): number[] {
  return among.toSorted((i, j) => Math.abs(values[j]) - Math.abs(values[i])).slice(0, count);
}

export function minimum(x: Vector): number {
  return x[argMin(x)] ?? NaN;
}

export function maximum(x: Vector): number {
  return x[argMax(x)] ?? NaN;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}

/** The indices of the entries that are not 0. */
export function nonzero(values: Float64Array): number[] {
  return [...values.keys()].filter((j) => values[j] !== 0);
}

/** 1 at the given indices, and 0 elsewhere. */
export function indicator(length: number, indices: readonly number[]): Float64Array {
  const result = new Float64Array(length);
  for (const index of indices) result[index] = 1;
  return result;
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
