// Jobs whose `values` were computed by R and Python packages. README.md says how to remake them.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectClose } from "../support/close.ts";
import { datasetOf } from "../support/data.ts";
import { valuesOf } from "../support/run.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

const [names, ...rows] = read("data.csv")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const columns = Object.fromEntries(names.map((name, j) => [name, rows.map((row) => Number(row[j]))]));
const dataset = datasetOf(columns, "1990-01");

describe.each(readdirSync(new URL("expected", import.meta.url)))("%s", (file) => {
  for (const { name, source, job, expected, tolerance } of JSON.parse(read(`expected/${file}`))) {
    test(`${name} (${source})`, () => {
      // R writes a name that it does not know as an empty object or list, and nothing would be compared.
      expect(JSON.stringify(expected)).not.toMatch(/\{\}|\[\]/);
      expectClose(valuesOf(job, dataset), expected, tolerance);
    });
  }
});
