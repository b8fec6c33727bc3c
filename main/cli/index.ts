// The `portent` command. Each subcommand but `run` loads its code when it is chosen, so that small jobs start quickly.
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { refusalIfTooLarge } from "../../engine/limits.ts";
import { Refusal } from "../../engine/refusal.ts";
import { VERSION } from "../paths.ts";
import type { SubmitFlags } from "./cluster.ts";
import { run } from "./run.ts";

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const program = new Command("portent")
  .description("An offline workstation for forecasting returns and macroeconomic series")
  .version(VERSION)
  .showSuggestionAfterError(false)
  .exitOverride()
  .argument("[project]", "open the window on this project")
  .action(async (project: string | undefined) => (await import("./open.ts")).open(project));

program
  .command("run")
  .description("run a job, and print its verdict and tables")
  .argument("<job>", "a JSON file")
  .option("--json", "print the result as JSON")
  .option("--threads <n>", "how many threads to use (default: one a core)", wholeNumber(1, 512))
  .option("--project <file>", "add the data and the run to a project, which is made if absent")
  .option("--report <file>", "write a report of the run, as .pdf, .tex or .xlsx")
  .option("--title-file <file>", "name the project's run by the first line of this file")
  .option("--compare <file>", "compare the result with the values in this JSON file")
  .action(run);

program
  .command("methods")
  .description("list the methods, or one method's options")
  .argument("[id]")
  .option("--json", "print JSON, with each method's options as a JSON Schema")
  .action(async (id: string | undefined, flags: object) => (await import("./methods.ts")).listMethods(id, flags));

program
  .command("inspect")
  .description("show how a data file is read")
  .argument("<file>")
  .option("--table <name>", "the sheet or block to read")
  .option("--json", "print the dates and values as JSON")
  .action(async (file: string, flags: object) => (await import("./inspect.ts")).inspect(file, flags));

program
  .command("runs")
  .description("list a project's runs")
  .argument("<project>")
  .option("--json", "print each run's job and values as JSON")
  .action(async (project: string, flags: object) => (await import("./runs.ts")).listRuns(project, flags));

program
  .command("report")
  .description("write a report of a project's runs")
  .argument("<project>")
  .option("-o, --output <file>", "the file to write: .pdf, .tex, .xlsx, or .bib for the references alone")
  .option("--outline <name>", "a report composed in the window (default: every finished run)")
  .option("--paper <size>", "a4 or letter")
  .option("--replication <folder>", "write the data, the jobs and a script that runs them again")
  .action(async (project: string, flags: object) => (await import("./report.ts")).report(project, flags));

program
  .command("verify")
  .description("run a project's runs again from its stored data, and compare")
  .argument("<project>")
  .action(async (project: string) => (await import("./verify.ts")).verify(project));

program
  .command("serve")
  .description("serve the window to a browser on this machine")
  .argument("[project]")
  .option("--port <n>", "the port to listen on (default: any that is free)", wholeNumber(0, 65535))
  .action(async (project: string | undefined, flags: object) => (await import("./serve.ts")).serve(project, flags));

program
  .command("submit")
  .description("send a simulate, sweep or backtest job to Slurm as a job array")
  .argument("<job>", "a JSON file")
  .argument("[sbatch-arguments...]", "passed on to sbatch; put -- before them")
  .requiredOption("--dir <folder>", "where to write the study")
  .requiredOption("--shards <n>", "how many tasks to cut it into", wholeNumber(1, 10_000))
  .action(async (job: string, words: string[], flags: SubmitFlags) =>
    (await import("./cluster.ts")).submit(job, words, flags),
  );

program
  .command("collect")
  .description("merge a submitted study's shards into its result")
  .argument("<folder>")
  .option("--wait", "first wait for shards that are still in the queue")
  .option("--json", "print the result as JSON")
  .option("--project <file>", "add the data and the run to a project, which is made if absent")
  .action(async (folder: string, flags: object) => (await import("./cluster.ts")).collect(folder, flags));

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Refusal) {
    console.error(error.message.replace(/\s*\p{Cc}+\s*/gu, " "));
    return 2;
  }
  console.error(`Portent failed, which is a bug: ${error instanceof Error ? error.message : String(error)}`);
  console.error(process.env.PORTENT_DEBUG ? error : "Set PORTENT_DEBUG=1 to see where.");
  return 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => process.exit());
program.parseAsync(process.argv, { from: "node" }).catch((error: unknown) => {
  process.exitCode = exitCodeFor(refusalIfTooLarge(error));
});
