// What a draft needs from the service.
import { call, upload } from "../../shell/service.ts";
import { NO_DATA, requestOf, withNewerFile, type Draft, type Upload } from "./draft.ts";

export async function uploaded(file: File): Promise<Upload> {
  return { name: file.name, key: await upload(file) };
}

export async function draftOf(id: number): Promise<Draft> {
  return { ...NO_DATA, ...(await call("draftOfDataset", { id })) };
}

/** Puts a file in the place of the one named, or else of the one whose contents are most like its own. */
export async function replacing(draft: Draft, file: File, named?: string): Promise<{ draft: Draft; old: string }> {
  const newer = await uploaded(file);
  const old =
    named && !draft.datasetId
      ? { file: named, series: [] }
      : await call("replacedFile", { ...requestOf(draft), upload: newer.key, file: named });
  return { draft: withNewerFile(draft, old, newer), old: old.file };
}
