// Joining a copy of another of the project's datasets.
import { withNames } from "../../../engine/data/formula/parse.ts";
import type { Source } from "../../../main/import/sources.ts";
import type { CommandOutput } from "../../../main/service/commands/index.ts";
import type { JoinedCopy } from "../../../main/store/copies.ts";
import { finalName, freeFileName, type Draft } from "./draft.ts";
import { mergedSources } from "./merge.ts";

type Lent = CommandOutput<"lendDataset">;

/** The name that each of the lent formulas takes here: its own, or `g_2` where `g` is taken. */
function formulaNames(lent: Lent, ours: readonly string[], old?: JoinedCopy): Map<string, string> {
  const names = new Map(Object.entries(old?.formulas ?? {}).filter(([name]) => Object.hasOwn(lent.series, name)));
  const theirs = [...Object.keys(lent.series), ...lent.seriesSources.map(({ name }) => name)];
  for (const name of Object.keys(lent.series).filter((one) => !names.has(one))) {
    const taken = [...ours, ...names.values(), ...theirs.filter((other) => other !== name)];
    let free = name;
    for (let copy = 2; taken.includes(free); copy++) free = `${name}_${copy}`;
    names.set(name, free);
  }
  return names;
}

/**
 * Takes in another dataset's sources and formulas. `columns` are the draft's own. An `old` copy gives way, and passes on
 * the choices that were made for it here.
 */
export function withCopy(draft: Draft, lent: Lent, columns: readonly string[], old?: JoinedCopy): Draft {
  const isOld = ({ file }: Source): boolean => old?.sources.some((source) => source.file === file) ?? false;
  const others = draft.data.filter((source) => !isOld(source));
  const files = new Map<string, { file: string }>();
  for (const name of Object.keys(lent.uploads))
    files.set(name, { file: freeFileName(name, [...others, ...files.values()]) });
  const copied = lent.sources.map((source) => ({ ...source, ...files.get(source.file) }));
  const sources = old ? mergedSources(old.sources, draft.data.filter(isOld), copied) : copied;

  const formulas = formulaNames(lent, [...columns, ...Object.keys(draft.series)], old);
  const names = new Map([
    ...lent.seriesSources.map(({ name, source, ownName }) => [name, finalName(sources[source], ownName)] as const),
    ...formulas,
  ]);
  const theirs = Object.entries(lent.series).map(([name, formula]) => [
    formulas.get(name)!,
    withNames(formula, (used) => names.get(used) ?? used),
  ]);
  // They stand where the old ones stood, ahead of any formula that is built on them.
  const wasCopied = ([name]: string[]): boolean => Object.values(old?.formulas ?? {}).includes(name);
  const entries = Object.entries(draft.series);
  const place = entries.some(wasCopied) ? entries.findIndex(wasCopied) : entries.length;
  const series = entries.filter((entry) => !wasCopied(entry)).toSpliced(place, 0, ...(theirs as [string, string][]));

  const renamed = [...formulas].filter(([name, here]) => name !== here && old?.formulas[name] !== here);
  const copy = { datasetId: lent.id, hash: lent.hash, sources: copied, formulas: Object.fromEntries(formulas) };
  return {
    ...draft,
    data: others.toSpliced(old ? draft.data.findIndex(isOld) : others.length, 0, ...sources),
    series: Object.fromEntries(series),
    uploads: {
      ...draft.uploads,
      ...Object.fromEntries([...files].map(([name, { file }]) => [file, lent.uploads[name]])),
    },
    copies: [...draft.copies.filter((other) => other !== old), copy],
    remarks: [
      ...draft.remarks,
      ...renamed.map(
        ([name, here]) => `The name \`${name}\` is taken, so that formula of “${lent.name}” is \`${here}\` here.`,
      ),
    ],
  };
}
