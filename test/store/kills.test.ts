import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, test } from "vitest";
import { Random } from "../../engine/stats/random.ts";
import { packagePath } from "../../main/paths.ts";
import { UntitledProjects } from "../../main/service/untitled.ts";
import { readMigrations } from "../../main/store/migrate.ts";
import { openDatabase } from "../../main/store/open.ts";
import { Project } from "../../main/store/project.ts";
import { bundle } from "../../scripts/bundle.ts";
import { portent, RETURNS, writeJob } from "../support/command.ts";
import { scratchFolder } from "../support/folder.ts";
import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { QUICK_JOB } from "../support/service.ts";

const KILLS = Number(process.env.PORTENT_KILLS ?? (IS_FULL_SUITE ? 200 : 18));
const ACTIVITIES = ["importing", "starting", "running", "saving", "saving as", "migrating"];
const NEXT_MIGRATION = "CREATE TABLE copied AS SELECT * FROM blobs; UPDATE runs SET notes = 'migrated';";

/** Bundled, it starts several times sooner. It must lie inside the package to find the workers. */
async function bundleUser() {
  await bundle("test/store/busy-user.ts", "busy-user.mjs", { dir: "test-results", codeSplitting: false });
  return packagePath("test-results", "busy-user.mjs");
}

/** Kills the program a random moment after it begins an activity. Returns all that it said. */
async function killDuring(activity, random, words) {
  const child = spawn(process.execPath, words, { stdio: ["ignore", "pipe", "inherit"] });
  const [steps, round, delay] = [[], 1 + random.below(2), 12 * random.uniform() ** 2];
  createInterface(child.stdout).on("line", (line) => {
    steps.push(JSON.parse(line));
    const isDue = steps.filter(({ doing }) => doing === "importing").length >= round && steps.at(-1).doing === activity;
    if (isDue) setTimeout(() => child.kill("SIGKILL"), delay);
  });
  const [, signal] = await once(child, "close");
  expect(signal).toBe("SIGKILL");
  return steps;
}

function expectWhole(path, steps) {
  const project = Project.open(path);
  const runs = project.runs.list();
  for (const { dataset, begun, finished, pValue, annotated } of steps) {
    if (dataset) expect(project.datasets.columns(project.datasets.current(dataset).versionId).series).toHaveLength(17);
    if (begun) expect(["finished", "interrupted"]).toContain(project.runs.summary(begun).status);
    if (finished) expect(project.runs.result(finished).values.pValue).toBe(pValue);
    if (annotated) expect(project.runs.summary(annotated).notes).toBe("checked");
  }
  project.close();
  return runs.some(({ status }) => status === "interrupted");
}

function expectSound(path, migrations) {
  const database = openDatabase(path, migrations);
  expect(database.pragma("integrity_check", { simple: true })).toBe("ok");
  const notes = database.prepare("SELECT notes FROM runs").pluck().all();
  database.close();
  return notes;
}

test(`${KILLS} kills at random moments lose nothing that was done`, { timeout: 1_800_000 }, async () => {
  const base = scratchFolder();
  const older = join(base, "older.portent");
  await portent("run", writeJob(base, { data: RETURNS, ...QUICK_JOB }), "--project", older);
  const user = await bundleUser();
  const tally = { interrupted: 0, untitled: 0, ...Object.fromEntries(ACTIVITIES.map((activity) => [activity, 0])) };

  async function killAndCheck(kill) {
    const folder = join(base, String(kill));
    mkdirSync(folder);
    const steps = await killDuring(ACTIVITIES[kill % ACTIVITIES.length], new Random(1, kill), [
      user,
      folder,
      RETURNS,
      older,
      NEXT_MIGRATION,
    ]);
    const last = steps.at(-1);
    if (last.doing in tally) tally[last.doing]++;

    // Save As removes an untitled project only after its copy is complete.
    const known = steps.findLast(({ path }) => path)?.path;
    const path = known && !existsSync(known) ? last.next : known;
    const offered = new UntitledProjects(folder).list().map((entry) => entry.path);
    if (path?.includes("untitled")) expect(offered).toContain(path);
    if (path) tally.interrupted += Number(expectWhole(path, steps));
    tally.untitled += offered.length;
    for (const file of [path, last.next, ...offered]) if (file && existsSync(file)) expectSound(file);
    if (last.older) expect(expectSound(last.older, [...readMigrations(), NEXT_MIGRATION])).toEqual(["migrated"]);
    rmSync(folder, { recursive: true });
  }

  await Promise.all(
    [0, 1].map(async (first) => {
      for (let kill = first; kill < KILLS; kill += 2) await killAndCheck(kill);
    }),
  );
  console.log("Kills, by what was under way or found afterwards:", tally);
  for (const [kind, count] of Object.entries(tally)) expect(count, kind).toBeGreaterThan(0);
});
