// To search further: PORTENT_RANDOM_RUNS=200 PORTENT_RANDOM_SEED=2 npx vitest run random-jobs
import fc from "fast-check";
import { afterAll, describe, test } from "vitest";
import { Refusal } from "../../engine/refusal.ts";
import { Pool } from "../../main/jobs/pool.ts";
import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { subjects } from "./profile.ts";
import { casesFor, outcomeOf } from "./random-job.ts";
import { expectReadable, expectSound } from "./soundness.ts";

/** How many results to check for each method. A refused job is checked too, but does not count. */
const RUNS = Number(process.env.PORTENT_RANDOM_RUNS ?? (IS_FULL_SUITE ? 40 : 4));
const SEED = Number(process.env.PORTENT_RANDOM_SEED ?? 1);
/** Seconds before a job counts as hung. `tv-three-pass` needs over a minute to try a dozen factors by BIC. */
const PATIENCE = IS_FULL_SUITE ? 240 : 60;
/** Some methods refuse nine random jobs in ten, as their options exclude each other. */
const MOST_REFUSALS_PER_RESULT = 50;

const pool = new Pool({ threads: 1 });
afterAll(() => pool.close());

/** Draws cases until `numRuns` of them have given a result, and fails if too many are refused on the way. */
async function expectAnswers(cases, numRuns, seed) {
  const isAnswered = fc.asyncProperty(cases, async (one) => {
    const outcome = await outcomeOf(one, pool, PATIENCE);
    if (outcome instanceof Refusal) expectReadable(outcome.message);
    fc.pre(!(outcome instanceof Refusal));
    expectSound(outcome);
  });
  const maxSkipsPerRun = MOST_REFUSALS_PER_RESULT;
  await fc.assert(isAnswered, { numRuns, maxSkipsPerRun, seed, unbiased: true, endOnFailure: true });
}

describe.each(subjects.map((subject, i) => ({ ...subject, seed: 1000 * SEED + i })))("$id", (subject) => {
  test("random jobs on awkward data give a sound result or a refusal", { timeout: 0 }, async () => {
    await expectAnswers(casesFor(subject, { backtest: false }), RUNS, subject.seed);
  });

  if (subject.method.forecaster) {
    test("so do its backtests", { timeout: 0 }, async () => {
      await expectAnswers(casesFor(subject, { backtest: true }), Math.ceil(RUNS / 2), subject.seed + 500);
    });
  }
});
