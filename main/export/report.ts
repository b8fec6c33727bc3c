// A report as a flat list of parts, which the PDF, the LaTeX and the workbook each set in their own way.
import type { Block, ChartBlock, HeatmapBlock, PanelsBlock, TableBlock } from "../../engine/output/blocks.ts";
import type { RunRecord } from "../store/project.ts";
import { citedInText, entryText, referenceList, type Cited } from "./citations.ts";
import { recordsOf, type MissingRun, type ReportSource } from "./gather.ts";
import { jsonText, portableJob } from "./job-text.ts";
import { printedBlocks, provenanceFacts, settingFacts, type Fact } from "./settings.ts";

export type FigureBlock = ChartBlock | PanelsBlock | HeatmapBlock;

export type Part =
  /** Level 3 is a section of a result, which the contents do not list. */
  | { type: "heading"; level: 1 | 2 | 3; number: string; text: string; newPage?: boolean }
  /** `text` is the user's own. In the others, backticks enclose names. */
  | { type: "text" | "verdict" | "warning" | "note" | "code"; text: string }
  | { type: "facts"; rows: Fact[] }
  | { type: "table"; number: number; block: TableBlock }
  | { type: "figure"; number: number; block: FigureBlock }
  | { type: "reference"; entry: ReturnType<typeof entryText> };

const OUT_OF_DATE = "Out of date: the data has been changed since this run. Its figures come from the earlier data.";

const HOW_TO_REPEAT =
  "Save a job below as `job.json` beside its data, and run `portent run job.json`. The hash is that of the data as it was read. The same versions give the same digits on any number of threads.";

export function paragraphs(text: string): { type: "text"; text: string }[] {
  return text
    .split(/\n\s*\n/)
    .flatMap((paragraph) => (paragraph.trim() ? { type: "text", text: paragraph.trim() } : []));
}

/** Numbers the headings, tables and figures as they are added. */
class Draft {
  readonly parts: Part[] = [];
  private sections = [0, 0];
  private tables = 0;
  private figures = 0;

  heading(level: 1 | 2, text: string): string {
    const [section, subsection] = this.sections;
    this.sections = level === 1 ? [section + 1, 0] : [section, subsection + 1];
    const number = this.sections.slice(0, level).join(".");
    this.parts.push({ type: "heading", level, number, text });
    return number;
  }

  block(block: Block): void {
    if (block.type === "table") this.parts.push({ type: "table", number: ++this.tables, block });
    else if ("text" in block) this.parts.push({ type: block.type, text: block.text });
    else if ("title" in block && (block.type !== "panels" || block.plots.length > 0))
      this.parts.push({ type: "figure", number: ++this.figures, block });
  }
}

function addRun(draft: Draft, record: RunRecord, leftOut: readonly number[], references: readonly Cited[]): void {
  const { result, notes, outOfDate } = record;
  const blocks = printedBlocks(record).filter(
    ({ type }, i) => type !== "action" && type !== "offer" && !leftOut.includes(i),
  );
  const opening = blocks.filter(({ section }) => !section);
  const isLead = ({ type }: Block): boolean => type === "verdict" || type === "warning";
  const sources: Fact[] = result.references.length > 0 ? [["Sources", citedInText(result.references, references)]] : [];

  if (outOfDate) draft.parts.push({ type: "warning", text: OUT_OF_DATE });
  for (const block of opening.filter(isLead)) draft.block(block);
  draft.parts.push(...paragraphs(notes), { type: "facts", rows: [...settingFacts(record), ...sources] });
  for (const block of opening) if (!isLead(block)) draft.block(block);
  for (const name of new Set(blocks.flatMap(({ section }) => section || []))) {
    draft.parts.push({ type: "heading", level: 3, number: "", text: name });
    for (const block of blocks) if (block.section === name) draft.block(block);
  }
}

function appendix(sections: ReadonlyMap<RunRecord, string>): Part[] {
  return [
    { type: "heading", level: 1, number: "", text: "Appendix: reproducing the runs", newPage: true },
    { type: "note", text: HOW_TO_REPEAT },
    ...[...sections].flatMap(([record, number]): Part[] => [
      { type: "heading", level: 3, number: "", text: `Section ${number}: ${titleOf(record)}` },
      { type: "facts", rows: provenanceFacts(record) },
      { type: "code", text: jsonText(portableJob(record)) },
    ]),
  ];
}

function titleOf(run: RunRecord | MissingRun): string {
  return run.title + ("outOfDate" in run && run.outOfDate ? " (out of date)" : "");
}

export function partsOf(source: ReportSource): Part[] {
  const { outline, runs } = source;
  const references = referenceList(recordsOf(source).flatMap(({ result }) => result.references));
  const draft = new Draft();
  const sections = new Map<RunRecord, string>();
  let runLevel: 1 | 2 = 1;
  for (const item of outline.items) {
    if (item.type === "text") draft.parts.push(...paragraphs(item.text));
    if (item.type === "heading" && item.text.trim()) {
      draft.heading(1, item.text);
      runLevel = 2;
    }
    if (item.type !== "run") continue;
    if (item.endsSection) runLevel = 1;
    const run = runs.get(item.id)!;
    // A report of one run goes under that run's title, which need not be said twice.
    const number = draft.heading(runLevel, runs.size === 1 && titleOf(run) === outline.title ? "Result" : titleOf(run));
    if ("problem" in run) draft.parts.push({ type: "warning", text: run.problem });
    else {
      sections.set(run, number);
      addRun(draft, run, item.leftOut, references);
    }
  }
  if (references.length > 0) draft.parts.push({ type: "heading", level: 1, number: "", text: "References" });
  draft.parts.push(...references.map((work): Part => ({ type: "reference", entry: entryText(work) })));
  return outline.appendix && sections.size > 0 ? [...draft.parts, ...appendix(sections)] : draft.parts;
}
