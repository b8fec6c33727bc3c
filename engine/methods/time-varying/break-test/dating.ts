// The dynamic programme of Bai and Perron (2003). It never holds the table of all segments' SSRs.
import type { Matrix } from "../../../linalg/matrix.ts";
import { clamp, range, tabulate } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { RecursiveLeastSquares, recursiveSsr } from "./recursive-least-squares.ts";

/** Entry m + b·(M + 1) is about the first b dates with m breaks: the least SSR, D_m(b), and the last break. */
interface Partitions {
  ssr: Float64Array;
  lastBreak: Int32Array;
}

interface DatingProblem {
  data: Matrix;
  /** g: the fewest rows in a regime. */
  minSegment: number;
  /** M + 1 */
  counts: number;
}

function emptyPartitions({ data, counts }: DatingProblem): Partitions {
  const length = (data.cols + 1) * counts;
  return { ssr: new Float64Array(length).fill(Infinity), lastBreak: new Int32Array(length) };
}

/** Bellman's step: tries each regime that starts after `start` dates as the last, after the least SSRs `known`. */
function extend(search: DatingProblem, known: Float64Array, start: number, { ssr, lastBreak }: Partitions): void {
  const { data, minSegment, counts } = search;
  const segment = new RecursiveLeastSquares(data);
  const most = Math.min(Math.floor(start / minSegment), counts - 1);
  for (let end = start + 1; end <= data.cols; end++) {
    segment.add(end - 1);
    if (end - start < minSegment || (end > data.cols - minSegment && end < data.cols)) continue;
    const own = segment.ssr();
    for (let m = 1, entry = end * counts + 1; m <= most; m++, entry++) {
      const total = known[start * counts + m - 1] + own;
      if (!(total < ssr[entry])) continue;
      ssr[entry] = total;
      lastBreak[entry] = start;
    }
  }
}

function merge(best: Partitions, { ssr, lastBreak }: Partitions): void {
  for (let entry = 0; entry < ssr.length; entry++) {
    if (!(ssr[entry] < best.ssr[entry])) continue;
    best.ssr[entry] = ssr[entry];
    best.lastBreak[entry] = lastBreak[entry];
  }
}

/** An optimal partition depends only on breaks at least g dates earlier, so g break dates can be tried in parallel. */
function optimalPartitions(search: DatingProblem, run: Run): Partitions {
  const { data, minSegment, counts } = search;
  const best = emptyPartitions(search);
  recursiveSsr(data, "start").forEach((ssr, end) => (best.ssr[end * counts] = ssr));
  const passes = counts > 1 ? Math.floor(data.cols / minSegment) - 1 : 0;
  const count = clamp(Math.floor((minSegment * data.cols * data.rows ** 2) / 1e7), 1, 16);
  for (let pass = 1; pass <= passes; pass++) {
    const [first, length] = [pass * minSegment, Math.min(minSegment, data.cols + 1 - (pass + 1) * minSegment)];
    const edge = (chunk: number): number => first + Math.floor((chunk * length) / count);
    const compute = (chunk: number): Partitions => {
      const found = emptyPartitions(search);
      for (const start of range(edge(chunk), edge(chunk + 1))) extend(search, best.ssr, start, found);
      return found;
    };
    for (const found of run.map({ label: `Dating the breaks, pass ${pass} of ${passes}`, count, compute }))
      merge(best, found);
  }
  return best;
}

interface BreakDating {
  /** For 0…M breaks. Infinite where no partition has regimes of full rank. */
  ssr: Float64Array;
  bic: Float64Array;
  /** The last row of each regime but the last, counted from 1. */
  breakRows(count: number): number[];
}

export function dateBreaks(data: Matrix, minSegment: number, maxBreaks: number, run: Run): BreakDating {
  const { rows: k, cols: n } = data;
  const counts = maxBreaks + 1;
  const best = optimalPartitions({ data, minSegment, counts }, run);
  const before = (end: number, m: number): number[] => {
    const last = best.lastBreak[end * counts + m];
    return m === 0 ? [] : [...before(last, m - 1), last];
  };
  const ssr = best.ssr.slice(n * counts);
  // Regimes that fit exactly differ only by rounding, which must not decide how many there are.
  const floored = (m: number): number => Math.max(ssr[m], 1e-20 * ssr[0]);
  const bic = tabulate(
    counts,
    (m) => n * (Math.log((2 * Math.PI * floored(m)) / n) + 1) + (k + 1) * (m + 1) * Math.log(n),
  );
  return { ssr, bic, breakRows: (count) => before(n, count) };
}
