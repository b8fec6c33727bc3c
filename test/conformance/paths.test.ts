import { describe, expect, test } from "vitest";
import { attempt, Refusal } from "../../engine/refusal.ts";
import { expectClose } from "../support/close.ts";
import { cellsOf } from "../support/forecasts.ts";
import { valuesOf } from "../support/run.ts";
import { subjects } from "./profile.ts";

const HORIZONS = [1, 2, 5];

const forecasters = subjects
  .filter(({ method }) => method.forecaster)
  .flatMap((subject) =>
    [{}, ...(subject.profile.pathJobs ?? [])].map(({ options = {}, ...roles }) => ({
      ...subject,
      name: [subject.id, ...Object.values(options)].join(", "),
      job: { ...subject.job, ...roles, options: { ...subject.job.options, ...options } },
    })),
  );

describe.each(forecasters)("$name", ({ method, profile, job, dataset, tolerance }) => {
  const from = dataset.calendar.periods.length - 1;
  const oneStepOnly = method.inputs.horizon === "one" || profile.forecastsOneStep;

  test.each(profile.forecastsPoints ? ["point"] : ["point", "sum"])(
    "step h of its path is the job's %s forecast at horizon h",
    (targetForm) => {
      const cells = cellsOf({ ...job, targetForm }, dataset, { horizons: HORIZONS, from });
      expect(cells.map(({ horizon }) => horizon)).toEqual(HORIZONS);
      for (const { horizon, mean, failure } of cells) {
        const own = attempt(() => valuesOf({ ...job, targetForm, horizon }, dataset).forecast);
        if (oneStepOnly && horizon > 1) {
          expect(own === null || own instanceof Refusal).toBe(true);
          expect(mean[from]).toBeNaN();
          expect(failure.cause).toMatch(/horizon|one period|one step/);
        } else {
          expect(own).toBeTypeOf("number");
          expectClose(mean[from], own, { rel: tolerance, abs: tolerance });
        }
      }
    },
  );
});
