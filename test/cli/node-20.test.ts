import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { datesOf } from "../../engine/data/calendar.ts";
import { packagePath } from "../../main/paths.ts";
import { subjects } from "../conformance/profile.ts";
import { PORTENT, RETURNS, serving, writeJob } from "../support/command.ts";
import { scratchFolder } from "../support/folder.ts";
import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { LONG_JOB } from "../support/service.ts";

/** The Node that started npm if it is Node 20. Otherwise the full suite fetches one. */
function node20() {
  const started = process.env.npm_node_execpath;
  if (started && execFileSync(started, ["--version"], { encoding: "utf8" }).startsWith("v20.")) return [started];
  return IS_FULL_SUITE ? ["npx", "--yes", "--package=node@20", "--", "node"] : null;
}

const PROGRAM = `
  import { readFileSync } from "node:fs";
  import { run } from "${pathToFileURL(packagePath("dist", "library.js"))}";
  const verdicts = JSON.parse(readFileSync(0, "utf8")).map(({ job, data }) => run(job, data ?? undefined).verdict);
  console.log(JSON.stringify({ version: process.version, verdicts }));`;

function jobsOf({ method, job, dataset }) {
  const data = dataset && {
    dates: dataset.calendar.frequency === "undated" ? undefined : datesOf(dataset.calendar),
    columns: Object.fromEntries(dataset.series.map(({ name, values }) => [name, [...values]])),
  };
  if (!method.forecaster) return [{ job, data }];
  const options = {
    models: [{ label: "model", method: job.method, options: job.options }],
    firstForecast: data.dates.at(-2),
    draws: 100,
  };
  return [job, { ...job, method: "backtest", options }].map((one) => ({ job: one, data }));
}

const command = node20();

test.runIf(command)(
  "the library runs every method, and every forecaster's backtest, on Node 20",
  { timeout: 300_000 },
  () => {
    const jobs = subjects.flatMap(jobsOf);
    const [program, ...flags] = command;
    const output = execFileSync(program, [...flags, "--input-type=module", "--eval", PROGRAM], {
      input: JSON.stringify(jobs),
      encoding: "utf8",
    });
    const { version, verdicts } = JSON.parse(output);
    expect(version).toMatch(/^v20\./);
    expect(verdicts.filter(Boolean)).toHaveLength(jobs.length);
  },
);

// A child's streams close only when every process that shares them has ended, the bundled Node too.
const killing = test.runIf(command && process.platform !== "win32");
const binary = () =>
  execFileSync(command[0], [...command.slice(1), "-p", "process.execPath"], { encoding: "utf8" }).trim();

killing("SIGKILL of the command on Node 20 frees its port", async () => {
  const { child, ended, url } = await serving(["serve"], { PORTENT_HOME: scratchFolder() }, [binary(), PORTENT]);
  child.kill("SIGKILL");
  await ended;
  await expect(fetch(url)).rejects.toMatchObject({ cause: { code: "ECONNREFUSED" } });
});

killing("SIGKILL of the command on Node 20 ends its run", async () => {
  const folder = scratchFolder();
  const [job, project] = [writeJob(folder, { ...LONG_JOB, data: RETURNS }), join(folder, "a.portent")];
  const child = spawn(binary(), [PORTENT, "run", job, "--project", project]);
  await expect.poll(() => existsSync(project), { timeout: 20_000 }).toBe(true);
  child.kill("SIGKILL");
  const killed = performance.now();
  await once(child, "close");
  expect(performance.now() - killed).toBeLessThan(5000);
});
