// Series that a result offers to the project. They are stored as a CSV file, like any other source of data.
import * as z from "zod";
import type { OfferBlock } from "../../../engine/output/blocks.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { sourcesOf } from "../../import/sources.ts";
import type { DatasetSummary } from "../../store/datasets.ts";
import { unusedName } from "../../store/portable.ts";
import { change, rowId } from "../command.ts";
import type { Workspace } from "../workspace.ts";
import { storeData } from "./import.ts";

function csvOf({ dates, series }: OfferBlock, names: readonly string[], dated: boolean): Uint8Array {
  const header = names.map((name) => `"${name.replaceAll('"', '""')}"`);
  const rows = dates.map((_, row) => series.map(({ values }) => values[row] ?? "NaN"));
  const lines = [header, ...rows].map((cells, i) =>
    [...(dated ? [i === 0 ? "date" : dates[i - 1]] : []), ...cells].join(","),
  );
  return new TextEncoder().encode(`${lines.join("\n")}\n`);
}

/** Undated rows are joined by position, so a series that covers only some needs blanks for the others. */
function overEveryRow(offer: OfferBlock, rows: number): OfferBlock {
  const dates = Array.from({ length: rows }, (_, row) => String(row + 1));
  const place = new Map(offer.dates.map((date, i) => [date, i]));
  const series = offer.series.map(({ name, values }) => ({
    name,
    values: dates.map((date) => values[place.get(date) ?? -1] ?? null),
  }));
  return { ...offer, dates, series };
}

function addEstimates(
  workspace: Workspace,
  datasetId: number,
  runId: number,
  offer: OfferBlock,
): Promise<DatasetSummary> {
  const { datasets } = workspace.project;
  const { versionId, frequency, rows } = datasets.current(datasetId);
  const { sources, series } = datasets.provenance(versionId);
  const files = datasets.files(versionId);
  const taken = datasets.columns(versionId).series.map(({ name }) => name);
  const names = offer.series.map(({ name }) => unusedName(name, taken));
  const file = unusedName(`estimates of run ${runId}`, files.keys(), ".csv");
  const dated = frequency !== "undated";
  files.set(file, csvOf(dated ? offer : overEveryRow(offer, rows), names, dated));
  return storeData(
    workspace,
    { sources: sourcesOf([...sources, { file, fullSample: true }]), series, files, copies: datasets.copies(versionId) },
    { id: datasetId, versionId },
  );
}

function addDraw(workspace: Workspace, runId: number, offer: OfferBlock): Promise<DatasetSummary> {
  const name = `simulated draw of run ${runId}`;
  const file = `${name}.csv`;
  const bytes = csvOf(
    offer,
    offer.series.map((one) => one.name),
    offer.dates[0] !== "1",
  );
  return storeData(workspace, { sources: [{ file }], files: new Map([[file, bytes]]) }, name);
}

export const offerCommands = {
  /** `block` is the offer's place among the run's blocks. Answers with the dataset that now holds the series. */
  acceptOffer: change({ runId: rowId, block: z.int().min(0) }, ({ runId, block }, workspace) => {
    const { runs } = workspace.project;
    const offer = runs.result(runId).blocks.at(block);
    if (offer?.type !== "offer") throw new Refusal("That run offers no series there.");
    const { datasetId } = runs.summary(runId);
    return offer.kind === "draw" || datasetId === null
      ? addDraw(workspace, runId, offer)
      : addEstimates(workspace, datasetId, runId, offer);
  }),
};
