// Pieces of option schemas. `widget` tells the window which control to draw where the JSON type cannot.
import * as z from "zod";

declare module "zod" {
  interface GlobalMeta {
    widget?: "column" | "columns" | "period" | "model" | "models" | "analysis" | "analyses" | "variations" | "formula";
    /** Folded away in the form. */
    advanced?: boolean;
    /** The form starts with a value, though a job may leave it out. */
    suggested?: boolean;
    /** What an absent value means, in a few words: "half the sample". */
    placeholder?: string;
    /** Words for the values of an enum. */
    labels?: Record<string, string>;
  }
}

const MOST_DRAWS = 10_000_000;
const MOST_LAGS = 10_000;

export const columnName = z.string().min(1).meta({ widget: "column" });
export const columnNames = z.array(z.string().min(1)).meta({ widget: "columns" });
export const periodName = z.union([z.string().min(1), z.int()]).meta({ widget: "period" });

/** Strictly between 0 and 1. */
export const proportion = z.number().gt(0).lt(1);

/** A number of lags or periods ahead. */
export function lagCount(least: number = 0): z.ZodInt {
  return z.int().min(least).max(MOST_LAGS);
}

export function drawCount(least: number): z.ZodInt {
  return z.int().min(least).max(MOST_DRAWS);
}

/** One of a few values, each with the words that the form shows for it. */
export function choice<const Value extends string>(
  labels: Record<Value, string>,
  initial: NoInfer<Value>,
): z.ZodDefault<z.ZodType<Value, Value>> {
  const values: z.ZodType<Value, Value> = z.enum(Object.keys(labels) as Value[]).meta({ labels });
  return values.default(initial as never);
}
