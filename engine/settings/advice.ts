// The engine names an option as a job file does, in backticks. The window and reports name it as the form does.
import type { MethodDescription } from "../job/describe.ts";
import type { Block } from "../output/blocks.ts";
import type { JsonObject } from "../output/json.ts";
import { fieldsOf, JOB_TITLES, seriesIn, type Field } from "./fields.ts";
import { variantsOf } from "./variants.ts";

/** Rewrites a sentence about a job. `at` is the field that it concerns, if that is known. */
export type Wording = (text: string, at?: string) => string;

function sharedSteps(a: string, b: string): number {
  const [steps, others] = [a.split("."), b.split(".")];
  const first = steps.findIndex((step, i) => step !== others[i]);
  return first < 0 ? steps.length : first;
}

/** Of the fields that go by a name, the nearest to `at`, and then the outermost. None if that leaves two titles. */
function fieldNamed(fields: readonly Field[], name: string, at: string): Field | undefined {
  const distance = ({ path }: Field): number => path.split(".").length - 100 * sharedSteps(path, at);
  const named = fields.filter(({ path }) => `.${path}`.endsWith(`.${name}`)).sort((a, b) => distance(a) - distance(b));
  const nearest = named.filter((field) => distance(field) === distance(named[0]));
  return nearest.every(({ title }) => title === named[0].title) ? named[0] : undefined;
}

/** The place of the first model whose label a text has in quotes. */
function modelIn(text: string, fields: readonly Field[]): string {
  const [, label] = /"([^"]+)"/.exec(text) ?? [];
  const naming = (key: string): Field | undefined =>
    fields.find(({ path, value }) => path.endsWith(key) && value === label);
  return (label && (naming(".label") ?? naming(".method"))?.path.replace(/\w+$/, "options")) ?? "";
}

/**
 * Puts the form's title for each option in backticks, and its label for a value in quotes after one. A name that the
 * job uses for a series or a method, or that is among `series`, is left as it is.
 */
export function inFormWords(
  job: JsonObject,
  methods: readonly MethodDescription[],
  series: readonly string[] = [],
): Wording {
  const roles = Object.entries(JOB_TITLES).map(([path, title]) => ({ path, title, schema: {}, value: undefined }));
  const fields = [...roles, ...fieldsOf(job, methods).filter(({ method }) => !method)];
  const ids = fields.filter(({ path }) => path.endsWith(".method")).map(({ value }) => value);
  const taken = new Set([...series, ...seriesIn(job, methods), job.method, ...ids]);
  return (text, at) => {
    if (!text.includes("`")) return text;
    const place = at ?? modelIn(text, fields);
    let latest: Field | undefined;
    return text.replace(/`([^`]*)`|"([^"`]*)"/g, (whole, name: string | undefined, value: string) => {
      if (name === undefined) {
        const variant = latest && variantsOf(latest.schema).find(({ schema }) => schema.const === value);
        return variant ? `“${variant.label}”` : whole;
      }
      const field = taken.has(name) && !`.${at}`.endsWith(`.${name}`) ? undefined : fieldNamed(fields, name, place);
      latest = field ?? latest;
      return field ? `“${field.title}”` : whole;
    });
  };
}

/** The same blocks, with their sentences and notes reworded. */
export function rewordedBlocks(blocks: readonly Block[], reword: Wording): Block[] {
  return blocks.map((block) => {
    if ("text" in block) return { ...block, text: reword(block.text) };
    if ("label" in block) return { ...block, label: reword(block.label) };
    return block.note ? { ...block, note: reword(block.note) } : block;
  });
}
