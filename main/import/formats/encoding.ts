import { isUtf8 } from "node:buffer";
import { Refusal } from "../../../engine/refusal.ts";
import type { Reading } from "../reading.ts";

const COMMON = {
  "utf-8": "Unicode (UTF-8)",
  "utf-16le": "Unicode (UTF-16)",
  "windows-1252": "Western European",
  macintosh: "Western European (Mac)",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
};

/** The encoding that the bytes themselves settle. */
function markedEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? "utf-32le" : "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length / head.length);
  if (Math.max(...zeros) > 0.3 && Math.min(...zeros) < 0.05) return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  return isUtf8(bytes) ? "utf-8" : undefined;
}

/** Judged from the words that are not ASCII, since a table's digits say nothing of its language. */
async function likelyEncoding(bytes: Buffer): Promise<string> {
  const cells = bytes.toString("latin1", 0, 2 ** 20).split(/[\r\n\t,;"]/);
  const words = cells.filter((cell) => /[\x80-\xff]/.test(cell)).join(" ");
  // Western languages seldom have three accented letters in a row.
  if (!/[\x80-\xff]{3}/.test(words)) return "windows-1252";
  const { analyse } = await import("chardet");
  const guesses = analyse(Buffer.from(`${words} `.repeat(Math.ceil(500 / words.length)), "latin1"));
  return guesses.find(({ name }) => !/^(?:UTF|ISO-2022|ASCII)/.test(name))?.name.toLowerCase() ?? "windows-1252";
}

/** A few control characters among lines of text are a fault in a text file. Many mark a file of another kind. */
function requireText(opening: string): void {
  const controls = [...opening.matchAll(/[^\P{Cc}\s\x80-\x9f]/gu)];
  const line = opening.slice(0, controls[0]?.index).split(/\r\n?|\n/).length;
  if (opening.startsWith("%PDF") || controls.length > (line > 1 ? opening.length / 50 : 0)) {
    throw new Refusal(
      "This is not a data file that Portent reads. Use CSV or other text, xlsx, xls, ods, dta, mat, gdt or Parquet.",
    );
  }
  if (controls.length === 0) return;
  const code = controls[0][0].charCodeAt(0);
  throw new Refusal(`Line ${line} holds a control character (code ${code}). Remove it, or download the file again.`);
}

async function decoded(bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === "utf-8") return new TextDecoder().decode(bytes);
  const { default: iconv } = await import("iconv-lite");
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  throw new Refusal(`\`encoding\` is "${String(encoding)}", which is unknown. Try utf-8 or windows-1252.`, "encoding");
}

export async function decodeText(bytes: Buffer, given: string | undefined, { decisions }: Reading): Promise<string> {
  const certain = given ?? markedEncoding(bytes);
  const encoding = certain ?? (await likelyEncoding(bytes));
  const text = await decoded(bytes, encoding);
  requireText(text.slice(0, 2000));
  decisions.push({
    key: "encoding",
    value: encoding,
    text: certain
      ? `The text is ${encoding}.`
      : `The text was taken to be ${encoding}. If names look wrong, set \`encoding\`.`,
    choices: Object.entries(COMMON).map(([value, label]) => ({ value, label })),
    routine: certain !== undefined,
  });
  return text;
}
