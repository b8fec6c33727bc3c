import { dateAt, PERIOD_NOUN } from "../../data/calendar.ts";
import { argMin } from "../../linalg/vector.ts";
import { pEquals, percent } from "../../output/format.ts";
import { counted } from "../../words.ts";
import type { Model } from "../rolling/models.ts";
import { beatBenchmark, TEST_NAMES } from "../scores/judgement.ts";
import type { BacktestValues } from "./estimate.ts";
import { sureLags } from "./nesting.ts";
import type { BacktestOptions } from "./options.ts";

/** A model that is labelled by its method's id alone is named with the own lags that it took from the job. */
function modelName(model: Model): string {
  const lags = model.kind === "estimated" && model.label === model.method.id ? sureLags(model) : 0;
  return lags > 0 ? `${model.label} with ${counted(lags, "lag")}` : model.label;
}

export function shownName({ details }: BacktestValues, { label }: { label: string }): string {
  return modelName(details.models.find((model) => model.label === label)!);
}

/** A label that the user chose is kept. */
function benchmarkName(model: Model): string {
  const usual = model.kind === "estimated" && model.label === model.method.id && model.forecaster.benchmarkName;
  return usual || `the benchmark “${modelName(model)}”`;
}

/** The result of the model with the lowest loss. */
export function backtestVerdict(values: BacktestValues, { draws, loss }: BacktestOptions): string {
  const { sample, origins, models, stronger } = values.details;
  const index = Math.max(argMin(values.models.map(({ relativeLoss }) => relativeLoss)), 0);
  const best = values.models[index];
  const test = Number.isNaN(best.pValue) ? "" : ` (${TEST_NAMES[best.test]} ${pEquals(best.pValue)})`;
  const score =
    loss === "squared"
      ? `out-of-sample R² ${percent(best.r2Oos)}`
      : `mean absolute error ${percent(best.relativeLoss)} of the benchmark's`;
  const evidence = score + test;

  const span = counted(values.nForecasts, PERIOD_NOUN[sample.calendar.frequency]);
  const start = dateAt(sample.calendar, origins[0] + sample.horizon);
  const opening = `Over ${span} from ${sample.calendar.frequency === "undated" ? "row " : ""}${start},`;
  const [name, benchmark] = [`“${modelName(models[index + 1])}”`, benchmarkName(models[0])];
  const several = values.models.length > 1;

  if (best.won) {
    const finding = beatBenchmark(best)
      ? `beat ${benchmark}`
      : `did better than ${benchmark}, but by no more than chance`;
    const search =
      several && values.spa
        ? ` Allowing for all ${values.models.length} models tried, SPA ${pEquals(values.spa.pValue, draws)}.`
        : "";
    const ratio = stronger?.ratio(index + 1) ?? NaN;
    const caveat = stronger
      ? ` That benchmark is easy to beat: against ${stronger.name}, the R² is ${percent(1 - 1 / ratio)}.`
      : "";
    return `${opening} ${name} ${finding}: ${evidence}.${search}${caveat}`;
  }
  const defeat = several ? `no model beat ${benchmark}. The closest was ${name}` : `${name} did not beat ${benchmark}`;
  return `${opening} ${defeat}: ${evidence}.${best.signal ? " It has signal, but did not forecast better." : ""}`;
}
