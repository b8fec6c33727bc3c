// Saves a project in the current format, with a record of its contents, for the test that every format still opens.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { JsonObject } from "../engine/output/json.ts";
import { outlineOf } from "../main/export/outline.ts";
import { packagePath } from "../main/paths.ts";
import { storeData } from "../main/service/commands/import.ts";
import { Workspace } from "../main/service/workspace.ts";
import { readMigrations } from "../main/store/migrate.ts";
import { Project } from "../main/store/project.ts";
import { contentsOf } from "./project-contents.ts";

const [stem, userData] = [
  packagePath("test/store/fixtures", `format-${readMigrations().length}`),
  mkdtempSync(join(tmpdir(), "portent-")),
];
const workspace = new Workspace({ userData });

async function run(datasetId: number | null, job: JsonObject): Promise<number> {
  const id = await workspace.runner.start(datasetId, job);
  await workspace.runner.ended(id);
  return id;
}

const lines = readFileSync(packagePath("examples/simulated-returns.csv"), "utf8").split("\n").slice(0, 81);
const files = new Map([["returns.csv", Buffer.from(lines.join("\n"))]]);
const series = { yield: "100 * exp(dp)" };
const { id } = await storeData(workspace, { sources: [{ file: "returns.csv" }], series, files }, "Rendements à terme");
const roles = { target: "eqp", predictors: ["yield", "tbl", "ik"] };
const finished = [
  await run(id, { ...roles, method: "ols" }),
  await run(id, { ...roles, method: "backtest", options: { models: [{ method: "ols" }], investor: {} } }),
  await run(id, { method: "pca", predictors: ["dp", "ep", "bm", "tms", "dfy", "ik"] }),
  await run(null, {
    method: "simulate",
    options: { design: { id: "predictive", T: 30 }, replications: 60, analyses: [{ method: "ols" }] },
  }),
];
await run(id, { ...roles, method: "ols", sample: { to: "1947-Q3" } });
await storeData(
  workspace,
  { sources: [{ file: "returns.csv", delays: { tbl: 1 } }], series, files },
  workspace.project.datasets.current(id),
);

const { runs, documents } = workspace.project;
runs.rename(finished[0], "Доходность");
runs.annotate(finished[0], "A note.\nOn two lines.");
documents.put("report", "Draft", { ...outlineOf("A draft", finished), paper: "letter" });
documents.put("setting", "shading", { periods: [{ from: "1953-07", to: "1954-05" }] });
await workspace.runner.start(id, {
  ...roles,
  method: "backtest",
  options: { models: [{ method: "ols" }], draws: 1_000_000 },
});
workspace.saveAs(`${stem}.portent`);
await workspace.close();
rmSync(userData, { recursive: true });

const saved = Project.open(`${stem}.portent`);
writeFileSync(`${stem}.json.gz`, gzipSync(JSON.stringify(contentsOf(saved))));
saved.close();
