import { factorDmw } from "./evaluation/factor-dmw/method.ts";
import { evaluationMethods } from "./evaluation/index.ts";
import type { Method } from "./job/method.ts";
import { baselineMethods } from "./methods/baseline/index.ts";
import { factorMethods } from "./methods/factors/index.ts";
import { manyPredictorMethods } from "./methods/many-predictors/index.ts";
import { predictabilityMethods } from "./methods/predictability/index.ts";
import { stateSpaceMethods } from "./methods/state-space/index.ts";
import { timeVaryingMethods } from "./methods/time-varying/index.ts";
import { simulationMethods } from "./simulation/index.ts";

/** Every method, in the order in which the window lists them under a question. */
export const methods: readonly Method[] = [
  ...evaluationMethods,
  ...predictabilityMethods,
  ...baselineMethods,
  ...manyPredictorMethods,
  ...factorMethods,
  factorDmw,
  ...timeVaryingMethods,
  ...stateSpaceMethods,
  ...simulationMethods,
];
