// Runs the static checks side by side, and prints each one's time and the output of any that fails.
import { exec } from "node:child_process";
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
/** The tools' caches do not notice a new version of a plugin. */
const cache = `.cache/${hash("sha256", readFileSync(join(root, "package-lock.json"))).slice(0, 12)}`;
const cached = (tool: string): string => `--cache --cache-strategy content --cache-location ${cache}/${tool}`;

/** The slowest come first, so that the last to start end soon. */
const CHECKS = {
  "window types": "svelte-check --workspace renderer --fail-on-warnings",
  lint: `eslint --ignore-pattern "main/**" ${cached("eslint")}`,
  // Its rules read types from other files, so a file's cached verdict could be stale.
  "lint of main": "eslint main",
  types: "tsc",
  formatting: `prettier --check --log-level warn ${cached("prettier")} .`,
  "import rules": "depcruise engine main renderer",
  "unused code": "knip",
  "generated docs": "node scripts/option-tables.ts --check",
};

function check(name: string, command: string): Promise<void> {
  const started = performance.now();
  return new Promise((done) =>
    exec(command, { cwd: root, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      console.log(`${error ? "FAILED" : "ok"}\t${name}, ${((performance.now() - started) / 1000).toFixed(0)} s`);
      if (error) {
        console.log(`$ ${command}\n${stdout}${stderr}`);
        process.exitCode = 1;
      }
      done();
    }),
  );
}

// Every lane draws from the one iterator.
const queue = Object.entries(CHECKS).values();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const [name, command] of queue) await check(name, command);
  }),
);
