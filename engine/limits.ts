// How large a job may be. A method reckons its cost from the sizes alone, and asks here before it spends anything.
import { Refusal } from "./refusal.ts";

export interface Cost {
  /** Held at once, in doubles. */
  numbers: number;
  /** Multiplications and additions, roughly. */
  operations: number;
  /** Numbers in the result, which has to fit in one string of JSON. */
  published: number;
}

/** A gigabyte, some hours of one core, and about 400 MB of text. */
const MOST: Cost = { numbers: 2 ** 27, operations: 1e13, published: 2e7 };

/** Runs that are set side by side. */
export const MOST_COMPARED = 12;

const TOO_MUCH_MEMORY = "This job would need too much memory.";
export const SHRINK = "Use fewer series, rows, lags or draws.";

/** Refuses a job that costs too much. `advice` says what to reduce, and `field` where it stands in the job. */
export function requireFeasible(cost: Partial<Cost>, advice: string, field?: string): void {
  const { numbers = 0, operations = 0, published = 0 } = cost;
  if (numbers > MOST.numbers) throw new Refusal(`${TOO_MUCH_MEMORY} ${advice}`, field);
  if (published > MOST.published) throw new Refusal(`The result would be too large to keep. ${advice}`, field);
  if (operations > MOST.operations) throw new Refusal(`This job would run for many hours. ${advice}`, field);
}

/** How many numbers and texts a value holds, at any depth. */
export function countEntries(value: unknown): number {
  if (typeof value !== "object" || value === null) return 1;
  if (ArrayBuffer.isView(value)) return (value as Float64Array).length;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return parts.reduce<number>((count, part) => count + countEntries(part), 0);
}

/** A length that is negative or not a number is a bug, and does not match. */
const FAILED_ALLOCATION =
  /allocation failed|Invalid typed array length: \d{10}|Invalid string length|create a string longer|WebAssembly.*memory/i;

/** The last resort, for a cost that nothing foresaw: a failed allocation as a refusal, and any other error as it is. */
export function refusalIfTooLarge(error: unknown): unknown {
  const mayBe = error instanceof Error && !(error instanceof Refusal) && error.name !== "RuntimeError";
  return mayBe && FAILED_ALLOCATION.test(error.message) ? new Refusal(`${TOO_MUCH_MEMORY} ${SHRINK}`) : error;
}
