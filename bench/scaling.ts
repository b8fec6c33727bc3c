// Times every method at its defaults on a usual problem, on ten times the rows, and on ten times the series.
// npm run bench:scaling -- [--cap SECONDS] [METHOD...]
import { parseArgs } from "node:util";
import { datasetFromArrays } from "../engine/data/from-arrays.ts";
import type { Method } from "../engine/job/method.ts";
import { range } from "../engine/linalg/vector.ts";
import { simulatePresentValue } from "../engine/methods/state-space/present-value/simulate.ts";
import { significant } from "../engine/output/format.ts";
import { Refusal } from "../engine/refusal.ts";
import { methods } from "../engine/registry.ts";
import { accumulate } from "../engine/simulation/designs/autoregression.ts";
import { Random } from "../engine/stats/random.ts";
import { Pool } from "../main/jobs/pool.ts";
import { shareDataset } from "../main/jobs/shared-dataset.ts";

interface Size {
  rows: number;
  series: number;
}

/** Milliseconds of processor time, or why there are none. */
type Timing = number | "over" | "refused";

const SERIES_BY_FAMILY: Record<string, number> = { "many-predictors": 20, factors: 50 };
const VALUATION = {
  gamma0: 0.02,
  delta0: 0.06,
  gamma1: 0.5,
  delta1: 0.9,
  sigmaG: 0.05,
  sigmaMu: 0.02,
  sigmaD: 0.06,
  rhoGMu: 0.4,
  rhoMuD: -0.3,
};

/** The options of the methods that cannot run without any. */
const NEEDED: Record<string, (size: Size) => object> = {
  backtest: () => ({ models: [{ method: "ols" }, { method: "combination" }] }),
  "factor-dmw": () => ({ rival: ["x1"] }),
  sweep: () => ({ analysis: { method: "ols" }, vary: { predictors: "*", horizon: [1, 3, 12] } }),
  simulate: ({ rows, series }) => ({
    design: { id: "predictive", T: rows, predictors: series },
    analyses: [{ method: "ols" }],
  }),
};

const { values: flags, positionals: chosen } = parseArgs({
  options: { cap: { type: "string", default: "30" } },
  allowPositionals: true,
});
const pool = new Pool({ threads: 1 });

function isValuation({ id }: Method): boolean {
  return id.endsWith("present-value");
}

function takesMany({ inputs: { predictors } }: Method): boolean {
  return predictors === "any" || predictors === "some";
}

function usualSize(method: Method): Size {
  const few = Number(method.inputs.predictors === "one");
  const series = takesMany(method) || method.id === "simulate" ? (SERIES_BY_FAMILY[method.family] ?? 3) : few;
  return { rows: isValuation(method) ? 70 : 400, series };
}

/** Persistent series on three factors, and a target that the first two predict. */
function panel({ rows, series }: Size, random: Random): Record<string, Float64Array> {
  const autoregression = (root: number): Float64Array => accumulate(random.normals(new Float64Array(rows)), root);
  const factors = [0.8, 0.6, 0.4].map(autoregression);
  const x = range(0, Math.max(series, 2)).map((j) => {
    const loadings = factors.map(() => random.normal());
    return autoregression(j === 0 ? 0.95 : 0.4).map((own, t) =>
      factors.reduce((all, f, k) => all + loadings[k] * f[t], own),
    );
  });
  const y = autoregression(0).map((shock, t) => (t === 0 ? shock : shock + 0.05 * x[0][t - 1] - 0.1 * x[1][t - 1]));
  return { y, ...Object.fromEntries(x.map((values, j) => [`x${j + 1}`, values])) };
}

function valuation({ rows }: Size, random: Random): Record<string, Float64Array> {
  const { returns, growth, ratio } = simulatePresentValue(VALUATION, rows, random);
  return { y: returns.subarray(1), dg: growth.subarray(1), pd: ratio.subarray(1) };
}

/** Each repeat has data of its own, or the pool would reuse the chunks of the last. */
async function timeOnce(method: Method, size: Size, repeat: number): Promise<Timing> {
  const columns = (isValuation(method) ? valuation : panel)(size, new Random(repeat, "scaling"));
  const dataset = shareDataset(datasetFromArrays({ columns }));
  const predictors = range(1, size.series + 1).map((j) => `x${j}`);
  const job = { method: method.id, target: "y", predictors, options: NEEDED[method.id]?.(size) };

  const [start, giveUp] = [process.cpuUsage(), new AbortController()];
  const spent = (): number => (process.cpuUsage(start).user + process.cpuUsage(start).system) / 1000;
  const watch = setInterval(() => spent() > 1000 * Number(flags.cap) && giveUp.abort(), 250);
  try {
    await pool.run({ job, dataset, signal: giveUp.signal });
    return spent();
  } catch (error) {
    if (giveUp.signal.aborted) return "over";
    if (error instanceof Refusal) return "refused";
    throw error;
  } finally {
    clearInterval(watch);
  }
}

/** The least of up to five runs. They stop after half a second, or after two if the first may have loaded the code. */
async function time(method: Method, size: Size): Promise<Timing> {
  const times: number[] = [];
  for (let total = 0; times.length < 5 && total < (times.length < 2 ? 2000 : 500); total += times[times.length - 1]) {
    const timing = await timeOnce(method, size, times.length);
    if (typeof timing !== "number") return timing;
    times.push(timing);
  }
  return Math.min(...times);
}

function shown(timing: Timing | null, usual?: Timing): string {
  if (typeof timing !== "number") return timing === "over" ? `over ${flags.cap} s` : (timing ?? "");
  const text = timing < 995 ? `${significant(timing, 2)} ms` : `${significant(timing / 1000, 2)} s`;
  return typeof usual === "number" ? `${text} (×${significant(timing / usual, 2)})` : text;
}

console.log("| method | rows × series | usual | 10× rows | 10× series |\n| --- | --- | --: | --: | --: |");
for (const method of methods.filter(({ id }) => chosen.length === 0 || chosen.includes(id))) {
  const { rows, series } = usualSize(method);
  const usual = await time(method, { rows, series });
  const longer = usual === "over" ? usual : await time(method, { rows: 10 * rows, series });
  const wider = series > 1 && usual !== "over" ? await time(method, { rows, series: 10 * series }) : null;
  console.log(
    `| ${method.id} | ${rows} × ${series} | ${shown(usual)} | ${shown(longer, usual)} | ${shown(wider, usual)} |`,
  );
}
await pool.close();
