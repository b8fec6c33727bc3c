import { createContext, type Component } from "svelte";
import type { JsonObject } from "../../engine/output/json.ts";
import type { Refusal } from "../../engine/refusal.ts";
import type { Suggestions } from "./first-value.ts";
import type { Schema, Value } from "../../engine/settings/schema.ts";

/** What every editor of a value is given. */
export interface Editing {
  schema: Schema;
  value: Value;
  onchange: (value: Value) => void;
  /** Its dotted place in the job, by which a refusal points at it. */
  path: string;
}

/** What the fields of one form share. */
export interface Form {
  /** The names of the data's series. */
  readonly columns: string[];
  readonly dates: string[];
  /** The job's own, which a model inherits. */
  readonly predictors: string[];
  readonly suggestions: Suggestions;
  /** Why an option has no effect, by its path. */
  readonly idle: ReadonlyMap<string, string>;
  readonly refusal: Refusal | null;
  /** The single models among the options that also hold the list at this path. */
  modelsBeside(path: string): JsonObject[];
  /** Draws one option. Options nest, and this lets an editor hold others without importing what imports it. */
  readonly Option: Component<Editing & { label: string; required?: boolean }>;
}

export const [getForm, setForm] = createContext<Form>();

export function isFaultWithin({ refusal }: Form, path: string): boolean {
  return `${refusal?.field}.`.startsWith(`${path}.`);
}

/** The refusal's words, if it points here. A control with no fields of its own also answers for what is inside it. */
export function faultAt(form: Form, path: string, { orWithin = true } = {}): string | null {
  return (orWithin ? isFaultWithin(form, path) : form.refusal?.field === path) ? form.refusal!.message : null;
}
