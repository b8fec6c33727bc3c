// Everything that a menu, a shortcut or the palette can ask for. A desktop menu's command has the same name here.
import Braces from "@lucide/svelte/icons/braces";
import CircleHelp from "@lucide/svelte/icons/circle-question-mark";
import Paste from "@lucide/svelte/icons/clipboard-paste";
import Columns from "@lucide/svelte/icons/columns-3";
import FileDown from "@lucide/svelte/icons/file-down";
import FilePlus from "@lucide/svelte/icons/file-plus";
import FolderOpen from "@lucide/svelte/icons/folder-open";
import Import from "@lucide/svelte/icons/import";
import Monitor from "@lucide/svelte/icons/monitor";
import Moon from "@lucide/svelte/icons/moon";
import Plus from "@lucide/svelte/icons/plus";
import Redo from "@lucide/svelte/icons/redo-2";
import Save from "@lucide/svelte/icons/save";
import Sun from "@lucide/svelte/icons/sun";
import Undo from "@lucide/svelte/icons/undo-2";
import X from "@lucide/svelte/icons/x";
import { newAnalysis, openJobFile } from "../analysis/drafts.svelte.ts";
import type { Choice } from "../components/choice.ts";
import { importData, pasteTable } from "../data/import/start.ts";
import { openHelp } from "../help/open.ts";
import { exportReport } from "../report/actions.ts";
import { startComparing } from "../runs/actions.ts";
import { shadePeriods } from "../shading/choice.ts";
import { importFromCluster, publishedStudies } from "../studies/actions.ts";
import { app } from "./app.svelte.ts";
import { openPalette } from "./palette.ts";
import { closeProject, newProject, openProject, saveProject, saveProjectAs } from "./projects.ts";
import { theme } from "./theme.svelte.ts";
import { stepping } from "./undo.svelte.ts";

export interface Command extends Choice {
  /** The desktop's menus have a shortcut for it, and take the keys there. */
  inDesktopMenu?: boolean;
  /** Its keys mean something else in a text field. */
  notWhileTyping?: boolean;
  /** False where its keys must do nothing, though the command can be chosen. */
  takesKeys?: () => boolean;
}

const hasProject = (): boolean => app.project !== null;

export const commands = {
  newAnalysis: { label: "New analysis", icon: Plus, keys: "Alt+N", enabled: hasProject, run: () => newAnalysis() },
  import: { label: "Import data…", icon: Import, keys: "Mod+I", inDesktopMenu: true, run: () => importData() },
  paste: { label: "Paste a table…", icon: Paste, aliases: "clipboard", run: pasteTable },
  new: { label: "New project", icon: FilePlus, run: newProject },
  open: { label: "Open project…", icon: FolderOpen, keys: "Mod+O", inDesktopMenu: true, run: () => openProject() },
  save: { label: "Save", icon: Save, keys: "Mod+S", inDesktopMenu: true, enabled: hasProject, run: saveProject },
  saveAs: {
    label: "Save as…",
    icon: Save,
    keys: "Mod+Shift+S",
    inDesktopMenu: true,
    enabled: hasProject,
    run: saveProjectAs,
  },
  exportReport: {
    label: "Export report…",
    icon: FileDown,
    keys: "Mod+E",
    inDesktopMenu: true,
    enabled: hasProject,
    run: exportReport,
  },
  close: { label: "Close project", icon: X, enabled: hasProject, run: closeProject },
  openJob: { label: "Open a job file…", icon: Braces, run: () => openJobFile() },
  compare: {
    label: "Compare runs",
    icon: Columns,
    keys: "Alt+C",
    notWhileTyping: true,
    enabled: () => app.runs.length > 1,
    run: startComparing,
  },
  shade: shadePeriods,
  studies: publishedStudies,
  importFromCluster,
  help: { label: "Help", icon: CircleHelp, keys: "F1", inDesktopMenu: true, run: openHelp },
  palette: {
    label: "Command palette",
    keys: "Mod+K",
    inDesktopMenu: true,
    run: (): Promise<void> => openPalette(Object.values<Command>(commands).filter(({ icon }) => icon)),
  },
  light: { label: "Light theme", icon: Sun, run: () => theme.choose("light") },
  dark: { label: "Dark theme", icon: Moon, run: () => theme.choose("dark") },
  system: { label: "The system's theme", icon: Monitor, run: () => theme.choose("system") },
  undo: { label: "Undo", icon: Undo, keys: "Mod+Z", notWhileTyping: true, ...stepping("undo") },
  redo: { label: "Redo", icon: Redo, keys: "Mod+Shift+Z", notWhileTyping: true, ...stepping("redo") },
  redoAsOnWindows: { label: "Redo", keys: "Mod+Y", notWhileTyping: true, ...stepping("redo") },
} satisfies Record<string, Command>;

/** The menu under the project's name. Null is a rule. */
export const projectMenu: (Command | null)[] = [
  commands.import,
  commands.paste,
  commands.openJob,
  commands.studies,
  commands.importFromCluster,
  commands.shade,
  null,
  commands.new,
  commands.open,
  commands.saveAs,
  commands.exportReport,
  null,
  commands.close,
];

export const themeMenu: Command[] = [commands.light, commands.dark, commands.system];
