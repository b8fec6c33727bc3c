const NUMBER_TYPES = {
  Int8: 1,
  Uint8: 1,
  Int16: 2,
  Uint16: 2,
  Int32: 4,
  Uint32: 4,
  Float32: 4,
  Float64: 8,
  BigInt64: 8,
  BigUint64: 8,
};
export type NumberType = keyof typeof NUMBER_TYPES;

export function sizeOf(type: NumberType): number {
  return NUMBER_TYPES[type];
}

/** A single-precision number as it was typed: 2001.02 is stored as 2001.02001953125. */
export function shortestDecimal(single: number): number {
  if (Number.isInteger(single)) return single;
  for (let digits = 6; digits <= 9; digits++) {
    const decimal = Number(single.toPrecision(digits));
    if (Math.fround(decimal) === single) return decimal;
  }
  return single;
}

/** Reads a binary file from front to back. Reading past its end throws. */
export class Cursor {
  at = 0;
  littleEndian: boolean;
  readonly bytes: Buffer;
  private readonly view: DataView;

  constructor(bytes: Buffer, littleEndian: boolean = true) {
    this.bytes = bytes;
    this.littleEndian = littleEndian;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  number(type: NumberType): number {
    const value = this.view[`get${type}`](this.at, this.littleEndian);
    this.at += sizeOf(type);
    return type === "Float32" ? shortestDecimal(Number(value)) : Number(value);
  }

  take(length: number): Buffer {
    if (!(length >= 0 && length <= this.left)) throw new RangeError("The file ends too soon");
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** A field of fixed length whose text ends at the first zero. */
  text(length: number, encoding: BufferEncoding = "latin1"): string {
    return this.take(length).toString(encoding).split("\0", 1)[0].trim();
  }

  /** Moves to just after the next occurrence of a marker. */
  pass(marker: string): void {
    const found = this.bytes.indexOf(marker, this.at, "latin1");
    if (found < 0) throw new RangeError(`The file has no ${marker}`);
    this.at = found + marker.length;
  }
}
