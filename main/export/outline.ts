import * as z from "zod";

const line = z.string().max(1000);
const prose = z.string().max(100_000);

const item = z.discriminatedUnion("type", [
  /** `leftOut` holds places among the run's blocks, which never change. */
  z.strictObject({
    type: z.literal("run"),
    id: z.int().min(1),
    leftOut: z.array(z.int().min(0)).default([]),
    /** It ends the section of the heading before it, as do the runs that follow. */
    endsSection: z.boolean().optional(),
  }),
  z.strictObject({ type: z.literal("heading"), text: line }),
  z.strictObject({ type: z.literal("text"), text: prose }),
]);

/** What a report holds, and in which order. Projects store it. */
export const outlineSchema = z.strictObject({
  title: line,
  authors: line.default(""),
  abstract: prose.default(""),
  paper: z.enum(["a4", "letter"]).default("a4"),
  contents: z.boolean().default(true),
  appendix: z.boolean().default(true),
  items: z.array(item).max(5000),
});

export type Outline = z.output<typeof outlineSchema>;
export type OutlineItem = Outline["items"][number];

/** The given runs, each in full. */
export function outlineOf(title: string, runIds: readonly number[]): Outline {
  return outlineSchema.parse({ title: title.slice(0, 1000), items: runIds.map((id) => ({ type: "run", id })) });
}
