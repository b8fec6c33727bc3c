import { deserialize, serialize } from "node:v8";
import { afterAll, describe, expect, test } from "vitest";
import { execute } from "../../engine/job/execute.ts";
import { range } from "../../engine/linalg/vector.ts";
import { methods } from "../../engine/registry.ts";
import { Pool } from "../../main/jobs/pool.ts";
import { shareDataset } from "../../main/jobs/shared-dataset.ts";
import { resultOf } from "../support/run.ts";
import { subjects } from "./profile.ts";

const pool = new Pool({ threads: 3, parallelAfterMs: 0 });
afterAll(() => pool.close());

/** Shows up any state that one chunk leaves for the next. */
const backwards = (stage) =>
  range(0, stage.count)
    .reverse()
    .map((chunk) => deserialize(serialize(stage.compute(chunk))))
    .reverse();

describe.each(subjects)("$id", ({ job, dataset }) => {
  test("one thread, several threads and chunks in any order give the same digits", async () => {
    const alone = resultOf(job, dataset);
    expect(execute(job, dataset, methods, { scheduler: backwards })).toEqual(alone);
    expect(await pool.run({ job, dataset: dataset && shareDataset(dataset), onPreview() {} })).toEqual(alone);
  });
});
