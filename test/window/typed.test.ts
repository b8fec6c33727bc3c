import { expect, test } from "vitest";
import { typedList, typedNumber } from "../../renderer/form/typed.ts";

test.each([
  ["2,5", 2.5],
  ["0,0123", 0.0123],
  ["0,125", 0.125],
  ["-99,99", -99.99],
  ["−1.25", -1.25],
  ["1.250", 1.25],
  ["1,250.5", 1250.5],
  ["1.250,5", 1250.5],
  ["1,250,000", 1_250_000],
  ["10 000", 10_000],
  ["1,5e−3", 0.0015],
])("%s is the number %d", (text, value) => {
  expect(typedNumber(text)).toEqual({ value });
});

test("a mark before three digits parts thousands in a whole number, and a comma there is otherwise unclear", () => {
  expect(["10,000", "10.000"].map((text) => typedNumber(text, { whole: true }).value)).toEqual([10_000, 10_000]);
  expect(typedNumber("1,250").problem).toBe("“1,250” could be 1250 or 1.25. Write the one that you mean.");
});

test.each(["", "0x10", "1e999", "1,2,3", "1 2", "five"])("“%s” is no number", (text) => {
  expect(typedNumber(text).problem).toMatch(/is not a number/);
});

test.each([
  ["2, 5", [2, 5]],
  ["1,3,12", [1, 3, 12]],
  ["100,200,500", [100, 200, 500]],
  ["0.1,0.5", [0.1, 0.5]],
  ["2,5; 3", [2.5, 3]],
  ["0,1 0,5", [0.1, 0.5]],
  ["0,05", [0.05]],
  ["-99,99", [-99.99]],
  ["-99,99, -999", [-99.99, -999]],
  ["-99,-999", [-99, -999]],
  ["1..3, 12", [1, 2, 3, 12]],
  ["NA,not known; −1", ["NA", "not known", -1]],
  ["1960-01,1980-01", ["1960-01", "1980-01"]],
  [" ", []],
])("%s is the list %j", (text, value) => {
  expect(typedList(text)).toEqual({ value });
});

test("a list with two readings is given neither", () => {
  expect(typedList("2,5").problem).toBe("“2,5” could be one number or two. Write “2.5” for one, or “2, 5” for two.");
  for (const text of ["1, 2,5", "1,000", "0,05,0,1"]) expect(typedList(text).value).toBeUndefined();
});
