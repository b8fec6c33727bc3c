// Tells a file's format from its first bytes, never from its name, and loads only the reader that it needs.
import { Refusal } from "../../../engine/refusal.ts";
import type { Reading } from "../reading.ts";
import type { Sheet } from "../sheet.ts";
import type { Source } from "../sources.ts";

/** A reader of a binary format may fail in any way on a file that is cut short. */
async function unlessDamaged<T>(format: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const locked = error instanceof Error && /password|encrypt/i.test(error.message);
    const advice = locked
      ? "has a password. Save a copy without one"
      : "is damaged or incomplete. Download or save it again";
    throw new Refusal(`The ${format} ${advice}.`);
  }
}

export async function sheetsOf(
  file: Uint8Array,
  source: Source,
  reading: Reading,
  depth: number = 0,
): Promise<Sheet[]> {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  if (bytes.length === 0) throw new Refusal("The file is empty. Download or save it again.");
  const start = bytes.toString("latin1", 0, 256);
  const workbook = (): Promise<Sheet[]> =>
    unlessDamaged("workbook", async () => (await import("./workbook.ts")).readWorkbook(bytes));

  if (start.startsWith("PK\x03\x04") || start.startsWith("\x1f\x8b")) {
    if (depth > 1) throw new Refusal("The file is an archive of archives. Unpack it first.");
    const inner = await unlessDamaged("workbook or archive", async () => (await import("./archive.ts")).unpack(bytes));
    return inner ? sheetsOf(inner, source, reading, depth + 1) : workbook();
  }
  if (/^(?:\xef\xbb\xbf)?\s*<.*gretldata/s.test(start)) {
    return unlessDamaged("gretl file", async () => [(await import("./gretl.ts")).readGretl(bytes, reading)]);
  }
  if (
    /^(?:\xef\xbb\xbf)?\s*<\?xml/.test(start) &&
    !/<(?:\w+:)?(?:workbook|table)\b/i.test(bytes.toString("latin1", 0, 2 ** 20))
  ) {
    throw new Refusal("The file is XML, and neither a workbook nor gretl's. Download it as CSV.");
  }
  if (start.startsWith("\xd0\xcf\x11\xe0") || /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype html|html|table)/i.test(start)) {
    return workbook();
  }
  if (start.startsWith("<stata_dta>") || (bytes[0] >= 102 && bytes[0] <= 115 && bytes[1] <= 2 && bytes[2] === 1)) {
    return unlessDamaged("Stata file", async () => [(await import("./stata.ts")).readStata(bytes, reading)]);
  }
  if (/^MATLAB \d\.\d MAT-file/.test(start)) {
    return unlessDamaged("MATLAB file", async () => (await import("./matlab.ts")).readMatlab(bytes, reading));
  }
  if (start.startsWith("PAR1") && !/^PAR1[\w,;\t ]/.test(start)) {
    return unlessDamaged("Parquet file", async () => [
      await (await import("./parquet.ts")).readParquet(bytes, source, reading),
    ]);
  }
  return [await (await import("./text.ts")).readText(bytes, source, reading)];
}
