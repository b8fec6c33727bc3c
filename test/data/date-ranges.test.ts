import { expect, test } from "vitest";
import { parsePeriod } from "../../engine/data/calendar.ts";
import { flaggedRanges, parseRanges, usRecessions } from "../../engine/data/date-ranges.ts";
import { datasetOf } from "../support/data.ts";

test("the US recessions last as many months as the NBER's table says", () => {
  const lengths = usRecessions().map(({ from, to }) => parsePeriod(to).period - parsePeriod(from).period + 1);
  expect(lengths).toEqual([
    18, 8, 32, 18, 65, 38, 13, 10, 17, 18, 18, 23, 13, 24, 23, 7, 18, 14, 13, 43, 13, 8, 11, 10, 8, 10, 11, 16, 6, 16,
    8, 8, 18, 2,
  ]);
});

test("a run of ones is a period, and a gap ends it", () => {
  const { calendar, series } = datasetOf({ flag: [1, 1, 0, 1, null, 1] }, "2000-Q1");
  expect(flaggedRanges(calendar, series[0])).toEqual([
    { from: "2000-Q1", to: "2000-Q2" },
    { from: "2000-Q4", to: "2000-Q4" },
    { from: "2001-Q2", to: "2001-Q2" },
  ]);
});

test("typed periods may mix frequencies, and nonsense is refused by name", () => {
  expect(parseRanges("1973-12 to 1975\n\n2008, 2009-Q2\n2020")).toEqual([
    { from: "1973-12", to: "1975" },
    { from: "2008", to: "2009-Q2" },
    { from: "2020", to: "2020" },
  ]);
  expect(() => parseRanges("1973 to soon")).toThrow('"soon" is not a date');
  expect(() => parseRanges("1975 to 1973")).toThrow("ends before it begins");
});
