import { dateAt, PERIOD_NOUN } from "../../data/calendar.ts";
import { argMin } from "../../linalg/vector.ts";
import { pEquals, percent } from "../../output/format.ts";
import { counted } from "../../words.ts";
import type { Model } from "../rolling/models.ts";
import type { BacktestValues } from "./estimate.ts";
import { nestsBenchmark } from "./nesting.ts";

/** A label that the user chose is kept. */
function benchmarkName(model: Model): string {
  const usual = model.kind === "estimated" && model.label === model.method.id && model.forecaster.benchmarkName;
  return usual || `the benchmark “${model.label}”`;
}

/** The most accurate model's result, by Clark-West if it nests the benchmark and by Diebold-Mariano otherwise. */
export function backtestVerdict(values: BacktestValues, draws: number): string {
  const { sample, origins, models } = values.details;
  const index = Math.max(argMin(values.models.map(({ msfe }) => msfe)), 0);
  const best = values.models[index];
  const nested = nestsBenchmark(models[index + 1], models[0]);
  const pValue = (nested ? best.clarkWest : best.dieboldMariano)?.pValue ?? NaN;
  const test = Number.isNaN(pValue) ? "" : ` (${nested ? "Clark-West" : "Diebold-Mariano"} ${pEquals(pValue)})`;
  const evidence = `out-of-sample R² ${percent(best.r2Oos)}${test}`;

  const span = counted(values.nForecasts, PERIOD_NOUN[sample.calendar.frequency]);
  const start = dateAt(sample.calendar, origins[0] + sample.horizon);
  const opening = `Over ${span} from ${sample.calendar.frequency === "undated" ? "row " : ""}${start},`;
  const [name, benchmark] = [`“${best.label}”`, benchmarkName(models[0])];
  const several = values.models.length > 1;

  if (best.r2Oos > 0) {
    const finding = pValue <= 0.05 ? `beat ${benchmark}` : `did better than ${benchmark}, but by no more than chance`;
    const search =
      several && values.spa
        ? ` Allowing for all ${values.models.length} models tried, SPA ${pEquals(values.spa.pValue, draws)}.`
        : "";
    return `${opening} ${name} ${finding}: ${evidence}.${search}`;
  }
  const loss = several ? `no model beat ${benchmark}. The closest was ${name}` : `${name} did not beat ${benchmark}`;
  const signal = nested && pValue <= 0.05 ? " It has signal, but did not forecast better." : "";
  return `${opening} ${loss}: ${evidence}.${signal}`;
}
