export interface Tolerance {
  rel: number;
  abs: number;
}

/** Where `got` first departs from `want`, in words; null if nowhere. Keys that only `got` has are let pass. */
export function firstDifference(
  got: unknown,
  want: unknown,
  tolerance: Tolerance,
  path: string = "values",
): string | null {
  const mismatch = (): string =>
    `${path} is ${JSON.stringify(got)?.slice(0, 60)}, not ${JSON.stringify(want)?.slice(0, 60)}`;
  if (typeof want === "number" && typeof got === "number") {
    return Math.abs(got - want) <= tolerance.abs + tolerance.rel * Math.abs(want) ? null : mismatch();
  }
  if (typeof want !== "object" || want === null || typeof got !== "object" || got === null)
    return got === want ? null : mismatch();
  if (Array.isArray(want) && Array.isArray(got) && got.length !== want.length) {
    return `${path} has ${got.length} entries, not ${want.length}`;
  }
  for (const [key, inner] of Object.entries(want)) {
    const difference = firstDifference((got as Record<string, unknown>)[key], inner, tolerance, `${path}.${key}`);
    if (difference) return difference;
  }
  return null;
}

function numbersIn(value: unknown): (number | null)[] | null {
  const leaves = [value].flat(Infinity);
  return leaves.every((leaf) => typeof leaf === "number" || leaf === null) ? leaves : null;
}

function distance(a: unknown, b: unknown): number {
  const [x, y] = [numbersIn(a), numbersIn(b)];
  if (!x || !y || x.length !== y.length) return Infinity;
  return Math.sqrt(x.reduce<number>((total, value, i) => total + ((value ?? 0) - (y[i] ?? 0)) ** 2, 0));
}

/**
 * The same, for results of random draws: a number or a list of them may also differ by up to eight times as much as
 * `got` does from `others`, which are the results of other seeds. What no seed changes gets no such allowance.
 */
export function firstDifferenceBeyondChance(
  got: unknown,
  want: unknown,
  others: readonly unknown[],
  tolerance: Tolerance,
  path: string = "values",
): string | null {
  const difference = firstDifference(got, want, tolerance, path);
  const varying = others.filter((other) => firstDifference(got, other, tolerance));
  if (!difference || varying.length === 0) return difference;
  if (numbersIn(want))
    return varying.some((other) => distance(got, want) <= 8 * distance(got, other)) ? null : difference;
  if (typeof want !== "object" || want === null) return null;
  const inside = (value: unknown, key: string): unknown => (value as Record<string, unknown> | null | undefined)?.[key];
  for (const [key, inner] of Object.entries(want)) {
    const alternatives = varying.map((other) => inside(other, key));
    const found = firstDifferenceBeyondChance(inside(got, key), inner, alternatives, tolerance, `${path}.${key}`);
    if (found) return found;
  }
  return null;
}
