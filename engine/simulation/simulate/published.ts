// A paper's printed figures, held against the study's own.
import { toJson, type Json, type JsonObject } from "../../output/json.ts";
import { Refusal } from "../../refusal.ts";
import { Random } from "../../stats/random.ts";
import { quoted } from "../../words.ts";
import type { Design } from "../design.ts";
import { designs } from "../designs/index.ts";
import { analysisLabel, type PrintedFigure, type SimulateOptions } from "./options.ts";
import { describeScore, estimateAt, isScore } from "./scores.ts";
import type { Tally } from "./tally.ts";

const MOST_ERRORS = 3;
/** On fewer, the Monte Carlo error is itself too uncertain to judge a match by. */
export const FEWEST_REPLICATIONS = 30;

export interface Comparison {
  /** Indices into `cells`, and into that cell's `analyses`. */
  cell: number;
  analysis: number;
  score: string;
  printed: number;
  value: number;
  /** Of the difference: ours and the paper's together, where the paper gives its replications. */
  error: number;
  /** Null if there are too few replications to tell. */
  matches: boolean | null;
}

type FigureIndex = Pick<Comparison, "cell" | "analysis">;

/** "4.30%" is 0.043, with two decimals as a percentage. */
export function readPrinted(text: string): { value: number; decimals: number; isPercent: boolean } {
  const isPercent = text.endsWith("%");
  const decimals = /\.(\d+)/.exec(text)?.[1].length ?? 0;
  return { value: Number(text.replace("%", "e-2")), decimals, isPercent };
}

/** The cell and the analysis of each figure. Refuses one that the study does not compute. */
export function locateFigures(
  { published, analyses }: SimulateOptions,
  parameters: readonly JsonObject[],
): FigureIndex[] {
  const labels = analyses.map(analysisLabel);
  return (published?.figures ?? []).map(({ at = {}, analysis: label = labels[0], score }, index) => {
    const fault = (text: string): Refusal =>
      new Refusal(
        `Printed figure ${index + 1} ${text}. Change it, or remove \`published\`.`,
        `options.published.figures.${index}`,
      );
    const fits = (cell: JsonObject): boolean =>
      Object.entries(at).every(([name, value]) => JSON.stringify(cell[name]) === JSON.stringify(value));
    const [cell, analysis] = [parameters.findIndex(fits), labels.indexOf(label)];
    if (cell < 0 || cell !== parameters.findLastIndex(fits))
      throw fault(`fits ${cell < 0 ? "no" : "more than one"} cell of the grid`);
    if (analysis < 0) throw fault(`is for "${label}", and the analyses are ${quoted(labels)}`);
    if (!isScore(score, analyses[analysis])) throw fault(`is for \`${score}\`, which is neither a score nor tracked`);
    return { cell, analysis };
  });
}

function compared(
  { score, printed: text }: PrintedFigure,
  place: FigureIndex,
  tally: Tally,
  { analyses, published }: SimulateOptions,
  design: Design,
): Comparison {
  const { value: printed, decimals, isPercent } = readPrinted(text);
  const { value = NaN, se = NaN, count = NaN } = estimateAt(tally, analyses[place.analysis], score) ?? {};
  // A rate that came out as 0 or 1 has no spread of its own, so the printed rate's serves.
  const ours = se === 0 && describeScore(score, design).isRate ? Math.sqrt((printed * (1 - printed)) / count) : se;
  const error = ours * Math.sqrt(1 + count / (published?.replications ?? Infinity));
  const rounding = 0.5 * 10 ** -(decimals + (isPercent ? 2 : 0));
  return {
    ...place,
    score,
    printed,
    value,
    error,
    matches: tally.runs < FEWEST_REPLICATIONS ? null : Math.abs(value - printed) <= MOST_ERRORS * error + rounding,
  };
}

export function compareFigures(
  places: readonly FigureIndex[],
  tallies: readonly Tally[][],
  options: SimulateOptions,
  design: Design,
): Comparison[] | undefined {
  return options.published?.figures.map((figure, i) =>
    compared(figure, places[i], tallies[places[i].cell][places[i].analysis], options, design),
  );
}

function withSortedKeys(value: Json): Json {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (typeof value !== "object" || value === null) return value;
  return Object.keys(value)
    .sort()
    .map((key) => [key, withSortedKeys(value[key])]);
}

/** Of all that decides what a study estimates. Parameters at their defaults are left out, so that new ones can be added. */
export function studyChecksum({ design, grid, analyses, level, benchmark }: SimulateOptions): number {
  const defaults = designs.find(({ id }) => id === design.id)!.parameters.parse({}) as JsonObject;
  const changed = Object.entries(design).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(defaults[key]),
  );
  const study = toJson({ design: Object.fromEntries(changed), grid, analyses, level, benchmark });
  return new Random(0, JSON.stringify(withSortedKeys(study))).below(2 ** 31);
}

/** The options without the paper's figures, if the study is no longer the paper's. */
export function unlessEdited(options: SimulateOptions): SimulateOptions {
  const checksum = options.published?.checksum;
  return checksum === undefined || checksum === studyChecksum(options) ? options : { ...options, published: undefined };
}
