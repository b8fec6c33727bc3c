import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { lines, load, read, refusal } from "./read.ts";

const WANTED = {
  frequency: "quarterly",
  dates: ["1999-Q3", "1999-Q4", "2000-Q1"],
  columns: { gdp: [1.5, null, 3.25], cpi: [-4, 5.5, 6] },
};
const BODY = ["1999-Q3,1.5,-4", "1999-Q4,,5.5", "2000-Q1,3.25,6"];
const CLEAN = lines("date,gdp,cpi", ...BODY);

test.each(
  Object.entries({
    "a byte-order mark and Windows line ends": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
    "UTF-16 with tabs": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
    "UTF-16 without a mark": iconv.encode(CLEAN, "utf-16be"),
    "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
    "a line that names the separator": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
    "other letter cases": CLEAN.replace("date", "DATE").replaceAll("Q", "q"),
    gzip: gzipSync(CLEAN),
    "a zip archive": zipSync({ "data.csv": Buffer.from(CLEAN), "Metadata.csv": Buffer.from("a,b") }),
    "titles, notes and a total": lines(
      "Output, and prices",
      "Updated:,2024-05-01",
      "",
      "date,gdp,cpi",
      ...BODY,
      "Total,4.75,7.5",
      "",
      "Source: survey, 2024",
    ),
    comments: lines("# made 2024", "date,gdp,cpi", BODY[0], "# break in series, 1,2", BODY[1], BODY[2]),
    "rows of units and codes": lines(
      "date,gdp,cpi",
      ",(bn),(index)",
      "Decimals,2,1",
      "Start,1999-07-01,1999-07-01",
      ...BODY,
    ),
    "facts about each series above its name": lines("Start,1/7/1999", "Source,BEA,BLS", "Series ID,gdp,cpi", ...BODY),
    "an empty row between the names and the facts": lines(
      "Title,gdp,cpi",
      "",
      "Source dataset ID,QNA,MM23",
      "Unit,m,%",
      ...BODY,
    ),
    "names in a comment": lines("# date gdp cpi", "1999Q3 1.5 -4", "1999Q4 NaN 5.5", "2000Q1 3.25 6"),
    "group names above": lines(",Real,Nominal", "Quarter,gdp,cpi", ...BODY),
    "an empty row under the header": lines("date,gdp,cpi", "", ...BODY),
    "a header repeated on each page": lines("date,gdp,cpi", BODY[0], BODY[1], "", "date,gdp,cpi", BODY[2]),
    "rows out of order": lines("date,gdp,cpi", BODY[2], BODY[0], BODY[1]),
    "dates last, beside text": lines("gdp,note,cpi,when", "1.5,a,-4,1999Q3", "NA,b,5.5,1999Q4", "3.25,c,6,2000Q1"),
    "row numbers without a heading": lines(
      '"date" "gdp" "cpi"',
      '"1" "1999 Q3" 1.5 -4',
      '"2" "1999 Q4" NA 5.5',
      '"3" "2000 Q1" 3.25 6',
    ),
    "dates as row names": lines("gdp,cpi", ...BODY),
    "an index from 0": lines(",date,gdp,cpi", ...BODY.map((row, i) => `${i},${row}`)),
    "a column each for year and quarter": lines(
      "year,quarter,gdp,cpi",
      "1999,3,1.5,-4",
      "1999,4,,5.5",
      "2000,1,3.25,6",
    ),
    "a year written once": lines(",,gdp,cpi", "1999,III,1.5,-4", ",IV,..,5.5", "2000,I,3.25,6"),
    "aligned text with a hole": lines(
      "Output and prices",
      "",
      "Date        gdp     cpi",
      "-------  ------  ------",
      "1999 Q3    1.50    -4.0",
      "1999 Q4             5.5",
      "2000 Q1    3.25     6.0",
    ),
    "aligned text without a date heading": lines(
      "         gdp   cpi",
      "19993   1.50  -4.0",
      "19994      .   5.5",
      "20001   3.25   6.0",
    ),
    "single spaces": lines("date gdp cpi", "1999Q3 1.5 -4", "1999Q4 NaN 5.5", "2000Q1 3.25 6"),
    "a Markdown table": lines(
      "| date | gdp | cpi |",
      "|---|---:|---:|",
      ...BODY.map((row) => `| ${row.replaceAll(",", " | ")} |`),
    ),
    "an HTML table": `<table>${["date,gdp,cpi", ...BODY].map((row) => `<tr><td>${row.replaceAll(",", "</td><td>")}</td></tr>`).join("")}</table>`,
    "dates across": lines(
      "Accounts",
      "Series,Unit,1999Q3,1999Q4,2000Q1",
      "gdp,bn,1.5,:,3.25 p",
      "cpi,bn,-4,5.5,6",
      "",
      "p: provisional",
    ),
    "dates across, newest first": lines(",Q1 2000,Q4 1999,Q3 1999", "gdp,3.25,,1.5", "cpi,6,5.5,-4"),
    "dates across, and the names after them": lines("1999Q3,1999Q4,2000Q1,Series", "1.5,,3.25,gdp", "-4,5.5,6,cpi"),
    "serials for the quarters' first days, under no heading": lines(
      ",gdp,cpi",
      "36342,1.5,-4",
      "36434,,5.5",
      "36526,3.25,6",
    ),
    "years over quarters": lines("Line,,1999,,2000", ",,Q3,Q4,Q1", "1,gdp,1.5,---,3.25", "2,cpi,-4,5.5,6"),
    "a long layout": lines(
      "series,date,value,status",
      "gdp,1999Q3,1.5,A",
      "cpi,1999Q3,-4,A",
      "cpi,1999Q4,5.5,B",
      "gdp,2000Q1,3.25,A",
      "cpi,2000Q1,6,A",
    ),
    "a long layout with year and period": lines(
      "id,year,period,value",
      "gdp,1999,Q03,1.5",
      "gdp,2000,Q01,3.25",
      "cpi,1999,Q03,-4",
      "cpi,1999,Q04,5.5",
      "cpi,2000,Q01,6",
    ),
    "years listed before quarters": lines("Title,gdp,cpi", "1999,9,9", "2000,9,9", ...BODY),
  }),
)("the same data is read from a file with %s", async (_, content) => {
  expect(await read(content)).toEqual(WANTED);
});

