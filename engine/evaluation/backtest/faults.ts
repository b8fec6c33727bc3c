// What can go wrong in a race: refused before the first forecast, and a warning after it.
import { dateAt, describeRows } from "../../data/calendar.ts";
import { describeGaps } from "../../data/gaps.ts";
import { namesOf, seriesUsed, sliceSample } from "../../data/sample.ts";
import type { Schedule } from "../../forecast/schedule.ts";
import { range } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import { counted, listed, quoted } from "../../words.ts";
import { singlesOf, type Model } from "../rolling/models.ts";
import { walkModels } from "../rolling/walk.ts";
import type { Comparison, Race } from "./score.ts";

const MOST_WARNINGS = 6;

export function fieldOf(index: number): string {
  return index === 0 ? "options.benchmark" : `options.models.${index - 1}`;
}

function labelsOf(models: readonly Model[]): string {
  return listed(models.map(({ label }) => `"${label}"`));
}

function cutAt(model: Model, rows: number): Model {
  const sample = sliceSample(model.sample, 0, rows);
  if (model.kind === "single") return { ...model, sample };
  const members = model.members.map((member) => cutAt(member, rows));
  return { ...model, sample, members, errorsFrom: undefined };
}

/** Tries every model at the first origin, so that a long job is not refused at its end. */
export function requireStart(models: readonly Model[], schedule: Schedule, run: Run): void {
  const isFixed = schedule.refitEvery === Infinity;
  const openings = models.map((model) => cutAt(model, schedule.first + (isFixed ? 2 : 1)));
  walkModels(openings, schedule, run.child()).forEach(({ failure, cannotCarry }, i) => {
    const { label, sample } = models[i];
    if (failure?.origin === schedule.first) {
      const date = dateAt(sample.calendar, schedule.first);
      throw new Refusal(`Model "${label}" cannot make its first forecast, from ${date}. ${failure.cause}`, fieldOf(i));
    }
    if (isFixed && cannotCarry) {
      throw new Refusal(
        `Model "${label}" cannot apply old estimates to new data, so the \`fixed\` scheme cannot take it. Use \`rolling\`.`,
        "options.scheme",
      );
    }
  });
}

function warnOfData({ sample, models, schedule, origins }: Race, run: Run): void {
  const used = [...new Set(models.flatMap(singlesOf).flatMap((single) => seriesUsed(single.sample)))];
  const distinct = [...new Map(used.map((series) => [series.name, series])).values()];
  const gaps = describeGaps(sample.calendar, distinct);
  if (gaps) run.warn(`${gaps}. Rows are paired by date, never across a gap.`);
  const leaking = namesOf(distinct.filter(({ fullSample }) => fullSample));
  if (leaking.length > 0) {
    run.warn(`Look-ahead: ${quoted(leaking)} came from the whole sample, so these forecasts know some of the future.`);
  }
  const scored = new Set(origins);
  const unscored = range(schedule.first, schedule.first + schedule.count).filter((origin) => !scored.has(origin));
  if (unscored.length > 0) {
    const dates = describeRows(
      sample.calendar,
      unscored.map((origin) => origin + sample.horizon),
    );
    run.warn(
      `No model is scored on ${counted(unscored.length, "date")} without an outcome or some forecast: ${dates}.`,
    );
  }
  if (origins.length < Math.max(30, 5 * sample.horizon)) {
    run.warn(`Only ${origins.length} forecasts are scored, too few at this horizon for the tests to be reliable.`);
  }
}

function warnOfModels({ sample, models, walks }: Race, run: Run): void {
  const failures = walks.flatMap(({ failure }, i) =>
    failure ? [`"${models[i].label}" first fails at ${dateAt(sample.calendar, failure.origin)}. ${failure.cause}`] : [],
  );
  for (const text of failures.slice(0, MOST_WARNINGS)) run.warn(text);
  const refitted = models.filter((_, i) => walks[i].cannotCarry);
  if (refitted.length > 0) {
    run.warn(`${labelsOf(refitted)} had to be estimated at every origin: old estimates cannot be applied to new data.`);
  }
  const unsigned = models.filter(({ kind, restrict }) => kind === "blend" && restrict.signs);
  if (unsigned.length > 0) {
    run.warn(`A combination has no slopes, so \`signs\` does nothing for ${labelsOf(unsigned)}. Restrict the members.`);
  }
  for (const text of [...new Set(walks.flatMap(({ warnings }) => warnings))].slice(0, MOST_WARNINGS)) {
    run.warn(`${labelsOf(models.filter((_, i) => walks[i].warnings.includes(text)))}, at the last estimation: ${text}`);
  }
}

function warnOfTests({ models, contests }: Race, comparisons: readonly Comparison[], run: Run): void {
  const rivals = models.slice(1);
  const reweighted = rivals.filter((_, i) => comparisons[i].dieboldMariano?.kernel === "bartlett");
  if (reweighted.length > 0) {
    run.warn(
      `The Diebold-Mariano variance of ${labelsOf(reweighted)} was not positive, so it uses Bartlett weights at the same horizon.`,
    );
  }
  const twins = rivals.filter((_, i) => contests[i + 1].forecasts === contests[i + 1].benchmark);
  if (twins.length > 0) {
    run.warn(`${labelsOf(twins)} and the benchmark forecast alike at every date, so no test can tell them apart.`);
  }
}

export function warnOfFaults(race: Race, comparisons: readonly Comparison[], run: Run): void {
  warnOfData(race, run);
  warnOfModels(race, run);
  warnOfTests(race, comparisons, run);
}
