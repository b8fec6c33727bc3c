import { accessSync, constants } from "node:fs";
import { basename, dirname, extname } from "node:path";
import type { Result } from "../../engine/job/execute.ts";
import { validate } from "../../engine/job/validate.ts";
import { Refusal } from "../../engine/refusal.ts";
import { listed } from "../../engine/words.ts";
import { requireUnusedFolder, writeFiles, writeFolder } from "../export/files.ts";
import { replicationOf, REPORT_FORMATS, reportFiles, type ReportFormat } from "../export/formats.ts";
import { gather, wholeProject, type ReportSource } from "../export/gather.ts";
import { outlineOf, outlineSchema, type Outline } from "../export/outline.ts";
import { startTypesetter } from "../export/typesetter.ts";
import { touching } from "../files.ts";
import type { ReadData } from "../import/job-data.ts";
import { keepData } from "../store/keep-data.ts";
import { Project } from "../store/project.ts";
import { withProject } from "./runs.ts";
import { printable } from "./terminal.ts";

interface ReportFlags {
  output?: string;
  outline?: string;
  paper?: string;
  replication?: string;
}

function formatOf(path: string): ReportFormat {
  const format = REPORT_FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (!format) throw new Refusal(`Cannot write ${path}: end its name in .pdf, .tex, .xlsx or .bib.`);
  return format;
}

/** Refuses a report that could not be written, before any time is spent on it. */
export function prepareReport(path: string): void {
  if (formatOf(path) !== "bib") startTypesetter();
  touching("write", path, () => accessSync(dirname(path), constants.W_OK));
}

async function write(source: ReportSource, path: string): Promise<void> {
  writeFiles(dirname(path), await reportFiles(source, formatOf(path), basename(path)));
}

export async function reportResult(result: Result, read: ReadData | null, path: string): Promise<void> {
  const project = Project.inMemory();
  const id = project.runs.addFinished(read && keepData(project, read), result, 0);
  const source = gather(project, { ...outlineOf(result.title, [id]), contents: false });
  project.close();
  await write(source, path);
}

function chosenOutline(project: Project, name: string | undefined): Outline {
  const outline = name === undefined ? wholeProject(project) : project.documents.get("report", name, outlineSchema);
  if (outline?.items.length === 0 && name === undefined)
    throw new Refusal("The project has no finished run to report.");
  if (outline) return outline;
  const known = listed(project.documents.names("report").map((other) => `"${other}"`));
  throw new Refusal(`The project has no report named "${name}". It has ${known || "none"}.`);
}

export function report(path: string, { output, outline: name, paper, replication }: ReportFlags): Promise<void> {
  if (!output && !replication) throw new Refusal("Name the file to write, as in `-o report.pdf`.");
  if (output) prepareReport(output);
  if (replication) requireUnusedFolder(replication);
  return withProject(path, async (project) => {
    const outline = chosenOutline(project, name);
    const source = gather(
      project,
      validate(outlineSchema, { ...outline, paper: paper?.toLowerCase() ?? outline.paper }),
    );
    if (output) await write(source, output);
    if (replication) writeFolder(replication, await replicationOf(project, source));
    for (const run of source.runs.values())
      if ("problem" in run) console.error(printable(`Left out "${run.title}": ${run.problem}`));
  });
}
