// A folder from which anyone with Portent can run a report's jobs again.
import { escapeMarkdown } from "../../engine/output/escapes.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { DataRequest } from "../import/load.ts";
import type { Source } from "../import/sources.ts";
import { withPlainNames } from "../store/portable.ts";
import type { Files } from "./files.ts";
import { recordsOf, type ReportSource } from "./gather.ts";
import { jsonText, portableJob } from "./job-text.ts";

export interface ReplicationRequest {
  source: ReportSource;
  /** The original files of each version of the data. */
  data: Map<number, DataRequest>;
}

const GUIDE = `You need the \`portent\` command, in the version that the table below gives. Portent is free software under the MIT licence. Ask the sender for its package, \`portent-<version>.tgz\`, and with Node 20 or later run \`npm install --global portent-<version>.tgz\`. From Portent's source, \`npm ci\` and then \`npm pack\` make that package. The desktop app has the command too, in its folder \`resources/command\`.

Then in this folder run \`sh rerun.sh\` (on Windows, \`rerun.cmd\`). That runs every job into the new project \`rerun.portent\`, says whether its values agree with those in \`results/\`, and writes the report \`rerun.pdf\`. It fails if any value differs within its first six digits.

\`data/\` has the files as they were imported, \`jobs/\` the jobs, \`titles/\` the runs' names, and \`results/\` the values that they gave. The same version of Portent on the same kind of machine gives the same digits. On another kind, a Markov chain may differ as if it had another seed.`;

function titleFile(jobFile: string): string {
  return jobFile.replace(/json$/, "txt");
}

/** They hold no name that a user chose. */
function scripts(names: readonly string[]): [string, string][] {
  const commands = [
    ...names.map(
      (name) =>
        `portent run jobs/${name} --project rerun.portent --title-file titles/${titleFile(name)} --compare results/${name}`,
    ),
    "portent report rerun.portent -o rerun.pdf",
  ];
  const windows = ["@echo off", 'cd /d "%~dp0"', "if exist rerun.portent del rerun.portent", "set status=0"];
  return [
    [
      "rerun.sh",
      [
        "#!/bin/sh",
        'cd "$(dirname "$0")" || exit',
        "rm -f rerun.portent",
        "status=0",
        ...commands.map((command) => `${command} || status=1`),
        "exit $status",
        "",
      ].join("\n"),
    ],
    [
      "rerun.cmd",
      [...windows, ...commands.map((command) => `call ${command} || set status=1`), "exit /b %status%", ""].join(
        "\r\n",
      ),
    ],
  ];
}

export function replicationFiles({ source, data }: ReplicationRequest): Files {
  const files: Files = new Map();
  const add = (path: string, text: string): unknown => files.set(path, new TextEncoder().encode(text));
  const sourcesByVersion = new Map<number | null, Source[]>();
  for (const [i, [versionId, request]] of [...data].entries()) {
    const folder = data.size > 1 ? `data/${i + 1}` : "data";
    const { sources, files: originals } = withPlainNames(request);
    const absent = sources.find(({ file }) => !originals.has(file));
    if (absent) throw new Refusal(`The project has lost the data file "${absent.file}". Import it again.`);
    for (const [name, bytes] of originals) files.set(`${folder}/${name}`, bytes);
    sourcesByVersion.set(
      versionId,
      sources.map((one) => ({ ...one, file: `../${folder}/${one.file}` })),
    );
  }

  const records = recordsOf(source);
  const names = records.map(
    ({ method }, i) => `${String(i + 1).padStart(2, "0")}-${method.replace(/[^a-z\d-]/g, "").slice(0, 40)}.json`,
  );
  const rows = records.map(({ result, data: origin, versionId, title, portent }, i) => {
    const job = portableJob({ result, data: origin && { ...origin, sources: sourcesByVersion.get(versionId)! } });
    add(`jobs/${names[i]}`, `${jsonText(job)}\n`);
    add(`titles/${titleFile(names[i])}`, `${title}\n`);
    add(`results/${names[i]}`, `${jsonText(result.values)}\n`);
    return `| ${[names[i], title, origin?.hash ?? "no data", portent].map(escapeMarkdown).join(" | ")} |`;
  });
  const index = ["| job | run | data hash | Portent |", "| --- | --- | --- | --- |", ...rows].join("\n");
  add("README.md", `# Replication: ${escapeMarkdown(source.outline.title)}\n\n${GUIDE}\n\n${index}\n`);
  for (const [name, text] of scripts(names)) add(name, text);
  return files;
}
