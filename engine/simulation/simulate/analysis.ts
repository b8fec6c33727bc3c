import { undatedCalendar, type Calendar } from "../../data/calendar.ts";
import { seriesNamed, sliceSeries, type Series } from "../../data/dataset.ts";
import { namesOf, type Sample, type SeriesSet } from "../../data/sample.ts";
import { checkInputs } from "../../job/inputs.ts";
import type { JobRun, Method } from "../../job/method.ts";
import { withRoles } from "../../job/roles.ts";
import { validateOptions } from "../../job/validate.ts";
import { attempt, Refusal } from "../../refusal.ts";
import { quoted } from "../../words.ts";
import type { Design, Draw } from "../design.ts";
import { analysisLabel, CHECK_PREFIX, type AnalysisSpec } from "./options.ts";

/** An analysis that has been checked against its method. */
export interface Analysis {
  spec: AnalysisSpec;
  method: Method;
  options: unknown;
  /** The same for two analyses that fit the same model. */
  fitKey: string;
  /** The rows of a draw that it may see, with each column in its role. */
  sampleOf(draw: Draw): Sample;
}

function resolve(spec: AnalysisSpec, job: SeriesSet, run: JobRun, field: string): Analysis {
  const method = run.method(spec.method, `${field}.method`);
  if (method.family === "simulation") throw new Refusal(`\`${method.id}\` cannot be run inside a simulation.`);
  const options = validateOptions(method.options, spec.options, field);
  const { horizon = job.horizon, target = "y", controls = [], lags = 0 } = spec;
  const reserved = method.reserved?.(options) ?? [];
  let calendar: Calendar = undatedCalendar(0);

  const sampleOf = ({ rows, series }: Draw): Sample => {
    if (calendar.periods.length !== rows) calendar = undatedCalendar(rows);
    const seen = new Map(series.map((one) => [one.name, sliceSeries(one, 0, rows)]));
    const column = (name: string): Series => seen.get(name) ?? seriesNamed({ series }, name);
    const roles = {
      target: column(target ?? "y"),
      predictors: [],
      controls: [],
      lags,
      horizon,
      targetForm: job.targetForm,
    };
    const everything: Sample = { calendar, rows, ...roles, columnNames: namesOf(series), column };
    const numbered = everything.columnNames.filter((name) => /^x\d+$/.test(name));
    const all = (numbered.length > 0 ? numbered : everything.columnNames.slice(1)).filter(
      (name) => name !== target && !controls.includes(name) && !reserved.includes(name),
    );
    const usual = method.inputs.predictors === "refused" ? [] : all;
    const predictors = spec.predictors === undefined || spec.predictors === "*" ? usual : spec.predictors;
    const sample = withRoles(everything, { predictors, controls, lags });
    // `checkInputs` refuses this for a method that needs a target.
    return target === null ? ({ ...sample, target: null } as unknown as Sample) : sample;
  };
  const fitKey = JSON.stringify([method.id, options, target, spec.predictors, controls, lags, horizon]);
  return { spec, method, options, fitKey, sampleOf };
}

function requireChecks({ track = [] }: AnalysisSpec, { id, checks = {} }: Design): void {
  const known = Object.keys(checks).map((name) => CHECK_PREFIX + name);
  const stranger = track.find((path) => path.startsWith(CHECK_PREFIX) && !known.includes(path));
  if (stranger === undefined) return;
  const others = known.length > 0 ? ` It has ${quoted(known, Infinity)}.` : "";
  throw new Refusal(`The design \`${id}\` has no \`${stranger}\` to track.${others}`);
}

/** Checks an analysis against its method, and its roles against a draw from each cell. */
export function resolveAnalysis(
  spec: AnalysisSpec,
  index: number,
  { design, firstDraws, data }: { design: Design; firstDraws: readonly Draw[]; data: SeriesSet },
  run: JobRun,
): Analysis {
  const field = `options.analyses.${index}`;
  const analysis = attempt(() => {
    const resolved = resolve(spec, data, run, field);
    requireChecks(spec, design);
    for (const draw of firstDraws) checkInputs(resolved.method, resolved.sampleOf(draw));
    return resolved;
  });
  if (!(analysis instanceof Refusal)) return analysis;
  const at = analysis.field?.startsWith(field) ? analysis.field : field;
  throw new Refusal(`Analysis "${analysisLabel(spec)}": ${analysis.message}`, at);
}
