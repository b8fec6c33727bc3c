// The marks that refer a name to a footnote, and are no part of it.
import { spellingOf } from "../dates/spellings.ts";
import { isNumber } from "../numbers/cell.ts";
import type { Reading } from "../reading.ts";
import { excerpt, filled, type Sheet } from "../sheet.ts";

const ROWS_SEARCHED = 200;
/** `1)`, `1/`, `\1\`, `[note 1]`, and a raised number after a word that is too long to be a unit such as km². */
const CERTAIN =
  /(?<![([][^)\]]*|[\d.,/])\d\d?\)|(?<= )\d\d?\/(?= |$)|\\\d\d?(?:,\d\d?)*\\|\[(?:foot)?notes? [\d, ]+\]|(?<=\p{L}{4} ?)[¹²³⁰⁴-⁹]+⁾?/giu;
/** A last number that may be a mark: in brackets, raised, after a space, or run into a word. */
const POSSIBLE = /(?: ?[([](\d\d?)[)\]]| ?([¹²³⁰⁴-⁹]+)|,? (\d\d?)|(?<=\p{Ll}{4}|\))(\d\d?))$/u;

/** The numbers of the notes at the foot of a sheet. */
function footnoteNumbers({ rows }: Sheet): Set<string> {
  const notes = rows.slice(-ROWS_SEARCHED).map(filled);
  return new Set(
    notes
      .filter((cells) => !cells.slice(1).some(isNumber) && !spellingOf(String(cells[0])))
      .flatMap(
        (cells) =>
          /^[([\\]?(\d\d?)(?:[).:/\]\\] ?\p{L}| ?\p{Lu})[^ ]* \S/u.exec(cells.join(" ").normalize("NFKC"))?.[1] ?? [],
      ),
  );
}

function unmarked(name: string, numbers: ReadonlySet<string>): string {
  const match = POSSIBLE.exec(name);
  const isMark = match && match.index > 0 && numbers.has(match.slice(1).join("").normalize("NFKC"));
  return isMark ? unmarked(name.slice(0, match.index), numbers) : name;
}

/** Names keep their marks where nothing else tells them apart, as with `Decile 1` beside `Decile 2`. */
export function withoutFootnotes(names: readonly string[], sheet: Sheet, { remarks }: Reading): string[] {
  const numbers = footnoteNumbers(sheet);
  const distinct = [...new Set(names)];
  const stem = (name: string): string => name.replace(/[^\p{L})]+$/u, "");
  const stems = Map.groupBy(distinct, stem);
  const shorten = (name: string): string => {
    const plain = name.replace(CERTAIN, "").replace(/ +/g, " ").trim();
    return stems.get(stem(name))!.length > 1 ? plain : unmarked(plain, numbers);
  };
  const changes = new Map<string, string>();
  for (const [short, [name, ...others]] of Map.groupBy(distinct, shorten)) {
    if (others.length === 0 && short !== name && /\p{L}/u.test(short)) changes.set(name, short);
  }
  const [first] = changes.keys();
  if (changes.size > 0) remarks.push(`Footnote marks were dropped from the names, as in ${excerpt(first)}.`);
  return names.map((name) => changes.get(name) ?? name);
}
