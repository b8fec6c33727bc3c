import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { section, verdict } from "../../../output/compose.ts";
import { fixed, significant } from "../../../output/format.ts";
import { scoreChart } from "../../../output/score-chart.ts";
import { counted } from "../../../words.ts";
import { andForecasts, equationTable, fitBlocks, slopeBars } from "../blocks/slopes.ts";
import { pathChart, penaltyAxis, ruleName, scoreLabel } from "../blocks/tuning.ts";
import type { RidgeOptions, RidgeValues } from "./estimate.ts";

function headline({ lambda, effectiveDf, lambdaIndex, details }: RidgeValues, options: RidgeOptions): string {
  const { design, nFolds = 0, lambdas } = details;
  const how = typeof options.lambda === "number" ? `λ = ${significant(lambda)}` : ruleName(options.lambda, nFolds);
  const df = effectiveDf - design.nFixed;
  const shrinks = `shrinks ${counted(design.names.length, "predictor")} to the equivalent of ${fixed(df, df < 10 ? 1 : 0)}`;
  const isShrunkAway = lambdaIndex === 0 && lambdas.length > 1 && df < 0.5;
  return isShrunkAway
    ? `The predictors add nothing: ${how} picks the heaviest penalty. Ridge ${shrinks}`
    : `Ridge ${shrinks} (${how})`;
}

export function presentRidge(values: RidgeValues, sample: Sample, options: RidgeOptions): Block[] {
  const { design, slopes, lambdas, path, index, rule, scores, standardErrors } = values.details;
  const title = "Choosing the penalty";
  const grid = penaltyAxis(lambdas, values.lambda || NaN);
  // A log axis has no place for λ = 0, and slopes far beyond the choice would dwarf those near it.
  const shown = lambdas.filter((lambda, i) => lambda > 0 && i <= Math.max(index, lambdas.length / 2) + 10);
  const shownSlopes = path.slopes.slice(0, shown.length);
  return [
    verdict(`${headline(values, options)}${andForecasts(sample, values.forecast)}.`),
    ...slopeBars("The largest slopes", design, slopes),
    ...(scores && rule ? [scoreChart(grid, { title, label: scoreLabel(rule), scores, standardErrors })] : []),
    pathChart("Slopes against the penalty", design, { ...grid, values: shown }, shownSlopes, slopes),
    ...fitBlocks(design, values, [
      ["Penalty λ", values.lambda],
      ["Effective degrees of freedom", { value: values.effectiveDf, style: "fixed" }],
    ]),
    ...section("Equation", [equationTable(design, values)]),
  ];
}
