import { resolveModel } from "../../engine/evaluation/rolling/models.ts";
import { forecastOutOfSample } from "../../engine/evaluation/rolling/out-of-sample.ts";
import { prepare } from "../../engine/job/execute.ts";
import { JobRun } from "../../engine/job/method.ts";
import { methods as registered } from "../../engine/registry.ts";

/** The cells of one job's model at several horizons, from origin `from` on. */
export function cellsOf(job, dataset, { horizons, from, quantiles, methods = registered, ...scheme }) {
  const { job: filled, sample } = prepare(job, dataset, methods);
  const run = new JobRun({ methods, job: filled, dataset }, filled.seed);
  const model = resolveModel({ method: job.method, options: job.options }, { sample, run, earlier: [] }, "model");
  const schedule = { first: from, window: Infinity, refitEvery: 1, ...scheme };
  return forecastOutOfSample([model], { schedule, horizons, from, quantiles }, run).cells;
}
