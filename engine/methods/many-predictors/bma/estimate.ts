import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { sum } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { backtestFit, equationValues, perPredictor, type EquationValues } from "../equation.ts";
import type { BmaOptions } from "./options.ts";
import { gPrior, type Prior } from "./prior.ts";
import { enumerateModels, sampleModels, type Posterior } from "./search.ts";

const MAX_BY_DEFAULT = 20;
const MAX_VISITED = 25;

interface ModelAverage {
  design: FwlDesign;
  prior: Prior;
  posterior: Posterior;
  sampled: boolean;
  slopes: Float64Array;
}

export interface BmaValues extends EquationValues {
  inclusionProbabilities: Float64Array;
  selected: string[];
  expectedSize: number;
  sizeProbabilities: Float64Array;
  topModels: { predictors: string[]; probability: number }[];
  g: number;
  nModels: number;
  details: ModelAverage;
}

function averageModels(design: FwlDesign, options: BmaOptions, run: Run): ModelAverage {
  const { search, draws } = options;
  const count = design.names.length;
  const prior = gPrior(design, options);
  if (search === "all" && count > MAX_VISITED) {
    throw new Refusal(
      `${count} predictors make too many models to visit them all; the limit is ${MAX_VISITED} predictors. Set \`search\` to "mcmc".`,
      "options.search",
    );
  }
  const { horizon } = design.sample;
  if (horizon > 1) {
    run.warn(`Targets ${horizon} periods ahead overlap, so the probabilities overstate the evidence.`);
  }
  const sampled = search === "mcmc" || (search === "auto" && count > MAX_BY_DEFAULT);
  const posterior = run.inOneStage("Weighing models", () =>
    sampled ? sampleModels(design, prior, draws, run.random("chain")) : enumerateModels(design, prior),
  );
  return { design, prior, posterior, sampled, slopes: posterior.slopes.map((slope) => slope / (1 + prior.g)) };
}

export function estimateBma(sample: Sample, options: BmaOptions, run: Run): BmaValues {
  const details = averageModels(fwlDesign(sample, run), options, run);
  const { design, prior, posterior, slopes } = details;
  const { inclusion, sizeProbabilities, top, nModels } = posterior;
  if (details.sampled && options.draws < 200 * design.names.length) {
    run.warn("The chain is short for so many predictors, so the probabilities are rough. Raise `draws`.");
  }
  return {
    ...equationValues(design, slopes),
    inclusionProbabilities: perPredictor(design, inclusion),
    selected: design.names.filter((_, j) => inclusion[j] > 0.5),
    expectedSize: sum(inclusion),
    sizeProbabilities,
    topModels: top.map(({ members, probability }) => ({
      predictors: members.map((j) => design.names[j]),
      probability,
    })),
    g: prior.g,
    nModels,
    details,
  };
}

export function fitBma(design: FwlDesign, options: BmaOptions, run: Run): Fit {
  const { posterior, slopes } = averageModels(design, options, run);
  const { inclusion } = posterior;
  return backtestFit(design, slopes, { inclusion: perPredictor(design, inclusion), size: sum(inclusion) });
}
