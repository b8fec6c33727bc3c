// The schema that Arrow's writers (pyarrow, Polars, R) leave in a Parquet file: Parquet itself has no time zones.
// It is a FlatBuffer, laid out by Message.fbs and Schema.fbs of the Arrow format.

const SLOT = { messageHeader: 2, schemaFields: 1, fieldName: 0, fieldTypeTag: 2, fieldType: 3, timestampZone: 1 };
const TIMESTAMP = 10;
const CONTINUATION = 0xffffffff;

/** The time zone of each column that has one, by its name. */
export function arrowTimeZones(base64: string): Map<string, string> {
  const bytes = Buffer.from(base64, "base64");
  const follow = (at: number): number => at + bytes.readUInt32LE(at);
  /** Where a table keeps a slot; 0 if it is left out. */
  const placeOf = (table: number, slot: number): number => {
    const offsets = table - bytes.readInt32LE(table);
    const offset = 4 + 2 * slot < bytes.readUInt16LE(offsets) ? bytes.readUInt16LE(offsets + 4 + 2 * slot) : 0;
    return offset && table + offset;
  };
  const child = (table: number, slot: number): number => follow(placeOf(table, slot));
  const text = (table: number, slot: number): string => {
    if (!placeOf(table, slot)) return "";
    const at = child(table, slot);
    return bytes.toString("utf8", at + 4, at + 4 + bytes.readUInt32LE(at));
  };
  const message = follow(bytes.readUInt32LE(0) === CONTINUATION ? 8 : 4);
  const fields = child(child(message, SLOT.messageHeader), SLOT.schemaFields);
  const zones = new Map<string, string>();
  for (let k = 1; k <= bytes.readUInt32LE(fields); k++) {
    const field = follow(fields + 4 * k);
    if (bytes[placeOf(field, SLOT.fieldTypeTag)] !== TIMESTAMP) continue;
    const zone = text(child(field, SLOT.fieldType), SLOT.timestampZone);
    if (zone) zones.set(text(field, SLOT.fieldName), zone);
  }
  return zones;
}
