import { expect } from "vitest";
import { blockSchema } from "../../engine/output/blocks.ts";

function textsIn(value) {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

const LEAKED = /\bNaN\b|\bundefined\b|\bInfinity\b|\[object /;

export function expectReadable(text) {
  expect(text).not.toMatch(LEAKED);
}

/** The numbers under every key that matches, at any depth. */
function numbersUnder(pattern, value, key = "") {
  if (typeof value === "number") return pattern.test(key) ? [{ key, value }] : [];
  if (typeof value !== "object" || value === null) return [];
  const isList = Array.isArray(value);
  return Object.entries(value).flatMap(([name, inner]) => numbersUnder(pattern, inner, isList ? key : name));
}

/** Rounding may take a sum of probabilities just past 1. */
const isProbability = (value) => value >= 0 && value <= 1 + 1e-12;

function expectInRange(values) {
  expect(numbersUnder(/pValue|probabilit/i, values).filter(({ value }) => !isProbability(value))).toEqual([]);
  expect(numbersUnder(/standardErrors?$|^(forecastSe|r?msfe|mae)$/i, values).filter(({ value }) => value < 0)).toEqual(
    [],
  );
}

/**
 * A result opens with a verdict, its blocks are well formed, its probabilities and standard errors are in range, and
 * no text in it shows a failed calculation.
 */
export function expectSound({ blocks, title, values }) {
  expectInRange(values);
  expect(blocks[0].type).toBe("verdict");
  for (const block of blocks) {
    expect(blockSchema.safeParse(block).error?.issues, `a ${block.type} block`).toBeUndefined();
    if (block.type === "table")
      for (const row of block.rows) expect(row, block.title).toHaveLength(block.columns.length);
  }
  expect(textsIn([title, blocks, values]).filter((text) => LEAKED.test(text))).toEqual([]);
}
