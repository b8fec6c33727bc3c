import type * as z from "zod";
import { autosaveCommands } from "./autosave.ts";
import { clusterCommands } from "./cluster.ts";
import { datasetCommands } from "./datasets.ts";
import { exportCommands } from "./exports.ts";
import { importCommands } from "./import.ts";
import { jobCommands } from "./jobs.ts";
import { offerCommands } from "./offers.ts";
import { pathCommands } from "./paths.ts";
import { prepareCommands } from "./prepare.ts";
import { projectCommands } from "./projects.ts";
import { reportCommands } from "./reports.ts";
import { runCommands } from "./runs.ts";
import { shadingCommands } from "./shading.ts";

export const commands = {
  ...projectCommands,
  ...pathCommands,
  ...datasetCommands,
  ...importCommands,
  ...prepareCommands,
  ...runCommands,
  ...reportCommands,
  ...autosaveCommands,
  ...exportCommands,
  ...offerCommands,
  ...jobCommands,
  ...shadingCommands,
  ...clusterCommands,
};

/** Every other command is refused if the window names a project that is not the open one. */
export const FOR_ANY_PROJECT: ReadonlySet<string> = new Set([
  ...Object.keys(pathCommands),
  ...(["state", "methods", "studies", "sourceSchema", "dropTrial"] satisfies CommandName[]),
  ...(["newProject", "openProject", "openExample", "forgetRecent", "discardUnsaved"] satisfies CommandName[]),
]);

export type CommandName = keyof typeof commands;
export type CommandInput<Name extends CommandName> = z.input<(typeof commands)[Name]["input"]>;
export type CommandOutput<Name extends CommandName> = Awaited<ReturnType<(typeof commands)[Name]["run"]>>;
