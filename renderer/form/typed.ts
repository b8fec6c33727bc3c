// Numbers and lists as people type them. Text that has two readings is given neither.

/** What the text stands for, or a sentence on why it cannot be read. */
export type Typed<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: string };

type Entry = number | string;

const LONGEST_RANGE = 10_000;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** The whole part, the mark between its thousands, and the decimals after another mark. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([,.'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const FIGURES = /^[\d\s.,:e+−–-]+$/i;

function finite(text: string): number | undefined {
  return PLAIN.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** Takes a decimal point or comma, marks between thousands, and any minus sign. In a `whole` number, 1,250 is 1250. */
export function typedNumber(typed: string, { whole = false } = {}): Typed<number> {
  const text = typed.trim().replace(/[−–]/g, "-");
  const [, digits, mark, decimals = ""] = GROUPED.exec(text) ?? [];
  const mayBeDecimal = !whole && /^[+-]?\d+[.,]\d+$/.test(text);
  if (digits && !mayBeDecimal) return { value: Number(`${digits.replaceAll(mark, "")}.${decimals}`) };
  const value = finite(text.replace(",", "."));
  if (value === undefined) return { problem: `“${typed.trim()}” is not a number.` };
  if (mark !== ",") return { value };
  return { problem: `“${text}” could be ${text.replace(",", "")} or ${value}. Write the one that you mean.` };
}

/** A number, a range such as "1..4", or else text. */
function entriesOf(word: string): Typed<Entry[]> {
  const [from, to] = /^(\d+)(?:\.\.|:)(\d+)$/.exec(word)?.slice(1).map(Number) ?? [];
  if (to >= from && to - from < LONGEST_RANGE) {
    return { value: Array.from({ length: to - from + 1 }, (_, i) => from + i) };
  }
  const number = typedNumber(word);
  if (number.problem === undefined) return { value: [number.value] };
  return /^[+−–-]?\d+,\d+$/.test(word) ? number : { value: [word] };
}

function joined(parts: readonly Typed<Entry[]>[]): Typed<Entry[]> {
  return parts.find(({ problem }) => problem) ?? { value: parts.flatMap(({ value }) => value!) };
}

/** A word whose commas have no space after them. They are decimal marks only where something shows it. */
function entriesAtCommas(word: string, hasSemicolons: boolean): Typed<Entry[]> {
  const parts = word.split(",").filter(Boolean);
  const hasLeadingZero = parts.slice(1).some((part) => /^0\d+$/.test(part));
  if (/^[+−–-]?\d+,\d+(e[+-]?\d+)?$/i.test(word)) {
    if (hasSemicolons || hasLeadingZero || !/^\d+,\d+$/.test(word)) return entriesOf(word);
    return {
      problem: `“${word}” could be one number or two. Write “${parts.join(".")}” for one, or “${parts.join(", ")}” for two.`,
    };
  }
  const { value } = typedNumber(word);
  if (value !== undefined && (hasSemicolons || hasLeadingZero)) return { value: [value] };
  if (!hasLeadingZero || !FIGURES.test(word)) return joined(parts.map(entriesOf));
  return { problem: `The commas in “${word}” are unclear. Put a semicolon between one number and the next.` };
}

/** Numbers and words, with commas or semicolons between them. Between numbers a space will do. */
export function typedList(typed: string): Typed<Entry[]> {
  const words = typed
    .split(/[;\n\t]|,(?=\s|$)/)
    .map((piece) => piece.trim())
    .flatMap((piece) => (FIGURES.test(piece) ? piece.split(/\s+/) : piece))
    .filter(Boolean);
  // In "0,1 0,5" the spaces part the numbers, as semicolons would.
  const isParted = typed.includes(";") || (words.length > 1 && !/,\s/.test(typed));
  return joined(words.map((word) => entriesAtCommas(word, isParted)));
}

/** Names or dates, which are never numbers. */
export function typedWords(typed: string): string[] {
  return typed
    .split(/[,;\n\t]/)
    .map((word) => word.trim())
    .filter(Boolean);
}
