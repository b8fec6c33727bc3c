// Made-up numbers in the layouts of statistical offices and data vendors.
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { workbook } from "./binary-files.ts";
import { dated, fixture, lines, load, read, refusal, said } from "./read.ts";

const names = async (content, keys = {}) => Object.keys((await read(content, keys)).columns);
const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const twoDigits = (number) => String(number).padStart(2, "0");
const EXPECTED: { file; publisher; table; cells }[] = JSON.parse(fixture("expected.json").toString());

test.each(EXPECTED)("$file is read as $publisher means it", async (entry) => {
  const { frequency, dates, columns } = await read(fixture(entry.file), { table: entry.table });
  const found = Object.keys(columns);
  expect(entry).toMatchObject({
    frequency,
    rows: dates.length,
    first: dates[0],
    last: dates.at(-1),
    columns: found.length,
  });
  for (const { column, date, value } of entry.cells) {
    expect(columns[found.find((name) => name.includes(column))!][dates.indexOf(date)]).toBe(value);
  }
});

describe("the Australian Bureau of Statistics", () => {
  const day = (v) => ({ t: "n", v, z: "mmm-yyyy" });
  // The first days of 2020-01 to 2020-04.
  const MONTHS = [43831, 43862, 43891, 43922];
  const sheet = (ids) => [
    ["", ...ids.map(() => "Employed ;  Persons ;")],
    ["Unit", ...ids.map(() => "000")],
    ["Series Type", "Trend", "Seasonally Adjusted", "Original"],
    ["Frequency", ...ids.map(() => "Month")],
    ["Collection Month", 1, 1, 1],
    ["Series Start", ...MONTHS.slice(0, 3).map(day)],
    ["Series End", ...MONTHS.slice(1).reverse().map(day)],
    ["No. Obs", 4, 3, 2],
    ["Series ID", ...ids],
    ...MONTHS.map((serial, t) => [day(serial), 12_000 + t, t > 0 ? 2000 + t : null, t > 1 ? 30 + t : null]),
  ];
  const file = workbook({
    Index: [
      ["Data Item Description", "Series ID", "Series Start", "Series End", "No. Obs."],
      [],
      ...numbered(6, (i) => ["Employed ;  Persons ;", `A${i}X`, day(MONTHS[i % 3]), day(MONTHS[3]), 4 - (i % 3)]),
    ],
    Data1: sheet(["A0X", "A1X", "A2X"]),
    Data2: sheet(["A3X", "A4X", "A5X"]),
  });

  test("series that start at different dates stay in one table, named with their IDs", async () => {
    expect(await read(file)).toEqual({
      frequency: "monthly",
      dates: ["2020-01", "2020-02", "2020-03", "2020-04"],
      columns: {
        "Employed ; Persons ; A0X": [12_000, 12_001, 12_002, 12_003],
        "Employed ; Persons ; A1X": [null, 2001, 2002, 2003],
        "Employed ; Persons ; A2X": [null, null, 32, 33],
      },
    });
  });

  test("the dates may stand in the last column", async () => {
    const reversed = workbook({ Data1: sheet(["A0X", "A1X", "A2X"]).map((row) => row.toReversed()) });
    expect((await read(reversed)).columns).toEqual({
      "Employed ; Persons ; A2X": [null, null, 32, 33],
      "Employed ; Persons ; A1X": [null, 2001, 2002, 2003],
      "Employed ; Persons ; A0X": [12_000, 12_001, 12_002, 12_003],
    });
  });

  test("the other data sheets are named, and can be chosen", async () => {
    expect(await said(file)).toMatch(/Read the table "Data1".*"Data2"/);
    expect((await names(file, { table: "Data2" }))[0]).toContain("A3X");
  });
});

