import * as z from "zod";
import type { Method, MethodFacts } from "./method.ts";

export type OptionSchema = z.core.JSONSchema.JSONSchema;

/** A method as the window and the command line know it. */
export interface MethodDescription extends MethodFacts {
  /** Whether it can enter a backtest. */
  forecasts: boolean;
  options: OptionSchema;
}

export function describeMethod(method: Method): MethodDescription {
  const { id, title, shortTitle, summary, family, questions, references, inputs, usualForm, conditions } = method;
  const options = z.toJSONSchema(method.options, { io: "input" });
  const forecasts = method.forecaster !== undefined;
  return {
    id,
    title,
    family,
    forecasts,
    options,
    shortTitle,
    summary,
    questions,
    references,
    inputs,
    usualForm,
    conditions,
    fewestSeries: method.fewestSeries,
  };
}
