import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import Database from "better-sqlite3";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { outlineOf } from "../../main/export/outline.ts";
import { Project } from "../../main/store/project.ts";
import { execute, portent, PORTENT, RETURNS, writeJob } from "../support/command.ts";
import { scratchFolder } from "../support/folder.ts";
import { QUICK_JOB } from "../support/service.ts";
import { isInstalled, pdfText } from "./scene.ts";

const JOB = { ...QUICK_JOB, data: RETURNS, seed: 42 };
const reading = test.skipIf(!isInstalled("pdftotext"));

async function projectWith(...jobs) {
  const folder = scratchFolder();
  const path = join(folder, "study.portent");
  for (const job of jobs) await portent("run", writeJob(folder, { ...JOB, ...job }), "--project", path);
  return { folder, path };
}

function tamper(path, sql) {
  new Database(path).exec(sql).close();
}

reading("a run's report has its verdict, tables, references, and the job and hash that repeat it", async () => {
  const folder = scratchFolder();
  const { code, stdout } = await portent("run", writeJob(folder, JOB), "--json", "--report", join(folder, "run.PDF"));
  const text = pdfText(readFileSync(join(folder, "run.PDF")), "-raw").replace(/\s+/g, " ");
  expect(code).toBe(0);
  expect(text).toContain(JSON.parse(stdout).blocks[0].text);
  expect(text).toMatch(/Table 1\. Coefficients.*References.*Newey, W\. K\..*Data hash [\da-f]{64} Seed 42/);
  const job = JSON.parse(/\{ "data".*\}/.exec(text)[0]);
  expect(job).toMatchObject({ ...JOB, data: "simulated-returns.csv" });
});

test.each([
  ["report.docx", "end its name in .pdf"],
  ["absent/report.pdf", "there is no such file or folder"],
])("%s is refused before the job is run", async (name, cause) => {
  const folder = scratchFolder();
  const { code, stdout, stderr } = await portent("run", writeJob(folder, JOB), "--report", join(folder, name));
  expect([code, stdout, readdirSync(folder)]).toEqual([2, "", ["job.json"]]);
  expect(stderr).toContain(cause);
});

reading("an unreadable run is named without hiding the others, and one that is out of date is flagged", async () => {
  const { folder, path } = await projectWith({}, { predictors: ["tbl"] }, { predictors: ["ep"] });
  tamper(path, `UPDATE runs SET job = '{"method": "ols", "predictors": 5}' WHERE id = 3`);
  tamper(path, "UPDATE results SET blocks = '[{' WHERE run_id = 1; UPDATE runs SET out_of_date = 1 WHERE id = 2");
  const { code, stderr } = await portent("report", path, "-o", join(folder, "all.pdf"));
  const text = pdfText(readFileSync(join(folder, "all.pdf")));
  expect([code, stderr]).toEqual([0, expect.stringContaining('Left out "eqp on dp: OLS"')]);
  expect(text).toMatch(/Warning\. The result of "eqp on dp: OLS"/);
  expect(text).toMatch(/eqp on ep: OLS\s+Warning\. The job of this run is damaged/);
  expect(text).toMatch(/eqp on tbl: OLS \(out of date\)\s+Warning\. Out of date.*Table 1\. Coefficients/s);
});

test("a saved outline is found by name, and the paper can be changed", async () => {
  const { folder, path } = await projectWith({}, { predictors: ["tbl"] });
  const project = Project.open(path);
  project.documents.put("report", "Draft", outlineOf("Only rates", [2]));
  project.close();
  const output = join(folder, "draft.tex");
  expect((await portent("report", path, "-o", output, "--outline", "Other")).stderr).toContain('It has "Draft".');
  expect((await portent("report", path, "-o", output, "--paper", "a3")).code).toBe(2);
  await portent("report", path, "-o", output, "--outline", "Draft", "--paper", "Letter");
  const text = readFileSync(output, "utf8");
  expect(text).toMatch(/letterpaper.*\\title\{Only rates\}/s);
  expect(text.match(/\\section\{.*/g)).toEqual(["\\section{eqp on tbl: OLS}"]);
});

test("a workbook's sheets are the same in every time zone", async () => {
  const { folder, path } = await projectWith({
    data: RETURNS.replace("returns", "macro"),
    method: "mean",
    target: "growth",
    predictors: [],
  });
  const sheetsIn = async (TZ) => {
    await execute(process.execPath, [PORTENT, "report", path, "-o", join(folder, "book.xlsx")], {
      env: { ...process.env, TZ },
    });
    return unzipSync(readFileSync(join(folder, "book.xlsx")), {
      filter: ({ name }) => /worksheets\/sheet\d/.test(name),
    });
  };
  const [west, east] = [await sheetsIn("America/Sao_Paulo"), await sheetsIn("Asia/Kolkata")];
  expect(Object.values(west).some((xml) => Buffer.from(xml).includes("<v>36526</v>"))).toBe(true);
  expect(JSON.stringify(east)).toBe(JSON.stringify(west));
});

test.skipIf(process.platform === "win32")(
  "the replication folder's one command gives the same values, whatever the project calls its files",
  async () => {
    const { folder, path } = await projectWith({}, { predictors: ["tbl"] });
    tamper(
      path,
      `UPDATE version_files SET name = '../../outside.csv';
     UPDATE versions SET sources = '[{"file":"../../outside.csv"}]';
     UPDATE runs SET method = '../$(touch x)', title = 'a; touch y' WHERE id = 2`,
    );
    const copy = join(folder, "copy");
    expect((await portent("report", path, "--replication", copy)).code).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(["copy", "job.json", "study.portent"]);
    expect(readFileSync(join(copy, "data/outside.csv")).equals(readFileSync(RETURNS))).toBe(true);
    expect(readdirSync(join(copy, "jobs"))).toEqual(["01-ols.json", "02-touchx.json"]);

    mkdirSync(join(folder, "bin"));
    writeFileSync(join(folder, "bin/portent"), `#!/bin/sh\nexec "${process.execPath}" "${PORTENT}" "$@"\n`, {
      mode: 0o755,
    });
    const env = { ...process.env, PATH: join(folder, "bin") + delimiter + process.env.PATH };
    const rerun = await execute("sh", [join(copy, "rerun.sh")], { env });
    expect([rerun.code, rerun.stderr.match(/: identical$/gm).length]).toEqual([0, 2]);
    expect((await portent("runs", join(copy, "rerun.portent"))).stdout).toContain("a; touch y");
    const valuesIn = async (file) =>
      JSON.parse((await portent("runs", file, "--json")).stdout).map(({ values }) => values);
    expect(await valuesIn(join(copy, "rerun.portent"))).toEqual(await valuesIn(path));
    expect(existsSync(join(copy, "rerun.pdf"))).toBe(true);
    writeFileSync(join(copy, "results/01-ols.json"), '{ "nObs": 3 }');
    const spoilt = await execute("sh", [join(copy, "rerun.sh")], { env });
    expect(spoilt.code).toBe(1);
    expect(spoilt.stderr).toMatch(/01-ols.json: DIFFERS: values.nObs.*02-touchx.json: identical/s);
    expect((await portent("report", path, "--replication", copy)).stderr).toContain("already holds files");
  },
);