describe("periods of several lengths in one column", () => {
  const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
  const ons = (years) =>
    lines(
      "Title,Rate,Level,Index",
      "Release Date,16-02-2022,17-02-2022,18-02-2022",
      "Next release,23 March 2022,24 March 2022,To be announced",
      ...years.map((year) => `${year},1,,7`),
      ...years.flatMap((year) => numbered(4, (q) => `${year} Q${q + 1},2,5,8`)),
      ...years.flatMap((year) => MONTHS.map((month) => `${year} ${month},3,6,9`)),
    );

  test.each([[[2021]], [[2020, 2021]], [[2018, 2019, 2020, 2021]]])(
    "an ONS file for %j has three tables",
    async (years) => {
      for (const [table, perYear, rate] of [
        ["annual", 1, 1],
        ["quarterly", 4, 2],
        [undefined, 12, 3],
      ] as const) {
        expect((await read(ons(years), { table })).columns.Rate).toEqual(Array(perYear * years.length).fill(rate));
      }
    },
  );

  const bls = (periodsById) =>
    lines(
      "series_id   \tyear\tperiod\t   value\tfootnote_codes",
      ...Object.entries<string[]>(periodsById).flatMap(([id, periods]) =>
        [2020, 2021].flatMap((year) => periods.map((period) => `${id} \t${year}\t${period}\t ${period.slice(1)}.5\t`)),
      ),
    );
  const PERIODS = {
    AN: ["A01"],
    SE: ["S01", "S02", "S03"],
    QU: ["Q01", "Q02", "Q03", "Q04", "Q05"],
    MO: numbered(13, (i) => `M${twoDigits(i + 1)}`),
  };

  test("the BLS's M13, Q05, S03 and A01 are years, whichever comes first", async () => {
    expect(await read(bls(PERIODS), { table: "annual" })).toMatchObject({
      dates: ["2020", "2021"],
      columns: { AN: [1.5, 1.5], SE: [3.5, 3.5], QU: [5.5, 5.5], MO: [13.5, 13.5] },
    });
    expect((await read(bls(PERIODS))).dates).toHaveLength(24);
    expect((await read(bls(PERIODS), { table: "quarterly" })).dates).toHaveLength(8);
  });

  test("half-years are dated by their last quarters, with a note", async () => {
    const keys = { table: "half-yearly" };
    expect((await read(bls(PERIODS), keys)).dates).toEqual(["2020-Q2", "2020-Q4", "2021-Q2", "2021-Q4"]);
    expect(await said(bls(PERIODS), keys)).toContain("a half-year, and is dated by its last quarter");
  });

  test("a year in the place of a missing month is a slip", async () => {
    expect((await refusal(dated(["2000-01", "2000-02", "2000", "2000-04"]))).message).toContain('"2000" in row 4');
  });
});

describe("stray rows in a price history", () => {
  const history = (...days) => lines("Date,Close", ...days.map((day, i) => `${day},${i + 1}`));

  test("a dividend's row gives its dividend to the month", async () => {
    const file = lines(
      "Date,Open,Close,Volume,Dividends,Stock Splits",
      "2021-01-01,1,2,50,0,0",
      "2021-02-01,2,3,60,0,0",
      "2021-02-05,,,0,0.25,0",
      "2021-02-19,,,0,0.5,0",
      "2021-03-01,3,4,70,0,0",
      "2021-04-01,,,,0,0",
      "2021-05-01,5,6,80,0,0",
      "2021-05-28,,,,0,4",
    );
    expect(await read(file)).toMatchObject({
      frequency: "monthly",
      columns: { Close: [2, 3, 4, null, 6], Dividends: [0, 0.75, 0, 0, 0], "Stock Splits": [0, 0, 0, 0, 4] },
    });
    expect(await said(file)).toMatch(/Left out 3 rows without values.*"2021-02-05" in row 4.*`Dividends`/);
    expect((await read(file, { frequency: "daily" })).dates).toHaveLength(8);
  });

  test("the order of day and month is judged without the empty rows", async () => {
    const rows = numbered(13, (t) => `01/${twoDigits((t % 12) + 1)}/${2021 + Math.floor(t / 12)},${t + 1}`);
    expect((await read(lines("Date,Close", ...rows.toSpliced(2, 0, "07/02/2021,")))).dates.slice(1, 3)).toEqual([
      "2021-02",
      "2021-03",
    ]);
  });

  test("an empty row adds no week", async () => {
    const file = lines("Date,Close", "2021-01-04,1", "2021-01-11,2", "2021-01-14,", "2021-01-18,3", "2021-01-25,4");
    expect(await read(file)).toMatchObject({ frequency: "weekly", columns: { Close: [1, 2, 3, 4] } });
  });

  test.each([
    ["weekly", "2021-01-04 2021-01-11 2021-01-18 2021-01-25 2021-01-26"],
    ["weekly", "2021-01-04 2021-01-11 2021-01-18 2021-01-25 2021-01-29"],
    ["monthly", "2021-01-01 2021-02-01 2021-03-01 2021-04-01 2021-04-16"],
    ["quarterly", "2021-01-01 2021-04-01 2021-07-01 2021-10-01 2021-11-16"],
  ])("a second row in the last %s period is left out: %s", async (frequency, days) => {
    const file = history(...days.split(" "));
    expect(await read(file)).toMatchObject({ frequency, columns: { Close: [1, 2, 3, 4] } });
    expect(await said(file)).toContain("in row 6, a second row within the last period");
  });

  test("a last row in a new period stays, and so do the holidays of daily data", async () => {
    expect((await read(history("2021-01-08", "2021-01-15", "2021-01-22", "2021-01-27"))).dates).toHaveLength(4);
    expect(
      (await read(lines("Date,x", "2021-01-14,1", "2021-01-15,2", "2021-01-18,", "2021-01-19,3"))).dates,
    ).toHaveLength(4);
  });
});

