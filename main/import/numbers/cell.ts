// One cell as a number.
import type { Cell } from "../sheet.ts";

export type Decimal = "." | ",";

const PLAIN = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const PLAIN_WITH_COMMA = /^-?\d+(?:,\d+)?$/;
/** Agencies' codes for a value that is withheld: `(D)`, `[c]`, `..C`, `np`. */
const SUPPRESSED =
  /^(?:\((?:[A-Z]|N[AMD]|\*)\)|\[(?:[a-z]{1,2}|low)\]|\.\.[A-Z]|n\.?p\.?|n\.y\.a\.?|[·•×－―]|suppressed|confidential|withheld)$/i;
const GAP =
  /^(?:[-–—.…:*?/_]*|\.[a-z]|: ?[a-z]{1,3}|x|#?n\.? ?\/?[acdm]\.?|#N\/A.*|[(<]na[)>]|-?nan|nat|null|none|nil|missing)$/i;

/** The numbers that publishers put for a missing value. */
const GAP_NUMBERS = [-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.99, -99999, -999999];

const CURRENCY = String.raw`(?:(?:US|R|A|C)?\p{Sc} ?)?`;
const DRESSED = new RegExp(
  String.raw`^(?<open>\()?(?<sign>[-+])? ?${CURRENCY}(?<innerSign>-)?(?<digits>[.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)` +
    String.raw`(?<exponent>[eED][-+]?\d+)?(?<scale>[kKMBT]|bn|mn)?(?<percent> ?%)?(?: ?\p{Sc})?(?<close>\))?(?<minus>-)?` +
    String.raw`(?<flag> [a-z]{1,3}| ?[eprEPR]| [A-F]| ?[*†‡]+| ?\([a-zA-Z]{1,2}\)| ?\[(?:\w{1,3}|note \d+)\]| \d\))?$`,
  "u",
);
const POWERS: Record<string, number> = { k: 3, K: 3, M: 6, mn: 6, B: 9, bn: 9, T: 12 };
const DIGITS: Record<Decimal, RegExp> = {
  ".": /^(?:\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ",": /^(?:\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?$/,
};

export function isGap(cell: Cell): boolean {
  return typeof cell === "number" ? Number.isNaN(cell) : GAP.test(cell) || SUPPRESSED.test(cell);
}

export function isPlainNumber(cell: Cell): boolean {
  return typeof cell === "number" || PLAIN.test(cell);
}

/** The digits of a number and what stands around them: sign, currency, scale, percent sign, flag. */
export function partsOf(text: string): Partial<Record<string, string>> | undefined {
  const simple = text
    .replace(/[¹²³⁰-⁹]+$/, "*")
    .normalize("NFKC")
    .replace(/[−–‐‑]/g, "-");
  const parts = DRESSED.exec(simple.replace(/^(\p{Sc} ?)\(/u, "($1"))?.groups;
  return parts && !parts.open === !parts.close ? parts : undefined;
}

/** NaN unless the cell is a number with this decimal mark. A percentage stays as written: 5% is 5. */
export function numberIn(cell: Cell, decimal: Decimal): number {
  if (typeof cell === "number") return cell;
  if (decimal === "." && PLAIN.test(cell)) return Number(cell);
  if (PLAIN_WITH_COMMA.test(cell) && decimal === ",") return Number(cell.replace(",", "."));
  const { digits, exponent = "e0", scale = "", open, sign, innerSign, minus } = partsOf(cell) ?? {};
  if (!digits || !DIGITS[decimal].test(digits)) return NaN;
  const bare = digits.replace(decimal === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
  const size = Number(`${bare}e${Number(exponent.slice(1)) + (POWERS[scale] ?? 0)}`);
  return open || innerSign || minus || sign === "-" ? -size : size;
}

/** With either decimal mark. */
export function isNumber(cell: Cell): boolean {
  return cell !== "" && !(Number.isNaN(numberIn(cell, ".")) && Number.isNaN(numberIn(cell, ",")));
}

export function isWord(cell: Cell): boolean {
  return !isGap(cell) && !isNumber(cell);
}

/** The entries that may be codes for a gap. There are none in a column that has other values as low. */
export function suspectCodes(values: Float64Array): number[] {
  const low: number[] = [];
  for (let row = 0; row < values.length; row++) if (values[row] < -90) low.push(values[row]);
  return low.every((value) => GAP_NUMBERS.includes(value)) ? low : [];
}
