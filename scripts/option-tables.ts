// Rewrites the list of methods, and the table under "## Options" in docs/data.md and each page of docs/methods.
// It does the same for each simulation design. `--check` only reports.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import * as z from "zod";
import { describeMethod, type OptionSchema } from "../engine/job/describe.ts";
import { optionRows } from "../engine/job/option-rows.ts";
import { methods } from "../engine/registry.ts";
import { designs } from "../engine/simulation/designs/index.ts";
import { sourceSchema } from "../main/import/sources.ts";
import { packagePath } from "../main/paths.ts";
import { methodIndex } from "./method-index.ts";

const OPTIONS_SECTION = /^(## Options\n)(?:\n*(?:\|.*|It has no options\.)\n)*/m;

function optionTable(schema: OptionSchema): string {
  const rows = optionRows(schema).map(({ name, title, takes, byDefault, description }) =>
    [`\`${name}\``, `${title}. ${description}`, takes, byDefault].map((cell) => cell.replace(/[|*<]/g, "\\$&")),
  );
  if (rows.length === 0) return "It has no options.";
  const lines = [["option", "meaning", "takes", "default"], ["-", "-", "-", "-"], ...rows];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Fills the table that ends a design's section. */
function withDesignTables(page: string): string {
  return designs.reduce((text, { id, parameters }) => {
    const section = new RegExp(`^(### \`${id}\`\n(?:(?![#|]).*\n)*)(?:\\|.*\n)*`, "m");
    const table = optionTable(z.toJSONSchema(parameters, { io: "input" })).replace("option", "parameter");
    return text.replace(section, (_, opening: string) => `${opening}${table}\n\n`);
  }, page);
}

const pages = new Map(methods.map((method) => [`methods/${method.id}.md`, describeMethod(method).options]));
pages.set("data.md", z.toJSONSchema(sourceSchema, { io: "input" }));

async function refresh(name: string, rewrite: (page: string) => string | null): Promise<void> {
  const path = packagePath("docs", name);
  const page = existsSync(path) ? readFileSync(path, "utf8") : "";
  const rewritten = rewrite(page);
  const wanted = rewritten && (await format(rewritten, { ...(await resolveConfig(path)), filepath: path }));
  if (wanted === page) return;
  if (wanted !== null && !process.argv.includes("--check")) return writeFileSync(path, wanted);
  console.error(
    wanted === null ? `${path} needs an "## Options" heading.` : `${path} is out of date: \`npm run docs\`.`,
  );
  process.exitCode = 1;
}

await refresh("methods/README.md", methodIndex);
await refresh("methods/simulate.md", withDesignTables);
for (const [name, schema] of pages) {
  const fill = (_: string, heading: string): string => `${heading}\n${optionTable(schema)}\n`;
  await refresh(name, (page) => (OPTIONS_SECTION.test(page) ? page.replace(OPTIONS_SECTION, fill) : null));
}
