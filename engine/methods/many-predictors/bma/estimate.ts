import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { sum } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { equationValues, fitOf, perPredictor, type EquationValues } from "../equation.ts";
import { setUp, type Setup } from "../setup.ts";
import type { BmaOptions } from "./options.ts";
import { priorFor, type Prior } from "./prior.ts";
import { sampleModels, visitAll, type Posterior } from "./search.ts";

const MOST_BY_DEFAULT = 20;
const MOST_VISITED = 25;

interface Averaged {
  setup: Setup;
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
  details: Averaged;
}

function average(setup: Setup, options: BmaOptions, run: Run): Averaged {
  const { search, draws } = options;
  const count = setup.names.length;
  const prior = priorFor(setup, options);
  if (search === "all" && count > MOST_VISITED) {
    throw new Refusal(
      `${count} predictors make too many models to visit them all; the limit is ${MOST_VISITED} predictors. Set \`search\` to "mcmc".`,
      "options.search",
    );
  }
  const { horizon } = setup.sample;
  if (horizon > 1) {
    run.warn(`Targets ${horizon} periods ahead overlap, so the probabilities overstate the evidence.`);
  }
  const sampled = search === "mcmc" || (search === "auto" && count > MOST_BY_DEFAULT);
  const posterior = run.inOneStage("Weighing models", () =>
    sampled ? sampleModels(setup, prior, draws, run.random("chain")) : visitAll(setup, prior),
  );
  return { setup, prior, posterior, sampled, slopes: posterior.slopes.map((slope) => slope / (1 + prior.g)) };
}

export function estimateBma(sample: Sample, options: BmaOptions, run: Run): BmaValues {
  const details = average(setUp(sample, run), options, run);
  const { setup, prior, posterior, slopes } = details;
  const { inclusion, sizeProbabilities, top, nModels } = posterior;
  if (details.sampled && options.draws < 200 * setup.names.length) {
    run.warn("The chain is short for so many predictors, so the probabilities are rough. Raise `draws`.");
  }
  return {
    ...equationValues(setup, slopes),
    inclusionProbabilities: perPredictor(setup, inclusion),
    selected: setup.names.filter((_, j) => inclusion[j] > 0.5),
    expectedSize: sum(inclusion),
    sizeProbabilities,
    topModels: top.map(({ members, probability }) => ({ predictors: members.map((j) => setup.names[j]), probability })),
    g: prior.g,
    nModels,
    details,
  };
}

export function fitBma(setup: Setup, options: BmaOptions, run: Run): Fit {
  const { posterior, slopes } = average(setup, options, run);
  const { inclusion } = posterior;
  return fitOf(setup, slopes, { inclusion: perPredictor(setup, inclusion), size: sum(inclusion) });
}
