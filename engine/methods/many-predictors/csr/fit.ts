import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { fitOf } from "../equation.ts";
import { runningSetUp } from "../running-setup.ts";
import { setUp, type Setup } from "../setup.ts";
import type { SubsetAverage } from "../subset-enumeration.ts";
import { subsetAverages } from "./average.ts";
import { checkAverage, chooseSize } from "./choose.ts";
import { ForwardScorer } from "./forward.ts";
import type { CsrOptions } from "./options.ts";
import { Subsets } from "./subsets.ts";

function fitWith(setup: Setup, { slopes }: SubsetAverage, k: number, options: CsrOptions): Fit {
  return fitOf(setup, slopes, typeof options.k === "number" ? {} : { k });
}

export function fitCsr(window: Sample, options: CsrOptions, run: Run): Fit {
  const setup = setUp(window, run);
  const subsets = new Subsets(setup.names.length, options.maxModels, run);
  const { k } = chooseSize(setup, subsets, options, new ForwardScorer(), run);
  const average = subsetAverages(setup, subsets, [k], options.weights)[k];
  checkAverage(average, subsets, k, options, run);
  return fitWith(setup, average, k, options);
}

/** The models share the set-up, and those with the same subsets and weights share one walk whatever their k. */
export function csrUpdater(models: readonly CsrOptions[]): (window: Sample, run: Run) => (Fit | null)[] {
  const scorers = models.map(() => new ForwardScorer());
  const leaders = models.map((own) =>
    models.findIndex(({ maxModels, weights }) => maxModels === own.maxModels && weights === own.weights),
  );
  const pools: Subsets[] = [];
  const setUpNext = runningSetUp();
  return (window, run) => {
    const setup = setUpNext(window, run);
    const count = setup.names.length;
    for (const i of leaders) if (pools[i]?.count !== count) pools[i] = new Subsets(count, models[i].maxModels, run);
    const chosen = models.map((options, i) =>
      unlessRefused(() => chooseSize(setup, pools[leaders[i]], options, scorers[i], run).k),
    );
    const averages: SubsetAverage[][] = [];
    return models.map((options, i) => {
      const [k, leader] = [chosen[i], leaders[i]];
      if (k === null) return null;
      const sizes = chosen.filter((size, other): size is number => size !== null && leaders[other] === leader);
      averages[leader] ??= subsetAverages(setup, pools[leader], sizes, options.weights);
      if (averages[leader][k].nModels === 0) return null;
      checkAverage(averages[leader][k], pools[leader], k, options, run);
      return fitWith(setup, averages[leader][k], k, options);
    });
  };
}
