import type { Sample, SeriesSet } from "../../data/sample.ts";
import { checkInputs } from "../../job/inputs.ts";
import type { JobRun } from "../../job/method.ts";
import type { JsonObject } from "../../output/json.ts";
import { attempt, Refusal } from "../../refusal.ts";
import { normalQuantile } from "../../stats/distributions.ts";
import { counted, grouped, quoted } from "../../words.ts";
import type { Design, Draw } from "../design.ts";
import { designs } from "../designs/index.ts";
import { resolveAnalysis, type Analysis } from "./analysis.ts";
import { resolveCells, type Cell } from "./cells.ts";
import { analysisLabel, type SimulateOptions } from "./options.ts";
import { compareFigures, locateFigures, unlessEdited, type Comparison } from "./published.ts";
import { record, type Returned } from "./record.ts";
import { computeScores, type Scores } from "./scores.ts";
import { emptyTally, merged, type Tally } from "./tally.ts";

export interface SimulateValues {
  cells: { parameters: JsonObject; analyses: Scores[] }[];
  comparisons?: Comparison[];
  details: {
    design: Design;
    /** Each cell's values from the grid. */
    settings: JsonObject[];
    /** By cell, then analysis. */
    tallies: Tally[][];
    /** Whether each cell has predictors, none with a slope. */
    unpredictable: boolean[];
    firstDraw: Draw;
  };
}

interface Study {
  analyses: Analysis[];
  level: number;
  /** The analysis whose forecast the others are compared with. */
  benchmark?: number;
}

const MOST_CHUNKS = 512;
const TESTS_KEPT = 2000;

function benchmarkIndex({ benchmark, analyses }: SimulateOptions): number | undefined {
  if (benchmark === undefined) return undefined;
  const labels = analyses.map(analysisLabel);
  if (labels.includes(benchmark)) return labels.indexOf(benchmark);
  throw new Refusal(`\`benchmark\` must be the label of an analysis: ${quoted(labels)}.`, "options.benchmark");
}

/** A replication's data, and the seed of its analyses. Its stream depends on the job's seed and its number alone. */
function drawReplication(cell: Cell, index: number, run: JobRun): { seed: number; draw: Draw } {
  const random = run.random("replication", index);
  return { seed: random.below(2 ** 31), draw: cell.draw(random) };
}

/** Analyses that differ only in what they score share one fit. */
function fitAll(analyses: readonly Analysis[], draw: Draw, seed: number, run: JobRun): [Sample, Returned | Refusal][] {
  const fits: [Sample, Returned | Refusal][] = [];
  analyses.forEach(({ method, options, sampleOf, fitKey }, i) => {
    const twin = analyses.findIndex((other) => other.fitKey === fitKey);
    if (twin < i) return void fits.push(fits[twin]);
    const sample = sampleOf(draw);
    fits.push([sample, attempt(() => method.estimate(checkInputs(method, sample), options, run.child(seed)))]);
  });
  return fits;
}

/** Replications `from` up to `to` of one cell. */
function replicate(cell: Cell, { analyses, level, benchmark }: Study, [from, to]: number[], run: JobRun): Tally[] {
  const tallies = analyses.map(emptyTally);
  const critical = normalQuantile(1 - level / 2);
  for (let index = from; index < to; index++) {
    const { seed, draw } = drawReplication(cell, index, run);
    const fits = fitAll(analyses, draw, seed, run);
    const toBeat = benchmark === undefined ? undefined : ((fits[benchmark][1] as Returned).forecast ?? NaN);
    fits.forEach(([sample, values], i) => {
      const [tally, { spec }] = [tallies[i], analyses[i]];
      tally.runs++;
      if (values instanceof Refusal)
        [tally.failures, tally.failure] = [tally.failures + 1, tally.failure ?? values.message];
      else
        record(
          tally,
          { values, sample, draw, benchmark: toBeat },
          { spec, level, critical, keepsTest: index < TESTS_KEPT },
        );
    });
  }
  return tallies;
}

function addWarnings({ details: { tallies } }: SimulateValues, { analyses }: SimulateOptions, run: JobRun): void {
  analyses.forEach(({ label, method }, i) => {
    const { runs, failures, failure } = merged(tallies.map((cell) => ({ ...cell[i], sums: {}, tests: [] })));
    if (failures === 0) return;
    const share = `${grouped(failures)} of ${counted(runs, "replication")}`;
    run.warn(`"${label ?? method}" was refused in ${share}, and is scored on the others. The first time: ${failure}`);
  });
}

export function estimateSimulation(data: SeriesSet, given: SimulateOptions, run: JobRun): SimulateValues {
  const options = unlessEdited(given);
  if (options !== given) {
    run.warn(
      "The design or the analyses have been edited, so this is no longer the published study, and its printed figures are left out.",
    );
  }
  const { replications, level } = options;
  const design = designs.find(({ id }) => id === options.design.id)!;
  const cells = resolveCells(design, options, data);
  const firstDraws = cells.map((cell) => drawReplication(cell, 0, run).draw);
  const analyses = options.analyses.map((spec, i) => resolveAnalysis(spec, i, { design, firstDraws, data }, run));
  const study = { analyses, level, benchmark: benchmarkIndex(options) };
  const places = locateFigures(
    options,
    cells.map(({ parameters }) => parameters),
  );
  const details = {
    design,
    settings: cells.map(({ settings }) => settings),
    unpredictable: firstDraws.map(
      ({ slopes = [] }) => slopes.length > 0 && Array.from(slopes).every((slope) => slope === 0),
    ),
    firstDraw: firstDraws[0],
  };

  const valuesFrom = (chunks: readonly { cell: number; tallies: Tally[] }[]): SimulateValues => {
    const byCell = cells.map((_, index) => chunks.filter(({ cell }) => cell === index));
    const tallies = byCell.map((own) => analyses.map((_, i) => merged(own.map((chunk) => chunk.tallies[i]))));
    const scored = cells.map(({ parameters }, index) => ({
      parameters,
      analyses: analyses.map(({ spec }, i) => computeScores(tallies[index][i], spec)),
    }));
    return {
      cells: scored,
      comparisons: compareFigures(places, tallies, options, design),
      details: { ...details, tallies },
    };
  };

  // The cells take turns, so that all of them fill in together.
  const perChunk = Math.ceil(replications / Math.ceil(MOST_CHUNKS / cells.length));
  const chunks = run.map({
    label: "Replications",
    count: cells.length * Math.ceil(replications / perChunk),
    shardable: true,
    compute: (chunk) => {
      const [cell, from] = [chunk % cells.length, Math.floor(chunk / cells.length) * perChunk];
      return {
        cell,
        tallies: replicate(cells[cell], study, [from, Math.min(from + perChunk, replications)], run),
      };
    },
    preview: valuesFrom,
  });
  const values = valuesFrom(chunks);
  addWarnings(values, options, run);
  return values;
}