test.each([
  ["windows-1252", "Préstamos año"],
  ["windows-1251", "Валовой внутренний продукт"],
  ["shift_jis", "国内総生産のデータ"],
])("names in %s are recognised", async (encoding, name) => {
  expect(Object.keys((await read(iconv.encode(CLEAN.replace("gdp", name), encoding))).columns)).toEqual([name, "cpi"]);
});

test("tables of one file are kept apart and chosen by title", async () => {
  const file = lines(
    "Gaps are -99.99 where missing.",
    "",
    "Monthly",
    ",a,b",
    "200001,1,-99.99",
    "200002,2,3",
    "200003,4,5",
    "",
    "Annual",
    ",a,b",
    "2000,7,8",
    "2001,9,10",
    "2002,11,12",
  );
  expect((await read(file)).columns).toEqual({ a: [1, 2, 4], b: [null, 3, 5] });
  expect(await read(file, { table: "annual" })).toMatchObject({ frequency: "annual", columns: { a: [7, 9, 11] } });
  expect((await refusal(file, { table: "Weekly" })).message).toContain('It has "Monthly" and "Annual"');
});

test("a table beside another keeps its own dates", async () => {
  const file = lines("Date,a,,Date,b", "2000-01,1,,2000-03,5", "2000-02,2,,2000-04,6", "2000-03,3,,2000-05,7");
  expect((await read(file)).columns).toEqual({ a: [1, 2, 3] });
  expect((await read(file, { table: "Table 2" })).dates).toEqual(["2000-03", "2000-04", "2000-05"]);
});

test("names in aligned text may hold spaces", async () => {
  const { columns } = await read(
    lines("         Lo 30  Med 40", "200001    0.14    1.59", "200002    3.19    2.73", "200003   -1.73   -0.88"),
  );
  expect(Object.keys(columns)).toEqual(["Lo 30", "Med 40"]);
});

test("group headings tell repeated names apart", async () => {
  const { columns } = await read(lines(",US,,UK,", "year,gdp,cpi,gdp,cpi", "2000,1,2,3,4", "2001,5,6,7,8"));
  expect(columns).toEqual({ "US gdp": [1, 5], "US cpi": [2, 6], "UK gdp": [3, 7], "UK cpi": [4, 8] });
});

