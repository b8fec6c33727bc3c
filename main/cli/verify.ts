import { firstDifference, firstDifferenceBeyondChance } from "../../engine/comparison/difference.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { Refusal } from "../../engine/refusal.ts";
import { counted } from "../../engine/words.ts";
import type { Pool } from "../jobs/pool.ts";
import type { Project } from "../store/project.ts";
import { THIS_ENGINE, type RunSummary } from "../store/runs.ts";
import { EXACT, ROUNDING } from "./compare-values.ts";
import { withProgressBar } from "./progress-bar.ts";
import { withPool } from "./run.ts";
import { withProject } from "./runs.ts";
import { printable } from "./terminal.ts";

const OTHER_SEEDS = 4;

interface Finding {
  agrees: boolean;
  text: string;
}

async function check(pool: Pool, project: Project, run: RunSummary): Promise<Finding> {
  const { job, values } = project.runs.result(run.id);
  const dataset = run.versionId === null ? null : project.datasets.columns(run.versionId);
  const valuesAt = async (seed: number): Promise<JsonObject> =>
    (await withProgressBar((onProgress) => pool.run({ job: { ...job, seed }, dataset, onProgress }))).values;
  const again = await valuesAt(job.seed);
  const exactly = firstDifference(again, values, EXACT);
  if (!exactly) return { agrees: true, text: "identical" };

  const { portent, v8, platform } = run;
  if (JSON.stringify({ portent, v8, platform }) === JSON.stringify(THIS_ENGINE))
    return { agrees: false, text: `DIFFERS: ${exactly}` };
  const origin = `(made by Portent ${portent} with V8 ${v8} on ${platform})`;
  if (!firstDifference(again, values, ROUNDING)) return { agrees: true, text: `the same to six digits ${origin}` };

  // One last bit can flip an acceptance in a chain, which then runs as if it had another seed.
  const others: JsonObject[] = [];
  for (let step = 1; step <= OTHER_SEEDS; step++) others.push(await valuesAt(job.seed + step));
  const difference = firstDifferenceBeyondChance(again, values, others, ROUNDING);
  return {
    agrees: !difference,
    text: `${difference ? `DIFFERS: ${difference}` : "the same within Monte Carlo error"} ${origin}`,
  };
}

export function verify(path: string): Promise<void> {
  return withProject(path, (project) =>
    withPool(undefined, async (pool) => {
      const finished = project.runs.list().filter(({ status }) => status === "finished");
      let nAgreeing = 0;
      for (const run of finished) {
        const { agrees, text } = await check(pool, project, run).catch((error: unknown) => {
          if (error instanceof Refusal) return { agrees: false, text: `FAILS: ${error.message}` };
          throw error;
        });
        console.log(printable(`${run.id}. ${run.title}: ${text}`));
        nAgreeing += Number(agrees);
      }
      console.log(`${nAgreeing} of ${counted(finished.length, "finished run")} reproduced.`);
      if (nAgreeing < finished.length) process.exitCode = 1;
    }),
  );
}
