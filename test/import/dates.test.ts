import fc from "fast-check";
import { expect, test } from "vitest";
import { dated, lines, load, read, refusal } from "./read.ts";

const MONTHS = ["1999-11", "1999-12", "2000-01"];
const QUARTERS = ["1999-Q3", "1999-Q4", "2000-Q1"];
const DAYS = ["1999-12-30", "1999-12-31", "2000-01-03"];

test.each([
  ...[
    "199911|199912|200001",
    "199911.0|199912.0|200001.0",
    "1999M11|1999M12|2000M01",
    "1999m11|1999m12|2000m1",
    "1999-M11|1999-M12|2000-M01",
    "1999:11|1999:12|2000:01",
    "1999/11|1999/12|2000/1",
    "11/1999|12/1999|01/2000",
    "11.1999|12.1999|01.2000",
    "1999.11|1999.12|2000.01",
    "1999.833|1999.917|2000",
    "Nov-99|Dec-99|Jan-00",
    "NOV 1999|DEC 1999|JAN 2000",
    "1999 November|1999 December|2000 January",
    "1999Nov|1999Dec|2000Jan",
    "nov. 1999|déc. 1999|janv. 2000",
    "1999年11月|1999年12月|2000年1月",
    "1999-11-30|1999-12-31|2000-01-31",
    "30Nov1999|31Dec1999|31Jan2000",
    "11/1/99|12/1/99|1/1/00",
    "36465|36495|36526",
    "730425|730455|730486",
    "1999-11|1999-12|2000-01 (p)",
  ].map((texts) => [texts, MONTHS]),
  ...[
    "1999Q3|1999Q4|2000Q1",
    "1999 q3|1999 q4|2000 q1",
    "1999:Q3|1999:Q4|2000:Q1",
    "1999:3|1999:4|2000:1",
    "1999:03|1999:04|2000:01",
    "19993|19994|20001",
    "1999.3|1999.4|2000.1",
    "1999.5|1999.75|2000",
    "Q3 1999|Q4 1999|Q1 2000",
    "3Q99|4Q99|1Q00",
    "1999-III|1999-IV|2000-I",
    "1999-T3|1999-T4|2000-T1",
    "1999-07-01|1999-10-01|2000-01-01",
    "Sep-1999|Dec-1999|Mar-2000",
  ].map((texts) => [texts, QUARTERS]),
  ...[
    "19991230|19991231|20000103",
    "1999/12/30|1999/12/31|2000/1/3",
    "30.12.1999|31.12.1999|03.01.2000",
    "12/30/1999 4:00 PM|12/31/1999 4:00 PM|1/3/2000 4:00 PM",
    "30-Dec-99|31-Dec-99|3-Jan-00",
    "Dec 30, 1999|Dec 31, 1999|Jan 3, 2000",
    "Thursday, December 30th, 1999|Friday, December 31st, 1999|Monday, January 3rd, 2000",
    "30. Dezember 1999|31. Dezember 1999|3. Januar 2000",
    "1999-12-30 00:00:00-05:00|1999-12-31 00:00:00-05:00|2000-01-03 00:00:00-05:00",
    "1999-12-30T23:00:00.000Z|1999-12-31T23:00:00.000Z|2000-01-03T23:00:00.000Z",
    "946512000|946598400|946857600",
  ].map((texts) => [texts, DAYS]),
  ["1871.09|1871.1|1871.11", ["1871-09", "1871-10", "1871-11"]],
  ["1998-12-31|1999-12-31|2000-12-31", ["1998", "1999", "2000"]],
  ["FY1998|FY1999|FY2000", ["1998", "1999", "2000"]],
  ["2020-W52|2020-W53|2021-W01", ["2020-12-27", "2021-01-03", "2021-01-10"]],
])("%s is read as %j", async (texts, dates) => {
  expect(await read(dated(texts.split("|")))).toMatchObject({ dates, columns: { x: [0, 1, 2] } });
});

test("dates a week apart are weekly, even when a holiday moves one", async () => {
  expect((await read(dated(["2021-03-19", "2021-03-26", "2021-04-01", "2021-04-09"]))).frequency).toBe("weekly");
});