test("a panel gives a series for each unit and column", async () => {
  const { columns } = await read(
    lines("permno,year,ret,size", "10001,2000,1,2", "10001,2001,3,4", "10002,2000,5,6", "10002,2001,7,8"),
  );
  expect(columns).toEqual({ "10001 ret": [1, 3], "10001 size": [2, 4], "10002 ret": [5, 7], "10002 size": [6, 8] });
});

test("a row a year and a column a quarter is one series", async () => {
  const { dates, columns } = await read(lines("Year,Q1,Q2,Q3,Q4,Annual", "2000,1,2,3,4,10", "2001,5,6,,,"));
  expect([dates[0], dates.at(-1), columns]).toEqual(["2000-Q1", "2001-Q2", { value: [1, 2, 3, 4, 5, 6] }]);
});

test("vintages under dated headings still run down", async () => {
  const { columns } = await read(lines("date,2001-01,2001-02,2001-03", "2000Q1,1,2,3", "2000Q2,4,5,6"));
  expect(columns["2001-02"]).toEqual([2, 5]);
});

test("numbers that only look like years stay a series", async () => {
  const file = lines("price,x", "1950,1.2001", "2010,2.1999", "1890,3.2005", "1975,4.2011");
  expect(await read(file)).toMatchObject({ frequency: "undated", columns: { price: [1950, 2010, 1890, 1975] } });
});

test("a file without names gets numbered ones", async () => {
  expect((await read(lines("1.5 2", "3 4"))).columns).toEqual({ column1: [1.5, 3], column2: [2, 4] });
});

test("gaps at either end of an undated series keep their rows", async () => {
  expect((await read(lines('"f"', "NaN", "NaN", 1, 2, "NaN"))).columns).toEqual({ f: [null, null, 1, 2, null] });
});

test("a spreadsheet's error in the first column is no comment", async () => {
  expect((await read(lines("a,b", "#DIV/0!,1", "2,3", "#REF!,4", "5,6"))).columns).toEqual({
    a: [null, 2, null, 5],
    b: [1, 3, 4, 6],
  });
});

test("an empty row of undated data is said to be a period", async () => {
  expect((await load(lines("a,b", "1,2", ",", "3,4"), { decimal: "." })).notes.join()).toContain("starting with row 3");
});

test("each choice can be overruled", async () => {
  const file = lines("start,end,a", "first,last,b", "2000-01,2000-02,1", "2000-02,2000-03,2", "2000-03,2000-04,3");
  expect(await read(file, { headerRow: 2, dateColumn: "last", lastRow: 4 })).toMatchObject({
    dates: ["2000-02", "2000-03"],
    columns: { b: [1, 2] },
  });
  expect((await read(lines("year,a", "2000,1", "2001,2"), { dateColumn: false })).columns.year).toEqual([2000, 2001]);
  expect((await refusal(file, { dateColumn: "when" })).field).toBe("data.dateColumn");
});

test("what is left out is said", async () => {
  const { notes } = await load(lines("A title", "date,gdp,who,none", "2000,1,a,", "2001,2,b,"));
  expect(notes.join(" ")).toMatch(/no values: `none`.*"A title".*text or codes: `who`/);
});

test.each([
  ["an empty file", "", /empty/],
  ["a header alone", "date,a\n", /no rows of data/],
  ["a stray separator", lines("date,a,b", "2000,1,2", "2001,1,234.5,2", "2002,3,4"), /Row 3 has 4 cells under 3/],
  ["an open quotation mark", lines("date,a", '2000,"1', "2001,2"), /row 2 is not closed/],
  [
    "a control character",
    lines("date,gross domestic product,consumer prices", "1999Q2,\0,1", ...BODY),
    /Line 2 .*code 0/,
  ],
  ["a picture", Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]), /not a data file/],
  [
    "too many series",
    lines(
      Array.from({ length: 20_001 }, (_, j) => `x${j}`),
      Array(20_001).fill(1),
      Array(20_001).fill(2),
    ),
    /limit is 20,000/,
  ],
])("%s is refused", async (_, content, message) => {
  expect((await refusal(content)).message).toMatch(message);
});
