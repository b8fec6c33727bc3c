import { defineMethod } from "../../../job/method.ts";
import { EACH_SERIES_INPUTS } from "../inputs.ts";
import { ELLIOTT_ROTHENBERG_STOCK, KPSS, MACKINNON, PHILLIPS_PERRON, SAID_DICKEY } from "../references.ts";
import { estimateUnitRoot } from "./estimate.ts";
import { unitRootOptions } from "./options.ts";
import { presentUnitRoot } from "./present.ts";

export const unitRoot = defineMethod({
  id: "unit-root",
  title: "Unit-root and stationarity tests",
  shortTitle: "unit root",
  summary: "How persistent each series is: whether to difference it, and whether least squares can be trusted.",
  family: "predictability",
  questions: ["predictable"],
  references: [SAID_DICKEY, ELLIOTT_ROTHENBERG_STOCK, PHILLIPS_PERRON, KPSS, MACKINNON],
  inputs: EACH_SERIES_INPUTS,
  options: unitRootOptions,
  conditions: { maxOrder: { order: ["aic", "bic"] } },
  estimate: estimateUnitRoot,
  present: presentUnitRoot,
});