describe("repeated dates", () => {
  test("CRSP's rows for two distributions are one month, whatever the columns that describe them", async () => {
    const rows = numbered(6, (t) => `10001,2020-0${t + 1}-28,AAA,2020-0${t + 1}-15,0.1,0.0${t}`);
    const extra = [2, 4].map((t) => `10001,2020-0${t + 1}-28,AAA,2020-0${t + 1}-20,0.7,0.0${t}`);
    const file = lines("PERMNO,date,TICKER,PAYDT,DIVAMT,RET", ...[...rows, ...extra].sort());
    expect((await read(file)).columns).toEqual({
      PERMNO: Array(6).fill(10_001),
      RET: [0, 0.01, 0.02, 0.03, 0.04, 0.05],
    });
    expect(await said(file)).toMatch(/2 repeated dates, first 2020-03 in row 4 and row 5.\n.*`DIVAMT`/);
  });

  test("rows that differ in an ordinary series are refused, though another agrees", async () => {
    const file = lines("date,rate,gdp", "2000,5,1", "2001,5,2", "2001,5,3", "2003,4,4");
    expect((await refusal(file)).message).toContain("row 3 and row 4, which differ in `gdp`");
  });
});

describe("symbols and footnotes", () => {
  const SYMBOLS = ["+0,5", "-", ".", "...", "x", "/", "1,5 1)"];
  const body = [";Umsatz 1)", ...SYMBOLS.map((symbol, i) => `${2010 + i};${symbol}`)];

  test.each([
    ["its first line", lines("Tabelle: 61111-0002", ...body)],
    [
      "its copyright",
      iconv.encode(lines(...body, "__________", "© Statistisches Bundesamt (Destatis), 2024"), "latin1"),
    ],
    ["a legend", lines(...body, "", "- = nichts vorhanden")],
  ])("a dash is zero in a table that Destatis marks by %s", async (_, file) => {
    expect((await read(file)).columns).toEqual({ Umsatz: [0.5, 0, null, null, null, null, 1.5] });
    expect(await said(file)).toContain('"-" for zero');
    expect((await load(file)).warnings).toEqual([]);
    expect((await read(file, { missing: ["-"] })).columns.Umsatz[1]).toBeNull();
  });

  test("a dash is a gap elsewhere", async () => {
    expect((await read(lines("Yields - zero coupon", ...body))).columns.Umsatz[1]).toBeNull();
  });

  test.each(["(D)", "[c]", "..C", "np", "F"])("a row that is mostly %s keeps its number", async (code) => {
    const file = lines("Line,2018,2019,2020,2021", "Farms,1,2,3,4", `Mining,${code},${code},7,${code}`);
    expect((await read(file)).columns.Mining).toEqual([null, null, 7, null]);
  });

  test.each(["Exports 1)", "Exports1)", "Exports 1/", "Exports\\1\\", "Exports¹", "Exports [note 1]"])(
    "%s is named without its mark",
    async (name) => {
      expect(await names(lines(`year;${name}`, "2000;1", "2001;2"))).toEqual(["Exports"]);
    },
  );

  test("a bare number is a mark only if there is such a footnote, and no like name", async () => {
    const table = [
      "year;Canada 1 2;Food (2);Decile 1;Decile 2;Top 5;M2;Index (2015 = 1)",
      "2000;1;1;1;1;1;1;1",
      "2001;2;2;2;2;2;2;2",
    ];
    const rest = ["Decile 1", "Decile 2", "Top 5", "M2", "Index (2015 = 1)"];
    expect(await names(lines(...table, "", "1;Without the territories", "2;Revised in May"))).toEqual([
      "Canada",
      "Food",
      ...rest,
    ]);
    expect(await names(lines(...table))).toEqual(["Canada 1 2", "Food (2)", ...rest]);
  });

  test("an interval, a maturity and a date in the notes make no marks", async () => {
    const file = lines(
      "year;Age [5-10);Bund 10;Lag 12",
      "2000;1;1;1",
      "2001;2;2;2",
      "",
      "10 year yields",
      "12 March 2024",
    );
    expect(await names(file)).toEqual(["Age [5-10)", "Bund 10", "Lag 12"]);
  });

  test("a year keeps its months when it has a mark", async () => {
    const file = lines(";;x", "2019;Dezember;1", "2020 1);Januar;2", ";Februar;3");
    expect((await read(file)).dates).toEqual(["2019-12", "2020-01", "2020-02"]);
  });
});

