import { randomUUID } from "node:crypto";
import * as z from "zod";
import { Refusal, unlessRefused } from "../../../engine/refusal.ts";
import { gather, wholeProject } from "../../export/gather.ts";
import { outlineSchema, type Outline } from "../../export/outline.ts";
import { typeset } from "../../export/typesetter.ts";
import { unusedName } from "../../store/portable.ts";
import type { Project } from "../../store/project.ts";
import { change, query, rowId, shortText } from "../command.ts";
import type { Workspace } from "../workspace.ts";

/** A table or chart of a run, at its place among the run's blocks. */
export interface Exhibit {
  place: number;
  title: string;
  isTable: boolean;
  section: string | undefined;
}

/** The pages are fetched one by one, as they come into view. */
interface Preview {
  key: string;
  nPages: number;
}

const latestPreviews = new WeakMap<Workspace, { key: string; pages: string[] }>();
const turns = new WeakMap<Workspace, Promise<unknown>>();

function savedOutline({ documents }: Project, name: string): Outline {
  const outline = documents.get("report", name, outlineSchema);
  if (!outline) throw new Refusal("That report is no longer in the project.");
  return outline;
}

/** Returns its name, which is changed if it is taken. */
function addReport({ documents }: Project, wanted: string, outline: Outline): string {
  const name = unusedName(wanted, documents.names("report"));
  documents.put("report", name, outline);
  return name;
}

function renameReport(project: Project, name: string, wanted: string): string {
  if (wanted === name) return name;
  const renamed = addReport(project, wanted, savedOutline(project, name));
  project.documents.remove("report", name);
  return renamed;
}

function exhibitsOf({ runs }: Project, id: number): Exhibit[] {
  return (unlessRefused(() => runs.result(id).blocks) ?? []).flatMap((block, place) =>
    "title" in block ? { place, title: block.title, isTable: block.type === "table", section: block.section } : [],
  );
}

/** The latest up-to-date run of the same job, with the same tables and charts left out, by their titles. */
function findRerun(
  project: Project,
  id: number,
  leftOut: readonly number[],
  among: readonly number[],
): { id: number; leftOut: number[] } | null {
  const jobText = (run: number): string | null => unlessRefused(() => JSON.stringify(project.runs.job(run)));
  const rerun = among
    .toSorted((a, b) => b - a)
    .find((other) => !project.runs.summary(other).outOfDate && jobText(other) === jobText(id));
  if (rerun === undefined) return null;
  const titles = exhibitsOf(project, id).flatMap(({ place, title }) => (leftOut.includes(place) ? title : []));
  return {
    id: rerun,
    leftOut: exhibitsOf(project, rerun).flatMap(({ place, title }) => (titles.includes(title) ? place : [])),
  };
}

/** The typesetter cannot be interrupted, so previews wait their turn here, and one that is overtaken answers null. */
function preview(workspace: Workspace, outline: Outline): Promise<Preview | null> {
  const overtaken = workspace.supersede("preview");
  const typesetPages = async (): Promise<Preview | null> => {
    if (overtaken.aborted) return null;
    const [key, pages] = [randomUUID(), await typeset("pages", gather(workspace.project, outline))];
    latestPreviews.set(workspace, { key, pages });
    return { key, nPages: pages.length };
  };
  const turn = (turns.get(workspace) ?? Promise.resolve()).then(typesetPages, typesetPages);
  turns.set(workspace, turn);
  return turn;
}

const reportName = z.string().min(1).max(1000);

export const reportCommands = {
  /** Without an outline, it holds every finished run. */
  addReport: change(
    { name: shortText.default("Report"), outline: outlineSchema.optional() },
    ({ name, outline }, { project }) => addReport(project, name, outline ?? wholeProject(project)),
  ),
  report: query({ name: reportName }, ({ name }, { project }) => savedOutline(project, name)),
  renameReport: change({ name: reportName, to: shortText }, ({ name, to }, { project }) =>
    renameReport(project, name, to),
  ),
  /** Answers with the outline, from which `addReport` can bring it back. */
  deleteReport: change({ name: reportName }, ({ name }, { project }) => {
    const outline = unlessRefused(() => savedOutline(project, name));
    project.documents.remove("report", name);
    return outline;
  }),
  exhibits: query({ id: rowId }, ({ id }, { project }) => exhibitsOf(project, id)),
  findRerun: query(
    { id: rowId, leftOut: z.array(z.int()), among: z.array(rowId).max(100_000) },
    ({ id, leftOut, among }, { project }) => findRerun(project, id, leftOut, among),
  ),
  previewReport: query({ outline: outlineSchema }, ({ outline }, workspace) => preview(workspace, outline)),
  /** An SVG image, or null if a later preview has taken this one's place. */
  previewPage: query({ key: z.string(), page: z.int().min(0) }, ({ key, page }, workspace) => {
    const latest = latestPreviews.get(workspace);
    return latest?.key === key ? (latest.pages[page] ?? null) : null;
  }),
};
