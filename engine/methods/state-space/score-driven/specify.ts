// From a job to the model that it asks for.
import { dateAt } from "../../../data/calendar.ts";
import type { Series } from "../../../data/dataset.ts";
import { requireObservations, requireVariation } from "../../../data/design.ts";
import { describeGaps } from "../../../data/gaps.ts";
import { seriesUsed, type Sample } from "../../../data/sample.ts";
import { pick, range, subtract } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { correlation, isConstant, mean, observed, standardDeviation } from "../../../stats/moments.ts";
import { quoted } from "../../../words.ts";
import { LEAST_DATES, type Entry, type ScoreDrivenModel } from "./model.ts";
import { OneStateModel, type StateData } from "./one-state.ts";
import type { Group, ModelKind, ScoreDrivenOptions } from "./options.ts";
import { ScoreDrivenRegression } from "./regression.ts";

const MANY_SERIES = 10;

/** A model, and which of its entries move. */
export interface Specification {
  kind: ModelKind;
  model: ScoreDrivenModel;
  varying: Group[];
  dynamic: number[];
  smoothing: number;
  ridge: number;
}

function volatility(name: string, group: Group, initial: number): Entry {
  return { name, group, link: "log", initial: Math.log(initial), unit: 1 };
}

function localLevel({ target: { name, values }, calendar, rows }: Sample): StateData {
  if (Number.isNaN(values[0])) {
    throw new Refusal(
      `\`${name}\` has no value for ${dateAt(calendar, 0)}, and the level starts from the first row. Start the sample later.`,
      "sample",
    );
  }
  const known = observed(values);
  requireObservations(known.length - 1, LEAST_DATES);
  requireVariation(name, known);
  const changes = subtract(known.subarray(1), known);
  const initial = (isConstant(changes) ? Math.abs(changes[0]) : standardDeviation(changes)) / Math.sqrt(3);
  return {
    entries: [
      volatility("sd of the noise", "noise", initial),
      volatility("sd of the trend's shocks", "shock", initial),
    ],
    series: [{ name, values: values.subarray(1) }],
    rows: range(1, rows),
    firstLevel: values[0],
    means: new Float64Array(1),
  };
}

/** ±1 as the two series move together or apart, on the dates that have both. */
function correlationSign(target: Series, other: Series): number {
  const shared = range(0, target.values.length).filter((t) => !Number.isNaN(target.values[t] + other.values[t]));
  const link = correlation(pick(target.values, shared), pick(other.values, shared));
  if (shared.length > 2 && Math.abs(link) > 1 - 1e-12) {
    throw new Refusal(`\`${other.name}\` is collinear with \`${target.name}\`. Leave it out.`, "predictors");
  }
  return link < 0 ? -1 : 1;
}

function factorModel(sample: Sample, demean: boolean): StateData {
  const series = seriesUsed(sample);
  requireObservations(sample.rows, LEAST_DATES);
  const known = series.map(({ name, values }) => {
    const present = observed(values);
    requireObservations(present.length, 3, `Fill the gaps in \`${name}\`, or leave it out.`);
    requireVariation(name, present);
    return present;
  });
  const deviations = known.map((values) => standardDeviation(values));
  const signs = series.map((one, i) => series.slice(0, i).map((earlier) => correlationSign(earlier, one))[0]);
  const loadings = range(1, series.length).map((i): Entry => {
    const unit = deviations[i] / deviations[0];
    return { name: `loading of ${series[i].name}`, group: "loadings", link: "level", initial: signs[i] * unit, unit };
  });
  return {
    entries: [
      ...loadings,
      { name: "persistence of the factor", group: "persistence", link: "atanh", initial: Math.atanh(0.7), unit: 1 },
      ...series.map(({ name }, i) => volatility(`sd of the noise in ${name}`, "noise", deviations[i] / Math.SQRT2)),
      volatility("sd of the factor's shocks", "shock", deviations[0] / 2),
    ],
    series,
    rows: range(0, sample.rows),
    firstLevel: null,
    means: Float64Array.from(known, (values) => (demean ? mean(values) : 0)),
  };
}

function stateModel(kind: ModelKind, sample: Sample, { demean }: ScoreDrivenOptions, run?: Run): ScoreDrivenModel {
  if (kind === "local-level" && sample.predictors.length > 0) {
    throw new Refusal("A local level takes no predictors: remove them, or choose another `model`.", "predictors");
  }
  if (sample.controls.length > 0 || sample.lags > 0) {
    const field = sample.lags > 0 ? "lags" : "controls";
    throw new Refusal(
      `The ${kind} model takes no controls or lags: remove them, or set \`model\` to "regression".`,
      field,
    );
  }
  const data = kind === "factor" ? factorModel(sample, demean) : localLevel(sample);
  const gaps = describeGaps(sample.calendar, seriesUsed(sample));
  if (gaps) run?.warn(`${gaps}. The filter carries on without those values.`);
  if (data.series.length > MANY_SERIES) {
    run?.warn(
      `With ${data.series.length} series the search is slow and may stop at a poor peak. Ten or fewer suit it best.`,
    );
  }
  return new OneStateModel(data, sample);
}

export function specify(sample: Sample, options: ScoreDrivenOptions, run?: Run): Specification {
  const hasRegressors = sample.predictors.length + sample.controls.length + sample.lags > 0;
  const kind = options.model ?? (hasRegressors ? "regression" : "local-level");
  const model = kind === "regression" ? new ScoreDrivenRegression(sample) : stateModel(kind, sample, options, run);
  const { entries } = model;
  const groups = [...new Set(entries.map(({ group }) => group))];
  const lacking = options.varying?.filter((group) => !groups.includes(group)) ?? [];
  if (lacking.length > 0) {
    throw new Refusal(
      `\`varying\` lists ${quoted(lacking)}, which this ${kind} model lacks. It has ${quoted(groups)}.`,
      "options.varying",
    );
  }
  const varying = groups.filter((group) => options.varying?.includes(group) ?? true);
  const dynamic = range(0, entries.length).filter((k) => varying.includes(entries[k].group));
  const ridge = options.ridge ?? Number(dynamic.filter((k) => entries[k].link !== "level").length >= 2);
  return { kind, model, varying, dynamic, smoothing: options.smoothing, ridge };
}
