import { firstDifference, type Tolerance } from "../../engine/comparison/difference.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { Refusal } from "../../engine/refusal.ts";
import { readBytes } from "../files.ts";
import { printable } from "./terminal.ts";

export const EXACT: Tolerance = { rel: 0, abs: 0 };
/** Another V8 or processor rounds exp and log differently in the last bit. */
export const ROUNDING: Tolerance = { rel: 1e-6, abs: 1e-9 };
const MOST_BYTES = 500_000_000;

/** The `values` that a replication folder holds for a job. */
export function readValues(path: string): unknown {
  const text = new TextDecoder().decode(readBytes(path, MOST_BYTES));
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(`"${path}" is not JSON, so there is nothing to compare with.`);
  }
}

/** Says on standard error how a run's values compare with the expected ones, and fails the command if they differ. */
export function reportAgreement(values: JsonObject, expected: unknown, path: string): void {
  const difference = firstDifference(values, expected, ROUNDING);
  const agreement = firstDifference(values, expected, EXACT) ? "the same to six digits" : "identical";
  console.error(printable(`${path}: ${difference ? `DIFFERS: ${difference}` : agreement}`));
  if (difference) process.exitCode = 1;
}
