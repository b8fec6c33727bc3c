import { Refusal } from "../../engine/refusal.ts";
import { grouped } from "../../engine/words.ts";

export const MOST_FILE_BYTES = 400 * 2 ** 20;
const MOST_CELLS = 30_000_000;
const MOST_SERIES = 20_000;

export function requireFewCells(cells: number): void {
  if (cells <= MOST_CELLS) return;
  throw new Refusal(`The data is too large: the limit is ${grouped(MOST_CELLS)} cells. Keep fewer rows or series.`);
}

export function requireRoom(rows: number, series: number): void {
  if (series > MOST_SERIES) {
    throw new Refusal(`The data has ${grouped(series)} series, and the limit is ${grouped(MOST_SERIES)}. Keep fewer.`);
  }
  requireFewCells(rows * series);
}

export function tooLargeUnpacked(): Refusal {
  const limit = `${MOST_FILE_BYTES / 2 ** 20} MB`;
  return new Refusal(`The file is too large: unpacked, it is over the limit of ${limit}. Save the part that you need.`);
}
