import { dateAt } from "../../data/calendar.ts";
import { describeMissingStart } from "../../data/design.ts";
import { namesOf, outcomes, sliceSample } from "../../data/sample.ts";
import { estimatedAt, type Schedule } from "../../forecast/schedule.ts";
import type { Trace } from "../../forecast/trace.ts";
import { dot, mapped, sum, tabulate } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import { walkLeg, type Leg } from "./leg.ts";
import { requireRoomToWalk, type Blend, type Model, type Single } from "./models.ts";
import { weigher } from "./weights.ts";

/** A model's whole walk. The lists have an entry for every row of the sample, as an origin. */
export interface Walk extends Omit<Leg, "failure"> {
  failure: { origin: number; cause: string } | null;
  /** A combination's. */
  weights?: Float64Array[];
  members?: Walk[];
}

/** Models that are walked together, from one origin on. */
interface Party {
  models: Single[];
  from: number;
}

/** All that a model's forecasts depend on besides the schedule and the job's sample. The floor comes afterwards. */
function identityOf(model: Single): string {
  return JSON.stringify([partyOf(model), model.options, model.restrict.signs]);
}

function partyOf({ method, sample }: Single): string {
  return JSON.stringify([method.id, namesOf(sample.predictors), namesOf(sample.controls), sample.lags]);
}

/** Each distinct estimated model once, from the earliest origin at which anything needs it. */
function partiesOf(models: readonly Model[], from: number, schedule: Schedule): Party[] {
  const parties = new Map<string, Party>();
  const seen = new Set<string>();
  const visit = (model: Model, needed: number): void => {
    if (model.kind === "blend") {
      const earliest = model.options.rule === "dmsfe" ? Math.min(needed, model.errorsFrom ?? schedule.first) : needed;
      for (const member of model.members) visit(member, earliest);
      return;
    }
    const identity = identityOf(model);
    const key = model.forecaster.batchUpdater ? partyOf(model) : identity;
    const party = parties.get(key) ?? { models: [], from: needed };
    if (!seen.has(identity)) party.models.push(model);
    party.from = Math.min(party.from, needed);
    seen.add(identity);
    parties.set(key, party);
  };
  for (const model of models) visit(model, from);
  return [...parties.values()];
}

/** Cuts a party's origins into runs that each begin with an estimation. */
function legBounds({ models: [{ forecaster, sample }], from }: Party, schedule: Schedule): [number, number][] {
  const mostChunks = forecaster.maxChunks ?? (forecaster.updater || forecaster.batchUpdater ? 8 : 64);
  const length = Math.ceil((sample.rows - from) / mostChunks);
  const starts = [from];
  for (let origin = from + 1; origin < sample.rows; origin++) {
    if (origin - starts[starts.length - 1] >= length && estimatedAt(schedule, origin) === origin) starts.push(origin);
  }
  return starts.map((start, i) => [start, starts[i + 1] ?? sample.rows]);
}

function joinLegs({ sample }: Single, from: number, legs: readonly Leg[]): Walk {
  const forecasts = new Float64Array(sample.rows).fill(NaN);
  legs.reduce((origin, leg) => {
    forecasts.set(leg.forecasts, origin);
    return origin + leg.forecasts.length;
  }, from);
  const failure = legs.find((leg) => leg.failure)?.failure;
  const causeAt = (origin: number): string =>
    describeMissingStart(sliceSample(sample, 0, origin + 1)) ??
    `It has no forecast from ${dateAt(sample.calendar, origin)}.`;
  return {
    forecasts,
    traces: [...new Array<Trace | undefined>(from), ...legs.flatMap((leg) => leg.traces)],
    failure: failure ? { origin: failure.origin, cause: failure.cause ?? causeAt(failure.origin) } : null,
    cannotCarry: legs.some((leg) => leg.cannotCarry),
    warnings: legs[legs.length - 1].warnings,
  };
}

function walkSingles(parties: readonly Party[], schedule: Schedule, run: Run): Map<string, Walk> {
  const chunks = parties.flatMap((party) => legBounds(party, schedule).map((bounds) => ({ party, bounds })));
  const { calendar, target, horizon, targetForm } = parties[0].models[0].sample;
  const setting = [calendar.periods[0], target.name, horizon, targetForm, schedule, run.seed];
  const results = run.map({
    label: "Forecasting",
    count: chunks.length,
    shardable: true,
    key: (i) => JSON.stringify([setting, chunks[i].bounds, chunks[i].party.models.map(identityOf)]),
    compute: (i) => walkLeg(chunks[i].party.models, schedule, ...chunks[i].bounds, run),
  });
  const byParty = Map.groupBy(results, (_, i) => chunks[i].party);
  return new Map(
    parties.flatMap((party) => {
      const own = byParty.get(party)!;
      return party.models.map((model, i) => [
        identityOf(model),
        joinLegs(
          model,
          party.from,
          own.map((legs) => legs[i]),
        ),
      ]);
    }),
  );
}

function blend(model: Blend, members: Walk[], schedule: Schedule): Walk {
  const { rows, horizon } = model.sample;
  const actual = outcomes(model.sample);
  const weigh = weigher(model.options, members.length);
  const forecastsAt = (origin: number): Float64Array => tabulate(members.length, (i) => members[i].forecasts[origin]);
  const weights: Float64Array[] = [];
  const forecasts = tabulate(rows, (origin) => {
    const scored = origin - horizon;
    const counts = scored >= (model.errorsFrom ?? schedule.first);
    const errors = counts ? mapped(forecastsAt(scored), (forecast) => actual[scored] - forecast) : null;
    const current = forecastsAt(origin);
    weights.push(weigh(current, errors && !Number.isNaN(sum(errors)) ? errors : null));
    const forecast = dot(weights[origin], current);
    if (Number.isNaN(forecast)) weights[origin].fill(NaN);
    return forecast;
  });
  const [failure = null] = members
    .flatMap(({ failure }, i) =>
      failure ? [{ ...failure, cause: `Its member "${model.members[i].label}" fails. ${failure.cause}` }] : [],
    )
    .sort((a, b) => a.origin - b.origin);
  const cannotCarry = members.some((member) => member.cannotCarry);
  return { forecasts, traces: [], failure, cannotCarry, warnings: [], weights, members };
}

/** Every model's forecasts at the origins from `from` to the sample's last row. Nothing is estimated twice. */
export function walkModels(
  models: readonly Model[],
  schedule: Schedule,
  run: Run,
  from: number = schedule.first,
): Walk[] {
  requireRoomToWalk(models);
  const singles = walkSingles(partiesOf(models, from, schedule), schedule, run);
  const walkOf = (model: Model): Walk => {
    const walk =
      model.kind === "single" ? singles.get(identityOf(model))! : blend(model, model.members.map(walkOf), schedule);
    const { floor = -Infinity } = model.restrict;
    return { ...walk, forecasts: mapped(walk.forecasts, (forecast) => Math.max(forecast, floor)) };
  };
  return models.map(walkOf);
}
