// Runs the published studies and writes docs/validation.md. Given names, it runs those and keeps the other sections.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import type { Result } from "../engine/job/execute.ts";
import { cellText } from "../engine/output/cells.ts";
import { escapeMarkdown } from "../engine/output/escapes.ts";
import type { SimulateOptions } from "../engine/simulation/simulate/options.ts";
import { counted } from "../engine/words.ts";
import { withPool } from "../main/cli/run.ts";
import { packagePath } from "../main/paths.ts";
import { readStudies, type PublishedStudy } from "../main/service/studies.ts";

const PAGE = packagePath("docs", "validation.md");

function sectionOf({ id, paper, table: source, subject }: PublishedStudy, { job, blocks, warnings }: Result): string {
  const { replications, published } = job.options as SimulateOptions;
  const { columns, rows } = blocks.find((block) => block.type === "table")!;
  const lines = [
    columns.map(({ label }) => label),
    columns.map(({ label }) => (["Printed", "Ours", "Error"].includes(label) ? "-:" : "-")),
    ...rows.map((row) => row.map((cell, j) => escapeMarkdown(cellText(cell, columns[j]).text))),
  ];
  const theirs = published?.replications ? `, against the paper's ${published.replications.toLocaleString("en")}` : "";
  return [
    `## ${paper}`,
    `${source}. ${subject}. \`studies/${id}.json\`, ${counted(replications, "replication")}${theirs}.`,
    lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n"),
    ...[published?.note ?? [], warnings].flat().map(escapeMarkdown),
  ].join("\n\n");
}

function pageOf(sections: readonly string[]): string {
  const marks = sections.map((section) => section.match(/\| (?:yes|no) +\|$/gm) ?? []);
  const matching = marks.map((own) => own.filter((mark) => mark.includes("yes")));
  const whole = marks.filter((own, i) => own.length === matching[i].length).length;
  return [
    "# Validation against published simulations",
    `Portent reruns a simulation from each of ${sections.length} papers. Ours match ${matching.flat().length} of their ${marks.flat().length} printed figures, and every figure in ${whole} of the papers.`,
    "A figure matches if ours is within three errors of it, plus its rounding. The error is the Monte Carlo standard error of the difference, which counts the paper's replications where it states them. Most studies here have fewer replications than the paper, and a match with a wide error is weak evidence: raise `replications` to sharpen it. A note under a table says where the study departs from the paper.",
    "`npm run replicate` runs every study and writes this page, and `npm run replicate -- yu fosten` reruns some. In the window they are under **Published studies** on the start screen.",
    ...sections,
  ].join("\n\n");
}

const [studies, names] = [readStudies(), process.argv.slice(2)];
const stranger = names.find((name) => !studies.some(({ id }) => id === name));
if (stranger) {
  console.error(`There is no study "${stranger}". There are ${studies.map(({ id }) => id).join(", ")}.`);
  process.exit(1);
}

/** The page is written after every study, so that an interrupted run keeps what it finished. */
async function keep(id: string, section: string): Promise<void> {
  const earlier = existsSync(PAGE) ? readFileSync(PAGE, "utf8").split(/^(?=## )/m) : [];
  const sections = studies.flatMap((study) =>
    study.id === id ? [section] : earlier.filter((other) => other.includes(`studies/${study.id}.json`)),
  );
  writeFileSync(PAGE, await format(pageOf(sections), { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

await withPool(undefined, async (pool) => {
  for (const study of studies.filter(({ id }) => names.length === 0 || names.includes(id))) {
    const before = process.cpuUsage();
    const result = await pool.run({ job: study.job, dataset: null });
    const [verdict] = result.blocks;
    console.log(`${"text" in verdict && verdict.text} ${(process.cpuUsage(before).user / 1e6).toFixed(0)} s of CPU.`);
    await keep(study.id, sectionOf(study, result));
  }
});
