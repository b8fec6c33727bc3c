import fc from "fast-check";
import { expect, test } from "vitest";
import { readCleanCsv } from "../../main/import/clean-csv.ts";
import { tryLoading } from "../../main/import/load.ts";
import { lines, load, plain, read, refusal, requestOf } from "./read.ts";

const column = (cells) => lines("year\tx", ...cells.map((cell, i) => `${2000 + i}\t${cell}`));

test.each([
  [
    ["1,234.5", "987", "1,000"],
    [1234.5, 987, 1000],
  ],
  [
    ["1.234,5", "987", "1.000"],
    [1234.5, 987, 1000],
  ],
  [
    ["1 234,5", "1\u00a0000", "0,25"],
    [1234.5, 1000, 0.25],
  ],
  [
    ["1'234.5", "12,34,567.5", "+2"],
    [1234.5, 1234567.5, 2],
  ],
  [
    ["(1.5)", "2.5-", "−3.5", "-$4", "($5.00)"],
    [-1.5, -2.5, -3.5, -4, -5],
  ],
  [
    ["5.1%", "-0.2 %"],
    [5.1, -0.2],
  ],
  [
    ["1.92M", "590.7K", "2B"],
    [1_920_000, 590_700, 2e9],
  ],
  [
    ["3.2 d", "1.5p", "4*", "7 (r)", "8²", "１２"],
    [3.2, 1.5, 4, 7, 8, 12],
  ],
  [
    ["1e-3", "1.5D+02"],
    [0.001, 150],
  ],
  [
    ["1", ".", "..", "…", "NA", "n/a", "#N/A", ": c", "-", "null", "ND"],
    [1, ...Array(10).fill(null)],
  ],
])("%j is %j, with no warning", async (cells, values) => {
  const { dataset, warnings } = await load(column(cells));
  expect([plain(dataset).columns.x, warnings]).toEqual([values, []]);
});

test("a cell that is no number is a gap, with a warning that says where", async () => {
  const { dataset, warnings } = await load(column(["1", "about 2", "3", "Infinity"]));
  expect(plain(dataset).columns.x).toEqual([1, null, 3, null]);
  expect(warnings).toEqual(['`x` has gaps for 2 cells that are not numbers, first "about 2" in row 3.']);
});

test("a comma that could be either mark is asked about", async () => {
  expect((await refusal(column(["1,234", "5,678"]))).field).toBe("data.decimal");
  expect((await refusal(column(["1,5", "2.5"]))).field).toBe("data.decimal");
  expect((await read(column(["1,234", "5,678"]), { decimal: "," })).columns.x).toEqual([1.234, 5.678]);
});

test("a point that could be either mark is asked about", async () => {
  const pasted = lines("2020;83.155;1.250", "2021;83.237;987", "2022;84.359;12.400");
  expect(await refusal(pasted)).toMatchObject({ field: "data.decimal", message: expect.stringContaining('"83.155"') });
  expect((await refusal(pasted.replaceAll(";", "\t"))).field).toBe("data.decimal");
  expect((await read(pasted, { decimal: "," })).columns.column3).toEqual([1250, 987, 12_400]);
});

test("three decimals are decimals where nothing speaks for thousands", async () => {
  expect((await read(column(["1.250", "2.375"]))).columns.x).toEqual([1.25, 2.375]);
  expect((await read(lines("year;x", "2000;1.250", "2001;0.987"))).columns.x).toEqual([1.25, 0.987]);
  expect((await read(lines("year,x", "2000,1.250", "2001,987"))).columns.x).toEqual([1.25, 987]);
});

test("a recurring -999 is a gap, unless the codes are given", async () => {
  const file = column([1, -999, -999, -999, 7]);
  expect((await read(file)).columns.x).toEqual([1, null, null, null, 7]);
  expect((await read(file, { missing: [7] })).columns.x).toEqual([1, -999, -999, -999, null]);
  expect((await load(column([1, -999]))).warnings[0]).toContain("-999 was kept");
});

test("numbers read back from the way that any country writes them", async () => {
  const cents = fc.array(fc.integer({ min: -1e11, max: 1e11 }), { minLength: 2, maxLength: 8 });
  const property = fc.asyncProperty(
    cents,
    fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "en-IN"),
    async (amounts, locale) => {
      const values = amounts.map((amount) => amount / 100);
      const cells = values.map((value) => value.toLocaleString(locale, { minimumFractionDigits: 2 }));
      expect((await read(column(cells), { missing: [] })).columns.x).toEqual(values);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

test("the fast way and the general way both give every digit", async () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((whole) => whole / 1e5),
  );
  const property = fc.asyncProperty(
    fc.array(fc.tuple(number, number), { minLength: 2, maxLength: 6 }),
    async (rows) => {
      const content = lines("date,a,b", ...rows.map((row, i) => `${2000 + i},${row}`));
      const columns = { a: rows.map(([a]) => a + 0), b: rows.map(([, b]) => b + 0) };
      expect(plain(readCleanCsv(Buffer.from(content))).columns).toEqual(columns);
      expect(plain((await tryLoading(requestOf([{ content }]))).loaded.dataset).columns).toEqual(columns);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

test("any jumble of cells gives data or a refusal", async () => {
  const cell = fc.constantFrom(
    "",
    "date",
    "year",
    "month",
    "a",
    "value",
    "2000",
    "2001",
    "2002",
    "2000-01",
    "2000-02",
    "2000Q1",
    "Q1",
    "Jan",
    "1",
    "1.5",
    "NA",
    '"',
    "1/2/2000",
    "#",
    " ",
    ";",
  );
  const property = fc.asyncProperty(
    fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 8 }),
    fc.constantFrom(",", " "),
    async (rows, separator) => {
      const { loaded, refusal } = await tryLoading(
        requestOf([{ content: lines(...rows.map((row) => row.join(separator))) }]),
      );
      expect(refusal?.message ?? loaded.dataset.series[0].name).toMatch(/./);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 800 });
});
