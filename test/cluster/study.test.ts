import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, renameSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, test, vi } from "vitest";
import { execute, PORTENT, portent, RETURNS, writeJob } from "../support/command.ts";
import { scratchFolder } from "../support/folder.ts";
import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { startService } from "../support/service.ts";

const ROLES = { data: RETURNS, target: "eqp", predictors: ["dp", "tbl"] };
const simulation = (replications) => ({
  method: "simulate",
  options: { design: { id: "predictive" }, grid: { c: [0, -10] }, replications, analyses: [{ method: "ols" }] },
});
const JOBS = {
  simulate: simulation(100),
  sweep: {
    ...ROLES,
    method: "sweep",
    options: { analysis: { method: "ols" }, vary: { predictors: "*", horizon: [1, 4] } },
  },
  backtest: { ...ROLES, method: "backtest", options: { models: [{ method: "ols" }, { method: "combination" }] } },
};
const AWKWARD = `our "first" study's $HOME`;
const SOON = { timeout: 120_000, interval: 100 };

const withoutSlurm = (...words) =>
  execute(process.execPath, [PORTENT, ...words], { env: { ...process.env, PATH: "" } });
const runShard = (folder, shard) =>
  execute("sh", ["run.sbatch"], { cwd: folder, env: { SLURM_ARRAY_TASK_ID: shard, PATH: process.env.PATH } });

async function written(job) {
  const base = scratchFolder();
  const [path, folder] = [writeJob(base, job), join(base, AWKWARD)];
  return { base, path, folder, answer: await withoutSlurm("submit", path, "--dir", folder, "--shards", "3") };
}

describe.skipIf(process.platform === "win32")("a study's folder", () => {
  test.each(Object.keys(JOBS))(
    "of %s can be moved, run elsewhere, and collected into the local result",
    async (name) => {
      const { base, path, folder, answer } = await written(JOBS[name]);
      expect(answer).toMatchObject({ code: 0, stdout: expect.stringContaining("sbatch --array=0-2 run.sbatch") });
      const moved = join(base, "elsewhere");
      renameSync(folder, moved);
      for (const shard of [0, 1, 2]) expect((await runShard(moved, shard)).code).toBe(0);
      expect((await portent("collect", moved, "--json")).stdout).toBe((await portent("run", path, "--json")).stdout);
    },
  );

  test("names its missing and damaged shards, and offers to rerun only those", async () => {
    const { path, folder } = await written(JOBS.sweep);
    for (const shard of [0, 1]) await runShard(folder, shard);
    truncateSync(join(folder, "shards", "0.bin"), 100);
    expect(await portent("collect", folder, "--wait")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("shards 0 and 2"),
    });
    expect((await withoutSlurm("submit", path, "--dir", folder, "--shards", "3")).stdout).toContain("--array=0,2 ");
  });

  test("is not mixed with another job, or with changed data", async () => {
    const { base, folder } = await written(JOBS.sweep);
    const other = await withoutSlurm("submit", writeJob(base, JOBS.backtest), "--dir", folder, "--shards", "3");
    expect(other).toMatchObject({ code: 2, stderr: expect.stringContaining("another job") });
    for (const shard of [0, 1, 2]) await runShard(folder, shard);
    appendFileSync(join(folder, "data", "simulated-returns.csv"), `2025-Q1${",1".repeat(17)}\n`);
    expect((await portent("collect", folder)).stderr).toContain("has been changed");
  });

  test("is not written for a job that would be refused, nor over the user's own files", async () => {
    const { base, folder, answer } = await written({ ...ROLES, method: "ols" });
    expect([answer.code, existsSync(folder)]).toEqual([2, false]);
    const over = await withoutSlurm("submit", writeJob(base, JOBS.sweep), "--dir", base, "--shards", "2");
    expect(over.stderr).toContain("already has a job.json");
  });

  test("can be exported from the window and its result imported", async () => {
    const { ask, importData, finish, workspace } = startService();
    const [{ id: datasetId }, folder] = [await importData(), join(scratchFolder(), "study")];
    await ask("exportStudy", { datasetId, job: JOBS.backtest, folder, shards: 1 });
    await runShard(folder, 0);
    const id = await ask("importStudy", { folder });
    await workspace.runner.ended(id);
    expect(await ask("run", { id })).toMatchObject({
      datasetId,
      result: (await finish(datasetId, JOBS.backtest)).result,
    });
  });
});

test("a local study that is killed resumes from its stored chunks, and gives the unbroken result", async () => {
  const base = scratchFolder();
  const [path, project] = [writeJob(base, simulation(IS_FULL_SUITE ? 20_000 : 8000)), join(base, "a.portent")];
  const child = spawn(process.execPath, [PORTENT, "run", path, "--project", project, "--threads", "1"]);
  const storedChunks = () => {
    const database = new Sqlite(project, { fileMustExist: true });
    try {
      return database.prepare("SELECT count(*) FROM chunks").pluck().get();
    } finally {
      database.close();
    }
  };
  await vi.waitFor(() => expect(storedChunks()).toBeGreaterThan(0), SOON);
  child.kill("SIGKILL");
  await once(child, "close");
  const statuses = async () =>
    JSON.parse((await portent("runs", project, "--json")).stdout).map(({ status }) => status);
  expect(await statuses()).toEqual(["interrupted"]);

  const resumed = await portent("run", path, "--project", project, "--json");
  expect([await statuses(), storedChunks()]).toEqual([["finished"], 0]);
  expect(resumed.stdout).toBe((await portent("run", path, "--json")).stdout);
});

// It submits to whatever cluster it finds, so `npm test` leaves it out.
const isSlurmUp = () => spawnSync("squeue", { timeout: 10_000 }).status === 0;
test.runIf(process.env.PORTENT_TEST_SLURM || (IS_FULL_SUITE && isSlurmUp()))(
  "on Slurm, a killed shard is named and rerun alone, and the result is the local one",
  async () => {
    const base = scratchFolder();
    const [path, folder] = [writeJob(base, simulation(30_000)), join(base, AWKWARD)];
    const submit = () => portent("submit", path, "--dir", folder, "--shards", "3", "--", "--job-name=portent-test");
    const [, id] = /Slurm job (\d+)/.exec((await submit()).stdout);
    const stateOf = () => spawnSync("squeue", ["-h", "-j", `${id}_0`, "-o", "%T"], { encoding: "utf8" }).stdout.trim();
    expect((await submit()).stdout).toContain("nothing more to submit");
    await vi.waitFor(() => expect(stateOf()).toBe("RUNNING"), SOON);
    spawnSync("scancel", [`${id}_0`]);

    expect(await portent("collect", folder, "--wait")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("failed: shard 0."),
    });
    const finishedAt = () => [1, 2].map((shard) => statSync(join(folder, "shards", `${shard}.bin`)).mtimeMs);
    const before = finishedAt();
    expect((await submit()).stdout).toContain("Submitted shard 0 as");
    expect((await portent("collect", folder, "--wait", "--json")).stdout).toBe(
      (await portent("run", path, "--json")).stdout,
    );
    expect(finishedAt()).toEqual(before);
  },
);
