import { gunzipSync, inflateSync } from "node:zlib";
import { unzipSync } from "fflate";
import { Refusal } from "../../../engine/refusal.ts";
import { listed } from "../../../engine/words.ts";
import { MOST_FILE_BYTES, tooLargeUnpacked } from "../limits.ts";

/** Stops as soon as the result would pass the limit. */
export function inflated(bytes: Uint8Array, room: number = MOST_FILE_BYTES): Buffer {
  try {
    return (bytes[0] === 0x1f ? gunzipSync : inflateSync)(bytes, { maxOutputLength: Math.max(room, 1) });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" ? tooLargeUnpacked() : error;
  }
}

/** The one data file inside a gzip or zip archive; null if the archive is a workbook. Its size is checked first. */
export function unpack(bytes: Uint8Array): Uint8Array | null {
  if (bytes[0] === 0x1f) return inflated(bytes);
  const entries: { name: string; originalSize: number }[] = [];
  unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 });
  if (entries.reduce((total, { originalSize }) => total + originalSize, 0) > MOST_FILE_BYTES) throw tooLargeUnpacked();
  const names = entries.map(({ name }) => name);
  if (names.includes("[Content_Types].xml") || names.includes("content.xml")) return null;
  const data = names.filter((name) => !/\/$|(?:^|\/)(?:\.|__MACOSX|readme)|metadata|\.pdf$/i.test(name));
  if (data.length !== 1) {
    throw new Refusal(`The archive holds ${listed(data) || "no data file"}. Unpack it, and choose one file.`);
  }
  return unzipSync(bytes, { filter: ({ name }) => name === data[0] })[data[0]];
}
