import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { section, verdict } from "../../../output/compose.ts";
import { fixed, significant } from "../../../output/format.ts";
import { counted } from "../../../words.ts";
import { andForecasts, equationTable, fitBlocks, slopeBars } from "../blocks/slopes.ts";
import { pathChart, penaltyGridOf, ruleName, scoreChart, scoreLabel } from "../blocks/tuning.ts";
import type { RidgeOptions, RidgeValues } from "./estimate.ts";

function finding({ lambda, effectiveDf, lambdaIndex, details }: RidgeValues, options: RidgeOptions): string {
  const { setup, scoring, lambdas } = details;
  const how =
    typeof options.lambda === "number" ? `λ = ${significant(lambda)}` : ruleName(options.lambda, scoring!.nFolds);
  const worth = effectiveDf - setup.nFixed;
  const shrinks = `shrinks ${counted(setup.names.length, "predictor")} to the equivalent of ${fixed(worth, worth < 10 ? 1 : 0)}`;
  if (lambdaIndex !== 0 || lambdas.length === 1) return `Ridge ${shrinks} (${how})`;
  return worth < 0.5
    ? `The predictors add nothing: ${how} picks the heaviest penalty. Ridge ${shrinks}`
    : `The heaviest penalty on the grid wins (${how}), so the predictors may add nothing. Ridge ${shrinks}`;
}

export function presentRidge(values: RidgeValues, sample: Sample, options: RidgeOptions): Block[] {
  const { setup, slopes, lambdas, path, index, scoring } = values.details;
  const rule = options.lambda;
  const grid = penaltyGridOf(lambdas, values.lambda || NaN);
  // A log axis has no place for λ = 0, and slopes far beyond the choice would dwarf those near it.
  const shown = lambdas.filter((lambda, i) => lambda > 0 && i <= Math.max(index, lambdas.length / 2) + 10);
  return [
    verdict(`${finding(values, options)}${andForecasts(sample, values.forecast)}.`),
    ...slopeBars("The largest slopes", setup, slopes),
    ...(scoring && typeof rule === "string"
      ? [scoreChart(grid, { title: "Choosing the penalty", label: scoreLabel(rule), ...scoring })]
      : []),
    pathChart(
      "Slopes against the penalty",
      setup,
      { ...grid, values: shown },
      path.slopes.slice(0, shown.length),
      slopes,
    ),
    ...fitBlocks(setup, values, [
      ["Penalty λ", values.lambda],
      ["Effective degrees of freedom", { value: values.effectiveDf, style: "fixed" }],
    ]),
    ...section("Equation", [equationTable(setup, values)]),
  ];
}
