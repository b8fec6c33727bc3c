import { grouped } from "../words.ts";

export const NUMBER_STYLES = ["number", "fixed", "integer", "percent", "p"] as const;

/**
 * How to write a number. `digits` counts significant digits for `number` (4 by default), and decimals for `fixed` (2)
 * and `percent` (1), which takes a fraction.
 */
export interface NumberFormat {
  style?: (typeof NUMBER_STYLES)[number];
  digits?: number;
}

type Figure = number | null | undefined;

/** Stands for a number that could not be computed. */
const NO_VALUE = "–";

function isFigure(value: Figure): value is number {
  return Number.isFinite(value);
}

/** A true minus sign, and none on a value that rounds to zero. */
function signed(text: string): string {
  return /[1-9]/.test(text) ? text.replaceAll("-", "−") : text.replace("-", "");
}

export function fixed(value: Figure, decimals: number = 2): string {
  return isFigure(value) ? signed(value.toFixed(decimals)) : NO_VALUE;
}

export function significant(value: Figure, digits: number = 3): string {
  if (!isFigure(value)) return NO_VALUE;
  if (value === 0) return "0";
  const magnitude = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(digits)))));
  if (magnitude < -5 || magnitude > 8) return signed(value.toExponential(digits - 1).replace("+", ""));
  return fixed(value, Math.max(digits - 1 - magnitude, 0));
}

export function percent(fraction: Figure, decimals: number = 1): string {
  return isFigure(fraction) ? `${fixed(100 * fraction, decimals)}%` : NO_VALUE;
}

/** What a p-value too small to write is said to lie below. A share of 0 among few `draws` shows only p < 1/draws, which is rounded as a share of 1 would be. */
export function pBound(draws: number): number {
  return Math.max(Math.round(1000 / draws), 1) / 1000;
}

/** For a sentence: "p = 0.22", "p = 0.002", "p < 0.001". Give `draws` where the p-value is a share of so many. */
export function pEquals(pValue: Figure, draws: number = Infinity): string {
  if (!isFigure(pValue)) return "no p-value";
  return pValue < 0.001 ? `p < ${pBound(draws)}` : `p = ${pValue.toFixed(pValue < 0.095 ? 3 : 2)}`;
}

export function formatNumber(value: Figure, { style = "number", digits }: NumberFormat = {}): string {
  if (!isFigure(value)) return NO_VALUE;
  if (style === "integer") return signed(grouped(value));
  if (style === "percent") return percent(value, digits);
  if (style === "fixed") return fixed(value, digits);
  if (style === "p") return value < 0.001 ? "<0.001" : fixed(value, 3);
  return significant(value, digits ?? 4);
}
