import { requireFeasible } from "../../../limits.ts";
import { range } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import type { Random } from "../../../stats/random.ts";

/** C(count, size), or Infinity once it passes `limit`. */
function combinations(count: number, size: number, limit: number): number {
  let result = 1;
  for (let i = 1; i <= Math.min(size, count - size); i++) {
    result = Math.round((result * (count - i + 1)) / i);
    if (result > limit) return Infinity;
  }
  return result;
}

/** Distinct subsets, each uniform and in rising order, end to end. */
function drawSubsets(count: number, size: number, wanted: number, random: Random): Int32Array {
  const drawn = new Int32Array(wanted * size);
  const pool = Int32Array.from(range(0, count));
  const seen = new Set<string>();
  while (seen.size < wanted) {
    for (let a = 0; a < size; a++) {
      const b = a + random.below(count - a);
      [pool[a], pool[b]] = [pool[b], pool[a]];
    }
    const members = pool.slice(0, size).sort();
    drawn.set(members, seen.size * size);
    seen.add(members.join());
  }
  return drawn;
}

/** Steps to the next subset in dictionary order; false after the last. */
function nextCombination(members: Int32Array, count: number): boolean {
  let a = members.length - 1;
  while (a >= 0 && members[a] === count - members.length + a) a--;
  if (a < 0) return false;
  for (let next = members[a] + 1; a < members.length; a++) members[a] = next++;
  return true;
}

/** The subsets that stand for each size: all of them, or `maxModels` that depend on the seed and the size alone. */
export class Subsets {
  readonly count: number;
  private readonly maxModels: number;
  private readonly run: Run;
  private readonly drawn: Int32Array[] = [];

  constructor(count: number, maxModels: number, run: Run) {
    this.count = count;
    this.maxModels = maxModels;
    this.run = run;
  }

  isComplete(size: number): boolean {
    return combinations(this.count, size, this.maxModels) <= this.maxModels;
  }

  howMany(size: number): number {
    return Math.min(combinations(this.count, size, this.maxModels), this.maxModels);
  }

  /** Refuses what would not fit in memory, or take many hours when done `times` over. */
  requireFeasible(sizes: readonly number[], times: number): void {
    let [stored, operations] = [0, 0];
    for (const size of sizes) {
      if (!this.isComplete(size)) stored += this.maxModels * (size + 2);
      operations += times * this.howMany(size) * (20 + size ** 3 / 6);
    }
    requireFeasible(
      { numbers: 6 * stored, operations },
      "Lower `maxModels`, `maxK` or `k`: a few thousand drawn at random forecast as well as all.",
      "options.maxModels",
    );
  }

  /** `members` is written over after each visit. */
  forEach(size: number, visit: (members: Int32Array) => void): void {
    const members = Int32Array.from(range(0, size));
    if (this.isComplete(size)) {
      do visit(members);
      while (nextCombination(members, this.count));
      return;
    }
    const drawn = (this.drawn[size] ??= drawSubsets(
      this.count,
      size,
      this.maxModels,
      this.run.random("subsets", size),
    ));
    for (let start = 0; start < drawn.length; start += size) {
      for (let a = 0; a < size; a++) members[a] = drawn[start + a];
      visit(members);
    }
  }
}
