import { quoted } from "../../engine/words.ts";
import { typedWords } from "../form/typed.ts";

/** The series that a typed list names, and a sentence on each name that was not taken as it stands. */
export function seriesTyped(text: string, names: readonly string[]): { found: string[]; remarks: string[] } {
  const known = new Set(names);
  const byLowerCase = Map.groupBy(names, (name) => name.toLowerCase());
  const [found, unknown, remarks]: string[][] = [[], [], []];
  for (const word of new Set(typedWords(text))) {
    const alike = known.has(word) ? [word] : (byLowerCase.get(word.toLowerCase()) ?? []);
    if (alike.length === 0) unknown.push(word);
    else if (alike.length > 1) remarks.push(`\`${word}\` could be any of ${quoted(alike)}, so it is left out.`);
    else {
      found.push(alike[0]);
      if (alike[0] !== word) remarks.push(`\`${word}\` is taken as \`${alike[0]}\`.`);
    }
  }
  if (unknown.length > 0)
    remarks.push(`No series is named ${quoted(unknown)}, so ${unknown.length > 1 ? "they are" : "it is"} left out.`);
  return { found: [...new Set(found)], remarks };
}
