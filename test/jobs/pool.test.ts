import { expect, onTestFinished, test } from "vitest";
import { Pool } from "../../main/jobs/pool.ts";
import { shareDataset } from "../../main/jobs/shared-dataset.ts";
import { Slots } from "../../main/jobs/slots.ts";
import { predictivePanel } from "../support/data.ts";
import { refusalOf, resultOf } from "../support/run.ts";

const dataset = shareDataset(predictivePanel());
const backtest = (models, options = {}) => ({
  method: "backtest",
  target: "y",
  predictors: ["x1", "x2"],
  options: { models, ...options },
});
const LONG = backtest([{ method: "ols" }], { draws: 3_000_000 });
const QUICK = { method: "ols", target: "y", predictors: ["x1"] };

function startPool(options) {
  const pool = new Pool(options);
  onTestFinished(() => pool.close());
  return pool;
}

/** The result, and how many reusable chunks had to be computed for it. */
async function counted(pool, job) {
  let computed = 0;
  const onChunks = (chunks) => (computed += [...chunks.keys()].filter((key) => !key.startsWith("#")).length);
  return { result: await pool.run({ job, dataset, onChunks }), computed };
}

test("changing a score refits nothing, and adding a model fits that model alone", async () => {
  const pool = startPool({ threads: 1 });
  const [ols, ar] = [{ method: "ols" }, { method: "ar" }];
  expect((await counted(pool, backtest([ols]))).computed).toBeGreaterThan(0);
  expect(
    (await counted(pool, backtest([ols], { loss: "absolute", investor: { returnsIn: "percent" } }))).computed,
  ).toBe(0);

  const added = await counted(pool, backtest([ols, ar]));
  const both = await counted(startPool({ threads: 1 }), backtest([ols, ar]));
  const without = await counted(startPool({ threads: 1 }), backtest([ols]));
  expect(added).toEqual({ result: both.result, computed: both.computed - without.computed });
});

test("chunks kept from other data, another sample or another seed are not reused", async () => {
  const pool = startPool({ threads: 1 });
  const job = backtest([{ method: "ols" }]);
  await pool.run({ job, dataset });
  const other = shareDataset(predictivePanel({ seed: 8 }));
  for (const [changedJob, data] of [
    [{ ...job, sample: { from: "1991" } }, dataset],
    [{ ...job, seed: 2 }, dataset],
    [job, other],
  ]) {
    expect(await pool.run({ job: changedJob, dataset: data })).toEqual(resultOf(changedJob, data));
  }
});

test("a refusal crosses from the worker with its words and its field", async () => {
  const job = { ...QUICK, predictors: ["absent"] };
  await expect(startPool().run({ job, dataset })).rejects.toMatchObject({
    name: "Refusal",
    message: refusalOf(job, dataset),
    field: "predictors",
  });
});

test("cancelling ends a running job and a queued one, and the next job runs", async () => {
  const pool = startPool({ threads: 1 });
  const controller = new AbortController();
  let started = 0;
  const jobs = [1, 2, 3].map(() =>
    pool.run({ job: LONG, dataset, signal: controller.signal, onStart: () => started++ }),
  );
  expect(await pool.run({ job: QUICK, dataset, urgent: true })).toEqual(resultOf(QUICK, dataset));
  controller.abort("stopped");
  expect(await Promise.allSettled(jobs)).toEqual(jobs.map(() => ({ status: "rejected", reason: "stopped" })));
  expect(started).toBe(2);
  expect((await pool.run({ job: QUICK, dataset })).method).toBe("ols");
});

test("a worker that runs out of memory fails its own job, and no other", async () => {
  const pool = startPool({ threads: 2, heap: 48 });
  const models = Array.from({ length: 1500 }, (_, i) => ({ label: `m${i}`, method: "mean", restrict: { floor: i } }));
  const greedy = pool.run({
    job: backtest(models, { draws: 100 }),
    dataset: shareDataset(predictivePanel({ rows: 4000, predictors: 2 })),
  });
  const modest = pool.run({ job: QUICK, dataset });
  await expect(greedy).rejects.toThrow(/ran out of memory/);
  expect([await modest, await pool.run({ job: QUICK, dataset })]).toEqual([
    resultOf(QUICK, dataset),
    resultOf(QUICK, dataset),
  ]);
});

test("a worker that dies fails its own job, and the next one runs", async () => {
  const pool = startPool({ threads: 1 });
  const onProgress = () => pool.piscina.threads.forEach((thread) => thread.terminate());
  await expect(pool.run({ job: LONG, dataset, onProgress })).rejects.toThrow(/exited/);
  expect(await pool.run({ job: QUICK, dataset })).toEqual(resultOf(QUICK, dataset));
});

test("when an assistant dies, the lead does its share, and the result is the same", async () => {
  const pool = startPool({ threads: 2, parallelAfterMs: 0 });
  await pool.run({ job: QUICK, dataset });
  const [lead] = pool.piscina.threads;
  const job = backtest([{ method: "ar" }], { draws: 1_000_000 });
  let killed = 0;
  const onProgress = ({ done, count }) => {
    const assistants = pool.piscina.threads.filter((thread) => thread !== lead);
    if (killed === 0 && done > count / 2) killed = assistants.map((thread) => thread.terminate()).length;
  };
  expect(await pool.run({ job, dataset, onProgress })).toEqual(resultOf(job, dataset));
  expect(killed).toBeGreaterThan(0);
});

test("places are given out in order of arrival", async () => {
  const slots = new Slots(1);
  const order = [];
  await Promise.all([1, 2, 3].map((n) => slots.use(async () => order.push(n, await Promise.resolve(-n)))));
  expect(order).toEqual([1, -1, 2, -2, 3, -3]);
});
