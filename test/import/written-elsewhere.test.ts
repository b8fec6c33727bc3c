// Files that other programs wrote. The expected values are those given to the scripts in `files/`.
import { gzipSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { matlab, stata, workbook } from "./binary-files.ts";
import { fixture, lines, load, read, refusal, said } from "./read.ts";

const X = { x: [1.5, null, 3, 4] };

test.each([
  ["berlin", "2020-01 2020-02 2020-03 2020-04"],
  ["london", "2020-02 2020-03 2020-04 2020-05"],
  ["tokyo", "2020-01-06 2020-01-07 2020-01-08 2020-01-09"],
  ["offset", "2020-01 2020-02 2020-03 2020-04"],
  ["ends-before-1970", "1926-01 1926-02 1926-03 1926-04"],
  ["periods-day", "2020-01-01 2020-01-02 2020-01-03 2020-01-04"],
  ["periods-business-day", "1969-12-25 1969-12-26 1969-12-29 1969-12-30"],
  ["periods-week", "2020-01-03 2020-01-10 2020-01-17 2020-01-24"],
  ["periods-month", "1969-11 1969-12 1970-01 1970-02"],
  ["periods-quarter", "2000-Q1 2000-Q2 2000-Q3 2000-Q4"],
  ["periods-fiscal-quarter", "1999-Q2 1999-Q3 1999-Q4 2000-Q1"],
  ["periods-year", "2000 2001 2002 2003"],
])("pandas' %s.parquet has the dates %s", async (name, dates) => {
  const file = fixture(`${name}.parquet`);
  expect(await read(file)).toMatchObject({ dates: dates.split(" "), columns: X });
  expect((await load(file)).warnings).toEqual([]);
});

test("a time zone is found in Arrow's schema, and single precision keeps its decimals", async () => {
  const file = fixture("arrow-berlin.parquet");
  const { dates, columns } = await read(file);
  expect([dates[0], columns.x[0]]).toEqual(["2020-01", 0.1]);
  expect(await said(file)).toContain("by their day in Europe/Berlin");
});

test("timestamps with no zone that are not at midnight warn until a zone is given", async () => {
  const file = fixture("no-zone.parquet");
  expect((await load(file)).warnings).toEqual([expect.stringMatching(/23:00 UTC.*a period early.*`timeZone`/)]);
  expect((await read(file, { timeZone: "Europe/Berlin" })).dates[0]).toBe("2020-01");
  expect((await load(file, { timeZone: "UTC" })).warnings).toEqual([]);
  expect((await refusal(file, { timeZone: "Berlin" })).field).toBe("data.timeZone");
});

test.each(["r-108", "r-110", "strl-117", "strl-118", "strl-119"])("%s.dta has four months of 2000", async (name) => {
  const dates = ["2000-01", "2000-02", "2000-03", "2000-04"];
  expect(await read(fixture(`${name}.dta`))).toEqual({ frequency: "monthly", dates, columns: X });
});

test("days that R wrote without a format are said to count from 1960", async () => {
  expect(await said(fixture("r-110.dta"))).toContain("days since 1960");
});

test("a date of 2001.02 in single precision is February", async () => {
  const { dates, columns } = await read(fixture("float.dta"));
  expect([dates.length, dates[13], columns.x[0]]).toEqual([24, "2001-02", 0.1]);
});

test.each([120, 121])("an alias variable of Stata's format %i is left out", async (release) => {
  expect((await read(stata(release))).columns).toEqual({ x: [1.5, null, 3] });
  expect(await said(stata(release))).toMatch(/aliases.*`other`/);
});

test("MATLAB's single precision keeps its decimals", async () => {
  expect((await read(matlab({ x: [[0.1, 2.7]] }, false, true))).columns.x).toEqual([0.1, 2.7]);
});

test.each([27, 31, 34, 55, 56, 57])("cells in the East Asian built-in format %i are dates", async (id) => {
  // 1926-01-01, 1926-02-01 and 1926-03-01.
  const rows = [9498, 9529, 9557].map((v, i) => [{ t: "n", v, z: "m/d/yy" }, 400 + i]);
  const parts = unzipSync(workbook({ Data: [["", "x"], ...rows] }));
  const styles = strFromU8(parts["xl/styles.xml"]).replace(/<numFmts.*<\/numFmts>/s, "");
  parts["xl/styles.xml"] = strToU8(styles.replace('numFmtId="14"', `numFmtId="${id}"`));
  expect(await read(zipSync(parts))).toMatchObject({
    dates: ["1926-01", "1926-02", "1926-03"],
    columns: { x: [400, 401, 402] },
  });
});

const gretl = (header, labels = [], after = "") =>
  lines(
    '<?xml version="1.0" encoding="ISO-8859-1"?>',
    '<!DOCTYPE gretldata SYSTEM "gretldata.dtd">',
    `<gretldata version="1.4" name="made" ${header}>`,
    "<description>Made up, &lt;obs&gt; and all</description>",
    '<variables count="2"><variable name="x"\n label="a > b"\n/><variable name="m" discrete="true"/></variables>',
    `<observations count="4" labels="${labels.length > 0}">`,
    ...["1.5 7", "NA 8", "3 9", "4 1"].map((row, i) => `<obs${labels[i] ? ` label="${labels[i]}"` : ""}>${row} </obs>`),
    `</observations>${after}</gretldata>`,
  );
const timeSeries = (frequency, start, labels?) =>
  gretl(`frequency="${frequency}" startobs="${start}" type="time-series"`, labels);

test.each([
  [1, "1950", "1950 1951 1952 1953"],
  [4, "1950:3", "1950-Q3 1950-Q4 1951-Q1 1951-Q2"],
  [12, "1950:10", "1950-10 1950-11 1950-12 1951-01"],
  [12, "1950.01", "1950-01 1950-02 1950-03 1950-04"],
  [10, "1790", "1790 1800 1810 1820"],
  [52, "2021-01-06", "2021-01-06 2021-01-13 2021-01-20 2021-01-27"],
  [5, "2021/01/07", "2021-01-07 2021-01-08 2021-01-11 2021-01-12"],
  [6, "2021-01-07", "2021-01-07 2021-01-08 2021-01-09 2021-01-11"],
  [7, "2021-01-07", "2021-01-07 2021-01-08 2021-01-09 2021-01-10"],
])("gretl's frequency %i from %s gives %s, plain or gzipped", async (frequency, start, dates) => {
  for (const file of [timeSeries(frequency, start), gzipSync(timeSeries(frequency, start))]) {
    expect(await read(file)).toMatchObject({ dates: dates.split(" "), columns: { ...X, m: [7, 8, 9, 1] } });
  }
});

test("gretl's labels date daily data that skips a holiday", async () => {
  const days = ["2020-12-23", "2020-12-24", "2020-12-28", "2020-12-29"];
  expect((await read(timeSeries(5, days[0], days))).dates).toEqual(days);
});

test("a gretl time series with no calendar says so", async () => {
  expect((await read(timeSeries(24, "1:01"))).frequency).toBe("undated");
  expect(await said(timeSeries(24, "1:01"))).toContain("gives no calendar dates");
});

test("a gretl panel gives a series for each unit", async () => {
  const info = '<panel-info time-frequency="1" time-start="1990"/>';
  expect(await read(gretl('frequency="2" startobs="1:1" type="stacked-time-series"', [], info))).toMatchObject({
    dates: ["1990", "1991"],
    columns: { "unit1 x": [1.5, null], "unit2 x": [3, 4] },
  });
});

test("a gretl file cut short, and other XML, are refused as what they are", async () => {
  expect((await refusal(timeSeries(1, "1950").slice(0, -60))).message).toContain("gretl file is damaged");
  expect((await refusal('<?xml version="1.0"?><DataSet><Obs value="1"/></DataSet>')).message).toContain("is XML");
});