describe("other calendars", () => {
  test.each([
    ["S64.1.6|H1.1.9|H1.1.10", "1989-01-06|1989-01-09|1989-01-10"],
    ["H31/04/26|R01/05/07|R01/05/08", "2019-04-26|2019-05-07|2019-05-08"],
    ["平成31年4月26日|令和元年5月7日|令和元年５月８日", "2019-04-26|2019-05-07|2019-05-08"],
    ["平成31年3月|平成31年4月|令和元年5月", "2019-03|2019-04|2019-05"],
    ["H31.3|H31.4|R1.5", "2019-03|2019-04|2019-05"],
    ["昭和63年|平成元年|平成2年", "1988|1989|1990"],
    ["明治44年度|大正元年度|大正2年度", "1911|1912|1913"],
    ["民國99年12月|民國100年1月|民國100年2月", "2010-12|2011-01|2011-02"],
    ["2000-01|2001-02|2002-03", "2001|2002|2003"],
    ["1998/99|1999/00|2000/01", "1999|2000|2001"],
    ["2019-S2|2020-S1|2020-S2", "2019-Q4|2020-Q2|2020-Q4"],
  ])("%s is %s, under any heading", async (texts, dates) => {
    expect((await read(dated(texts.split("|"), "区分"))).dates).toEqual(dates.split("|"));
  });

  test("the Ministry of Finance's file is read in Shift JIS, where a dash is a gap", async () => {
    const text = lines(
      "国債金利情報,,(単位 : %)",
      "基準日,1年,40年",
      "S49.9.24,10.327,-",
      "S49.9.25,10.333,-",
      "S49.9.26,10.34,1",
    );
    expect(await read(iconv.encode(text, "shift_jis"))).toMatchObject({
      dates: ["1974-09-24", "1974-09-25", "1974-09-26"],
      columns: { "40年": [null, null, 1] },
    });
  });

  test.each(["Jan-Mar 2020|Feb-Apr 2020", "1402/01/15 AP|1402/01/16 AP", "112.1.30|112.1.31", "Spring 98|Fall 98"])(
    "%s is asked about under any heading",
    async (texts) => {
      const file = dated(texts.split("|"), "label");
      expect((await refusal(file)).field).toBe("data.dateColumn");
      expect((await read(file, { dateColumn: false })).frequency).toBe("undated");
    },
  );

  test("numbers under a date's heading leave the data undated, with a note", async () => {
    expect(await said(lines("month,x", "480,1", "481,2"))).toMatch(/`month`.*so the data is undated/);
  });
});
