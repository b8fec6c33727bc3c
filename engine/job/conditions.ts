// Options that have an effect only while others have certain values.
import type { Json, JsonObject } from "../output/json.ts";
import { listed } from "../words.ts";

/** The values that an option must have, or must not have. Null stands for an option that is left out. */
type Requirement = readonly Json[] | { not: readonly Json[] };

/** Requirements on other options, all of which must hold. Of a list of conditions, one is enough. */
export type Condition = Record<string, Requirement>;
export type Conditions = Record<string, Condition | readonly Condition[]>;

export const GIVEN = { not: [null] };
export const LEFT_OUT = [null];

/** The options whose values keep a condition from holding; none if it holds. `options` has its defaults filled in. */
export function unmetOptions(condition: Condition | readonly Condition[] | undefined, options: JsonObject): string[] {
  const holds = (name: string, requirement: Requirement): boolean => {
    const value = Array.isArray(options[name]) && options[name].length === 0 ? null : (options[name] ?? null);
    return "not" in requirement ? !requirement.not.includes(value) : requirement.includes(value);
  };
  const unmet = [condition ?? {}].flat().map((one) => Object.keys(one).filter((name) => !holds(name, one[name])));
  return unmet.some(({ length }) => length === 0) ? [] : [...new Set(unmet.flat())];
}

/** A sentence for each option that has been moved from its default to no effect. */
export function describeIdleOptions(
  conditions: Conditions = {},
  options: JsonObject,
  defaults: (name: string) => Json | undefined,
): string[] {
  return Object.entries(conditions).flatMap(([name, condition]) => {
    const unmet = unmetOptions(condition, options);
    if (unmet.length === 0 || JSON.stringify(options[name]) === JSON.stringify(defaults(name))) return [];
    const state = (other: string): string => {
      const value = options[other] ?? null;
      const text = value === null ? "left out" : typeof value === "object" ? "given" : JSON.stringify(value);
      return `\`${other}\` is ${text}`;
    };
    return [`\`${name}\` has no effect while ${listed(unmet.map(state))}.`];
  });
}
