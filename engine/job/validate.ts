import * as z from "zod";
import { Refusal } from "../refusal.ts";
import { quoted } from "../words.ts";

type Issue = z.core.$ZodIssue;

const TYPE_WORDS: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
};

function bound(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig): string {
  const [limit, words] =
    issue.code === "too_small" ? [issue.minimum, ["above", "at least"]] : [issue.maximum, ["below", "at most"]];
  const amount = `${words[Number(issue.inclusive ?? true)]} ${limit}`;
  if (issue.origin === "array") return `a list of ${amount}`;
  return issue.origin === "string" ? `text of ${amount} letters` : amount;
}

/** What the value should have been, to follow "must be". */
function expectation(issue: Issue): string {
  if (issue.code === "invalid_type") return TYPE_WORDS[issue.expected] ?? issue.expected;
  if (issue.code === "invalid_value") return issue.values.map((value) => JSON.stringify(value)).join(" or ");
  if (issue.code === "too_small" || issue.code === "too_big") return bound(issue);
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return issue.message;
  return [...new Set(issue.errors.map(([first]) => expectation(first)))].join(" or ");
}

function refusalFor(issue: Issue, root: readonly PropertyKey[]): Refusal {
  const path = [...root, ...issue.path];
  const field = path.join(".");
  if (issue.code === "unrecognized_keys") {
    const place = field === "" ? "a job" : `\`${field}\``;
    return new Refusal(`${quoted(issue.keys)} cannot be part of ${place}. Check the spelling.`, field);
  }
  if (issue.code === "invalid_union" && issue.discriminator !== undefined) {
    const given = JSON.stringify((issue.input as Record<string, unknown>)[issue.discriminator]);
    const choices = "options" in issue ? (issue.options ?? []).map((choice) => JSON.stringify(choice)) : [];
    return new Refusal(`\`${field}\` must be ${choices.join(" or ")}${given ? `, not ${given}` : ""}.`, field);
  }
  if (issue.code === "invalid_union") {
    // A branch that failed further in had the right shape, and knows best what is wrong.
    const deeper = issue.errors.flat().find((inner) => inner.path.length > 0 || inner.code === "unrecognized_keys");
    if (deeper) return refusalFor(deeper, path);
  }
  const subject = field === "" ? "A job" : `\`${field}\``;
  if (issue.input === undefined) return new Refusal(`${subject} is needed: give ${expectation(issue)}.`, field);
  const given = JSON.stringify(issue.input);
  const contrast = given.length <= 40 ? `, not ${given}` : "";
  return new Refusal(`${subject} must be ${expectation(issue)}${contrast}.`, field);
}

/**
 * The value with its defaults filled in, or a refusal that names the first field at fault. `root` is where the value
 * stands in the job. A refinement's own message should read on from "must be".
 */
export function validate<T>(schema: z.ZodType<T>, value: unknown, ...root: PropertyKey[]): T {
  const outcome = schema.safeParse(value, { reportInput: true });
  if (outcome.success) return outcome.data;
  throw refusalFor(outcome.error.issues[0], root);
}

/** Options that methods spell in two ways. Each method takes both. */
const SPELLINGS = [
  ["multistep", "multiStep"],
  ["blockLength", "blockSize"],
];

/** A method's options, under its own spellings. `root` is where they stand in the job. */
export function validateOptions<T>(schema: z.ZodType<T>, given: Record<string, unknown> = {}, ...root: string[]): T {
  const known = schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
  const respelled = (key: string): string =>
    SPELLINGS.find((names) => names.includes(key))?.find((name) => known.includes(name) && !(name in given)) ?? key;
  const entries = Object.entries(given).map(([key, value]) => [respelled(key), value]);
  return validate(schema, Object.fromEntries(entries), ...root, "options");
}
