// Files made from a report, a run or a chart.
import BookOpen from "@lucide/svelte/icons/book-open";
import FileCode from "@lucide/svelte/icons/file-code";
import FileDown from "@lucide/svelte/icons/file-down";
import FileSpreadsheet from "@lucide/svelte/icons/file-spreadsheet";
import FolderArchive from "@lucide/svelte/icons/folder-archive";
import ImageDown from "@lucide/svelte/icons/image-down";
import type { Block } from "../../engine/output/blocks.ts";
import type { ExportFormat } from "../../main/service/commands/exports.ts";
import type { CommandInput } from "../../main/service/commands/index.ts";
import type { Choice } from "../components/choice.ts";
import { onScreen } from "../result/on-screen.ts";
import { app } from "../shell/app.svelte.ts";
import { receive } from "../shell/files.ts";
import { call } from "../shell/service.ts";
import { toast } from "../shell/toasts.svelte.ts";

/** The formats besides PDF. */
export const OTHER_FORMATS: (Omit<Choice, "run"> & { format: ExportFormat })[] = [
  { format: "tex", label: "LaTeX, with its figures", icon: FileCode },
  { format: "xlsx", label: "Workbook, with the charts’ data", icon: FileSpreadsheet },
  { format: "bib", label: "References as BibTeX", icon: BookOpen },
  { format: "replication", label: "Replication folder", icon: FolderArchive },
];

export async function exportOutline(
  outline: CommandInput<"exportReport">["outline"],
  format: ExportFormat,
): Promise<void> {
  receive(await call("exportReport", { outline, format }));
}

export function figureChoices(block: Block): Choice[] {
  return (["pdf", "svg", "png"] as const).map((format) => ({
    label: `Save as ${format.toUpperCase()}`,
    icon: ImageDown,
    run: async () => receive(await call("exportFigure", { block: onScreen(block), format })),
  }));
}

async function copyCitations(id: number): Promise<void> {
  const text = await call("citations", { ids: [id] });
  if (text) await navigator.clipboard.writeText(text);
  toast(text ? "Copied the citations as BibTeX." : "This run has nothing to cite.");
}

export function runExports(id: number): Choice[] {
  const enabled = (): boolean => app.run(id)?.status === "finished";
  const save = (): Promise<void> =>
    exportOutline({ title: app.run(id)?.title ?? "", contents: false, items: [{ type: "run", id }] }, "pdf");
  return [
    { label: "Save as PDF", icon: FileDown, enabled, run: save },
    { label: "Copy citations as BibTeX", icon: BookOpen, enabled, run: () => copyCitations(id) },
  ];
}
