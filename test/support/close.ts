import { expect } from "vitest";
import { firstDifference } from "../../engine/comparison/difference.ts";
import { toJson } from "../../engine/output/json.ts";

/** Numbers, arrays, matrices or objects of them agree within `abs + rel·|expected|`. Only `want`'s keys are compared. */
export function expectClose(got, want, { rel = 1e-9, abs = 1e-12 } = {}) {
  expect(firstDifference(toJson(got), toJson(want), { rel, abs })).toBeNull();
}
