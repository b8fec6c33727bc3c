import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { packagePath } from "../../main/paths.ts";
import { formatVersion, readMigrations } from "../../main/store/migrate.ts";
import { openDatabase } from "../../main/store/open.ts";
import { Project } from "../../main/store/project.ts";
import { THIS_ENGINE } from "../../main/store/runs.ts";
import { contentsOf } from "../../scripts/project-contents.ts";
import { portent } from "../support/command.ts";
import { scratchFolder } from "../support/folder.ts";

function emptyProject() {
  const path = join(scratchFolder(), "a.portent");
  Project.openOrCreate(path).close();
  return path;
}

const FORMATS = readMigrations().map((_, i) => i + 1);

/** A copy of the project that was saved in a format, and the record of its contents. */
function savedIn(format) {
  const [stem, folder] = [packagePath("test/store/fixtures", `format-${format}`), scratchFolder()];
  const path = join(folder, "a.portent");
  copyFileSync(`${stem}.portent`, path);
  return { path, folder, recorded: JSON.parse(gunzipSync(readFileSync(`${stem}.json.gz`))) };
}

test.each(FORMATS)("a project saved in format %i opens whole, and prints", async (format) => {
  const { path, folder, recorded } = savedIn(format);
  const project = Project.open(path);
  const contents = contentsOf(project);
  project.close();
  expect(contents).toMatchObject(recorded);
  expect(new Set(contents.runs.map(({ status }) => status))).toEqual(new Set(["finished", "failed", "interrupted"]));
  expect((await portent("report", path, "--outline", "Draft", "-o", join(folder, "a.pdf"))).code).toBe(0);
});

test.each(FORMATS)("the runs saved in format %i are reproduced, to the digit on their own platform", async (format) => {
  const { path, recorded } = savedIn(format);
  const { code, stdout } = await portent("verify", path);
  expect(stdout).toContain("4 of 4 finished runs reproduced");
  expect(code).toBe(0);

  // `verify` lets a later version of Portent round differently. This test allows that only to another V8 or platform.
  const [{ v8, platform }] = recorded.runs;
  if (v8 === THIS_ENGINE.v8 && platform === THIS_ENGINE.platform)
    expect(stdout.match(/: identical$/gm), stdout).toHaveLength(4);
});

test("a migration keeps a backup that the older Portent can open", () => {
  const [path, current] = [emptyProject(), readMigrations()];
  const migrated = openDatabase(path, [...current, "CREATE TABLE later (x)"]);
  const backup = openDatabase(`${path}.format-${current.length}.backup`);
  expect([migrated, backup].map(formatVersion)).toEqual([current.length + 1, current.length]);
  for (const database of [migrated, backup]) database.close();
});

test("a migration that fails changes nothing", () => {
  const path = emptyProject();
  const before = readFileSync(path);
  expect(() => openDatabase(path, [...readMigrations(), "CREATE TABLE later (x); SELECT nonsense"])).toThrow();
  expect(readFileSync(path).equals(before)).toBe(true);
});
