// Small files in each binary format, written from the formats' specifications or by a library.
import { deflateSync } from "node:zlib";
import * as XLSX from "@e965/xlsx";
import { parquetWriteBuffer } from "hyparquet-writer";

const bytes = (...parts) =>
  Buffer.concat(
    parts.map((part) =>
      typeof part === "string" ? Buffer.from(part) : new Uint8Array(part.buffer, part.byteOffset, part.byteLength),
    ),
  );
const field = (text, length) => text.padEnd(length, "\0");

/** `sheets` holds rows of cells by name. A cell may be `{ t, v, z }`. */
export function workbook(sheets, bookType = "xlsx", date1904 = false) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  book.Workbook = { WBProps: { date1904 } };
  return XLSX.write(book, { type: "buffer", bookType });
}

/** 2000-01 to 2000-03 as %tm, and a double `x` of 1.5, missing, 3. From format 120, an alias `other` too. */
export function stata(release) {
  const data = [1.5, 2 ** 1023, 3].map((x, i) => bytes(Float64Array.of(x), Int16Array.of(480 + i)));
  const [nameLength, formatLength] = release > 117 ? [129, 57] : [33, release === 113 ? 12 : 49];
  const variables = [
    ["x", "%9.0g", 65_526],
    ["t", "%tm", 65_529],
    ...(release >= 120 ? [["other", "%9.0g", 65_525]] : []),
  ];
  const names = variables.map(([name]) => field(name, nameLength)).join("");
  const formats = variables.map(([, format]) => field(format, formatLength)).join("");
  if (release < 117) {
    const head = bytes(
      Uint8Array.of(release, 2, 1, 0),
      Uint16Array.of(2),
      Uint32Array.of(3),
      field("", 99),
      Uint8Array.of(255, 252),
    );
    return bytes(head, names, field("", 6), formats, field("", 2 * 114 + 5), ...data);
  }
  return bytes(
    `<stata_dta><header><release>${release}</release><byteorder>LSF</byteorder><K>`,
    ([119, 121].includes(release) ? Uint32Array : Uint16Array).of(variables.length),
    "</K><N>",
    release === 117 ? Uint32Array.of(3) : BigUint64Array.of(3n),
    "</N></header><variable_types>",
    Uint16Array.from(variables, ([, , type]) => Number(type)),
    `</variable_types><varnames>${names}</varnames><formats>${formats}</formats><characteristics></characteristics><data>`,
    ...data,
    "</data></stata_dta>",
  );
}

/** Each variable is a list of columns. */
export function matlab(variables, compressed, single = false) {
  const element = (type, content) =>
    bytes(Uint32Array.of(type, content.length), content, field("", -content.length & 7));
  const matrices = Object.entries(variables).map(([name, columns]) => {
    const shape = element(5, bytes(Int32Array.of(columns[0].length, columns.length)));
    const values = element(single ? 7 : 9, bytes((single ? Float32Array : Float64Array).from(columns.flat())));
    const matrix = element(
      14,
      bytes(element(6, bytes(Uint32Array.of(single ? 7 : 6, 0))), shape, element(1, bytes(name)), values),
    );
    return compressed ? bytes(Uint32Array.of(15, deflateSync(matrix).length), deflateSync(matrix)) : matrix;
  });
  return bytes("MATLAB 5.0 MAT-file".padEnd(124), Uint16Array.of(0x100), "IM", ...matrices);
}

export function parquet(columns) {
  return Buffer.from(
    parquetWriteBuffer({ columnData: Object.entries(columns).map(([name, data]) => ({ name, data })) }),
  );
}

/** A workbook laid out like Amit Goyal's, with made-up numbers from 1950-01. `ntis` starts in the third month. */
export function goyalWorkbook(months = 240) {
  const header =
    "yyyymm Index D12 E12 b/m tbl AAA BAA lty ntis Rfree infl ltr corpr svar csp CRSP_SPvw CRSP_SPvwx".split(" ");
  const rows = Array.from({ length: months }, (_, t) => {
    const wave = (k) => Math.sin(k * t * t + k);
    const small = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map((k) => 0.03 + 0.01 * wave(k));
    const row = [
      100 * (1950 + Math.floor(t / 12)) + (t % 12) + 1,
      100 + t + 5 * wave(1),
      3 + t / 50,
      6 + wave(2),
      0.5 + 0.1 * wave(13),
      ...small,
      "NaN",
      0.04 * wave(14) + 0.033,
      0.04 * wave(14) + 0.03,
    ];
    return t < 2 ? row.with(9, "NaN") : row;
  });
  return { header, rows, file: workbook({ Monthly: [header, ...rows], Notes: [["Made-up numbers"]] }) };
}
