// The Epanechnikov kernel is a quadratic, so the sums over any window follow from running sums of powers of position.
import { zeros } from "../../../linalg/matrix.ts";
import { mapped } from "../../../linalg/vector.ts";
import { countBelow } from "../../../stats/quantiles.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import type { KernelSums, KernelWeights, KernelWindow } from "./kernel-weights.ts";

const PEAK = KERNELS.epanechnikov.density(0);

/** Windows over rows that are sorted by position. Each holds the rows from `starts` up to, not including, `ends`. */
interface Windows {
  positions: Float64Array;
  centres: Float64Array;
  widths: Float64Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** Windows that share running sums. Powers are taken about an anchor within a width of each, so no digits are lost. */
interface Cluster {
  anchor: number;
  from: number;
  to: number;
  members: number[];
}

function clusterWindows({ centres, widths, starts, ends }: Windows): Cluster[] {
  const byWidth = new Map<number, Map<number, Cluster>>();
  for (let point = 0; point < centres.length; point++) {
    const cell = 2 ** Math.floor(Math.log2(widths[point]));
    const index = Math.floor(centres[point] / cell);
    const byCell = byWidth.get(cell) ?? byWidth.set(cell, new Map()).get(cell)!;
    const cluster = byCell.get(index) ?? { anchor: centres[point], from: Infinity, to: 0, members: [] };
    cluster.from = Math.min(cluster.from, starts[point]);
    cluster.to = Math.max(cluster.to, ends[point]);
    cluster.members.push(point);
    byCell.set(index, cluster);
  }
  return [...byWidth.values()].flatMap((byCell) => [...byCell.values()]);
}

/** Running sums of dᵠ·s for q = 0…4, five to a row, d being the distance from the anchor. */
function accumulate(positions: Float64Array, { anchor, from, to }: Cluster, s: Float64Array, out: Float64Array): void {
  for (let row = from, slot = 0; row < to; row++) {
    const distance = positions[row] - anchor;
    for (let q = 0, term = s[row]; q < 5; q++, slot++, term *= distance) out[slot + 5] = out[slot] + term;
  }
}

/** Moves the running sums to each window's own centre and width, and writes its sums of orders 0, 1 and 2. */
function recentreSums(windows: Windows, cluster: Cluster, running: Float64Array, out: (Float64Array | null)[]): void {
  const [level, first, second] = out;
  for (const point of cluster.members) {
    const low = 5 * (windows.starts[point] - cluster.from);
    const high = 5 * (windows.ends[point] - cluster.from);
    const d = cluster.anchor - windows.centres[point];
    const unit = 1 / windows.widths[point];
    const square = unit * unit;
    const s0 = running[high] - running[low];
    const s1 = running[high + 1] - running[low + 1];
    const s2 = running[high + 2] - running[low + 2];
    const s3 = running[high + 3] - running[low + 3];
    const s4 = running[high + 4] - running[low + 4];
    const m2 = s2 + d * (2 * s1 + d * s0);
    if (level) level[point] = PEAK * (s0 - square * m2);
    if (first) first[point] = PEAK * unit * (s1 + d * s0 - square * (s3 + d * (3 * s2 + d * (3 * s1 + d * s0))));
    if (second)
      second[point] = PEAK * square * (m2 - square * (s4 + d * (4 * s3 + d * (6 * s2 + d * (4 * s1 + d * s0)))));
  }
}

function epanechnikovSums(windows: Windows): KernelSums {
  const { positions, centres } = windows;
  const clusters = clusterWindows(windows);
  const running = new Float64Array(5 * (positions.length + 1));
  const points = centres.length;
  return ({ rows, cols, data }, orders) => {
    const sums = orders.map(() => zeros(points, cols));
    for (let j = 0; j < cols; j++) {
      const series = data.subarray(j * rows, (j + 1) * rows);
      const out = [0, 1, 2].map((order) => sums[orders.indexOf(order)]?.data.subarray(j * points) ?? null);
      for (const cluster of clusters) {
        accumulate(positions, cluster, series, running);
        recentreSums(windows, cluster, running, out);
      }
    }
    return sums;
  };
}

/** Epanechnikov weights on rows with rising `positions`, at any centres, each with a width of its own. */
export function epanechnikovKernel(
  positions: Float64Array,
  centres: Float64Array,
  widths: Float64Array,
): KernelWeights {
  const starts = Int32Array.from(centres, (centre, i) => countBelow(positions, centre - widths[i]));
  const ends = Int32Array.from(centres, (centre, i) => countBelow(positions, centre + widths[i]));
  const around = (point: number): KernelWindow => {
    const inside = positions.subarray(starts[point], ends[point]);
    const offsets = mapped(inside, (position) => (position - centres[point]) / widths[point]);
    return { from: starts[point], weights: offsets.map(KERNELS.epanechnikov.density), offsets };
  };
  return { points: centres.length, around, fastSums: epanechnikovSums({ positions, centres, widths, starts, ends }) };
}
