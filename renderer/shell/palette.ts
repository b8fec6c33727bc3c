import ChartLine from "@lucide/svelte/icons/chart-line";
import Flag from "@lucide/svelte/icons/flag";
import Plus from "@lucide/svelte/icons/plus";
import Sheet from "@lucide/svelte/icons/sheet";
import { PRESET_TITLES } from "../../engine/settings/preset-names.ts";
import { askQuestion, newAnalysis, startPreset } from "../analysis/drafts.svelte.ts";
import { QUESTIONS, searchWords } from "../analysis/questions.ts";
import { isEnabled, type Choice } from "../components/choice.ts";
import { datasetMenu } from "../data/actions.ts";
import { runMenu, runsMenu } from "../runs/actions.ts";
import { runLabel } from "../runs/distinctions.svelte.ts";
import { app } from "./app.svelte.ts";
import { openDialog } from "./dialogs.svelte.ts";
import { shownId } from "./home.ts";
import { show, shown } from "./navigation.svelte.ts";
import Palette from "./Palette.svelte";

/** What can be done with the run, the runs or the dataset on the screen. */
export function choicesInView(): Choice[] {
  const [run, dataset, ids] = [shownId("run"), shownId("dataset"), shown("compare")?.ids];
  return (run ? runMenu(run) : dataset ? datasetMenu(dataset) : ids ? runsMenu(ids) : []).filter(
    (choice) => choice !== null,
  );
}

function groupsOf(commands: Choice[]): Record<string, Choice[]> {
  return {
    Commands: commands.filter(isEnabled),
    "On this screen": choicesInView().filter(isEnabled),
    "Go to": [
      ...app.datasets.map(({ id, name }) => ({ label: name, icon: Sheet, run: () => show("dataset", { id }) })),
      ...app.runs.toReversed().map(({ id, title, notes }) => ({
        label: runLabel({ id, title }),
        aliases: notes,
        icon: ChartLine,
        run: () => show("run", { id }),
      })),
    ],
    "New analysis": app.methods
      .filter(({ family }) => app.datasets.length > 0 || (app.project && family === "simulation"))
      .map((method) => ({
        label: method.title,
        aliases: searchWords(method),
        icon: Plus,
        run: () => newAnalysis(method),
      })),
    ...(app.datasets.length > 0 && {
      Presets: Object.values(PRESET_TITLES).map((title) => ({
        label: title,
        aliases: "preset backtest",
        icon: Flag,
        run: () => startPreset(title),
      })),
      Questions: Object.entries(QUESTIONS).map(([question, { text, icon }]) => ({
        label: text,
        icon,
        run: () => askQuestion(question),
      })),
    }),
  };
}

export async function openPalette(commands: Choice[]): Promise<void> {
  // A dataset or a run may arrive while the palette is open.
  const choice = await openDialog(Palette, { groups: () => groupsOf(commands) });
  // The palette gives the focus back first, so that a dialog can then take it.
  if (choice) setTimeout(choice.run);
}
