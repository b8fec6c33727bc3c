import { dateAt, datesOf, spanOf } from "../../engine/data/calendar.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import { maximum, minimum } from "../../engine/linalg/vector.ts";
import { formatNumber } from "../../engine/output/format.ts";
import { toJson } from "../../engine/output/json.ts";
import { mean, observed } from "../../engine/stats/moments.ts";
import { counted } from "../../engine/words.ts";
import { readJobData } from "../import/job-data.ts";
import { printable, textTable, wrapped } from "./terminal.ts";

function summaryTable({ calendar, series }: Dataset): string {
  const rows = series.map(({ name, values }) => {
    const present = observed(values);
    if (present.length === 0) return [name, "", "", "0", "", "", ""];
    const ends = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
    const figures = [mean(present), minimum(present), maximum(present)].map((value) => formatNumber(value));
    return [name, ...ends.map((row) => dateAt(calendar, row)), String(present.length), ...figures];
  });
  return textTable(["Series", "From", "To", "Values", "Mean", "Lowest", "Highest"], rows, [
    false,
    false,
    false,
    true,
    true,
    true,
    true,
  ]);
}

export async function inspect(file: string, { table, json }: { table?: string; json?: boolean }): Promise<void> {
  const { loaded } = (await readJobData({ job: { data: { file, table } }, folder: "." }))!;
  const { calendar, series } = loaded.dataset;
  const notes = [...loaded.notes, ...loaded.warnings];
  if (json) {
    const columns = series.map(({ name, values }) => ({ name, values }));
    console.log(JSON.stringify(toJson({ frequency: calendar.frequency, dates: datesOf(calendar), columns, notes })));
    return;
  }
  const size = `${counted(series.length, "series", "series")}, ${counted(calendar.periods.length, "row")}`;
  const heading = `${size}, ${calendar.frequency}, ${spanOf(calendar)}`;
  console.log(printable([heading, ...notes.map(wrapped), "", summaryTable(loaded.dataset)].join("\n")));
}
