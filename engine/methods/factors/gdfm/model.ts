import type { SeriesSet } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import type { Eigen } from "../../../linalg/eigen.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { imputePanel, requireTargetKept } from "../em-imputation.ts";
import { extractFactors, warnIfAtLimit } from "../principal-components.ts";
import {
  dynamicEigenvectors,
  oneSidedProjection,
  tooManyShocks,
  type DynamicFactors,
  type OneSidedProjection,
} from "./common-component.ts";
import type { GdfmOptions } from "./options.ts";
import type { RunningAutocovariances } from "./running.ts";
import { countShocks, type ShockCount } from "./shocks.ts";
import { dynamicComponents, panelAutocovariances } from "./spectral-density.ts";

export const FEWEST_SERIES = 5;

export interface DynamicModel extends DynamicFactors {
  search: ShockCount | null;
  components: Eigen[];
  projection: OneSidedProjection;
}

function chooseBandwidth({ rows, target, horizon }: SeriesSet, options: GdfmOptions, run: Run): number {
  const bandwidth = options.bandwidth ?? Math.max(2, Math.floor(Math.sqrt(rows)));
  if (bandwidth >= rows / 2) {
    throw new Refusal(
      `\`bandwidth\` is ${bandwidth}, and must be below half of the ${rows} rows. Lower it, or widen the sample.`,
      "options.bandwidth",
    );
  }
  if (!target) return bandwidth;
  if (horizon < 1 || horizon > bandwidth) {
    throw new Refusal(
      `The \`horizon\` is ${horizon}, and must lie between 1 and the \`bandwidth\` of ${bandwidth}. Change one of them.`,
      "horizon",
    );
  }
  if (horizon > bandwidth / 2)
    run.warn(
      `The horizon is over half the \`bandwidth\` of ${bandwidth}, which pulls the forecast hard towards the mean. Consider a wider one.`,
    );
  return bandwidth;
}

/** `nShown` eigenvalues are found at each frequency if that is more than the shocks need; a backtest shows none. */
export function fitDynamicModel(
  sample: SeriesSet,
  options: GdfmOptions,
  nShown: number,
  run: Run,
  running?: RunningAutocovariances,
): DynamicModel {
  const { target, predictors, rows } = sample;
  const staticOptions = { ...options, standardize: true };
  const panel = imputePanel(
    sample.calendar,
    target ? [...predictors, target] : predictors,
    staticOptions,
    run,
    FEWEST_SERIES,
  );
  if (target) requireTargetKept(panel, predictors.length, target.name);
  const size = panel.x.cols;
  const bandwidth = chooseBandwidth(sample, options, run);
  const grid = Math.max(options.frequencies, 2 * bandwidth + 1);
  requireFeasible({ numbers: (bandwidth + 30) * size ** 2 }, "Lower `bandwidth`, or use fewer series.");
  requireFeasible({ operations: 2 * (rows + grid) * bandwidth * size ** 2 }, "Lower `bandwidth`, or use fewer series.");
  const staticModel = extractFactors(panel.x, staticOptions);
  warnIfAtLimit(staticModel, staticOptions, run);

  const covariances =
    running?.advance(sample.calendar, panel, staticModel, bandwidth) ?? panelAutocovariances(staticModel.z, bandwidth);
  const given = options.dynamicFactors;
  const ratioOnly = given === "er" && nShown === 0;
  const search = typeof given === "number" ? null : countShocks(covariances, options.maxDynamicFactors, ratioOnly, run);
  const nShocks = typeof given === "number" ? given : search!.dynamicCounts[given];
  if (nShocks >= size) throw tooManyShocks(nShocks, `the ${size} series`);
  if (given === "hl" && Number.isNaN(search?.hlConstant))
    run.warn("The Hallin-Liška criterion has no stable stretch, so the eigenvalue ratio chose the number of shocks.");

  const components = dynamicComponents(covariances, grid, Math.max(nShocks, Math.min(nShown, size)), run);
  const eigenvectors = dynamicEigenvectors(components, nShocks);
  const factors = { panel, staticModel, bandwidth, covariance: covariances.contemporaneous, nShocks, eigenvectors };
  return { ...factors, search, components, projection: oneSidedProjection(factors, options) };
}