test("one late day settles the order of day and month for the whole column", async () => {
  const file = dated(["10/03/2021", "11/03/2021", "12/03/2021", "15/03/2021"]);
  expect((await read(file)).dates).toEqual(["2021-03-10", "2021-03-11", "2021-03-12", "2021-03-15"]);
  expect((await load(file)).notes).toContain("Dates have the day first.");
  expect(await refusal(file, { dayFirst: false })).toMatchObject({ field: "data.dayFirst", message: /15\/03\/2021/ });
});

test("thirteen firsts of the month are months, unless the user says otherwise", async () => {
  const file = dated([
    ...Array.from({ length: 12 }, (_, i) => `01/${String(i + 1).padStart(2, "0")}/2021`),
    "01/01/2022",
  ]);
  const { frequency, dates } = await read(file);
  expect([frequency, dates.length, dates[1], dates[12]]).toEqual(["monthly", 13, "2021-02", "2022-01"]);
  expect((await read(file, { dayFirst: false })).dates[1]).toBe("2021-01-02");
});

test("an order that nothing settles is asked for", async () => {
  const file = dated(["10/03/2021", "11/03/2021", "12/03/2021"]);
  expect((await refusal(file)).field).toBe("data.dayFirst");
  expect((await read(file, { dayFirst: false })).dates).toEqual(["2021-10", "2021-11", "2021-12"]);
});

test("two-digit years take the centuries that keep them together", async () => {
  const years = Array.from({ length: 98 }, (_, i) => `Dec-${String((26 + i) % 100).padStart(2, "0")}`);
  const { dates } = await read(dated(years));
  expect([dates[0], dates.at(-1)]).toEqual(["1926", "2023"]);
});

test.each([
  ["a repeated date", ["2000-01", "2000-02", "2000-02", "2000-03"], /2000-02 is repeated, in row 3 and row 4/],
  ["an impossible date", ["2021-02-26", "2021-02-27", "2021-02-30", "2021-03-01"], /Row 4 has "2021-02-30"/],
  ["a mistyped first date", ["2000-13", "2000-02", "2000-03"], /Row 2 has "2000-13"/],
  ["a mistyped last date", ["2000-01", "2000-02", "2000-33"], /Row 4 has "2000-33"/],
  ["a row without a date", ["2000-01", "2000-02", "", "2000-04"], /Row 4 has numbers but no date/],
  ["a change of spelling", ["2000-01-13", "2000-01-14", "15/01/2000"], /"15\/01\/2000" in row 4/],
  ["a mix of both orders", ["13/01/2000", "14/01/2000", "01/15/2000"], /"01\/15\/2000" in row 4/],
  ["a date with thousands separators", ["20,200,131", "20,200,229"], /"20,200,131" in row 2/],
  ["dates in no known spelling", ["spring 1990", "summer 1990"], /"spring 1990" in row 2/],
])("%s is refused with its row", async (_, dates, message) => {
  expect((await refusal(dated(dates))).message).toMatch(message);
});

test("a refused row can be skipped, and undated rows can be given a start", async () => {
  expect((await read(dated(["2000-01", "2000-01", "2000-02"]), { skipRows: [2] })).columns.x).toEqual([1, 2]);
  expect((await read(lines("x", 1, 2), { start: "1999-Q4" })).dates).toEqual(["1999-Q4", "2000-Q1"]);
});

test("any run of days reads back from any spelling, in either direction", async () => {
  const spellings = [
    (iso) => iso,
    (iso) => iso.replaceAll("-", ""),
    (iso) => iso.split("-").reverse().join("/"),
    (iso) => new Date(iso).toLocaleDateString("en-US", { timeZone: "UTC" }),
    (iso) => new Date(iso).toLocaleDateString("en-US", { timeZone: "UTC", dateStyle: "long" }),
    (iso) => new Date(iso).toLocaleDateString("de-DE", { timeZone: "UTC", dateStyle: "long" }),
  ];
  const property = fc.asyncProperty(
    fc.integer({ min: -50_000, max: 30_000 }),
    fc.constantFrom(...spellings),
    fc.boolean(),
    async (first, spell, backwards) => {
      const days = Array.from({ length: 20 }, (_, i) => new Date((first + i) * 86_400_000).toISOString().slice(0, 10));
      expect((await read(dated((backwards ? days.toReversed() : days).map(spell)))).dates).toEqual(days);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
