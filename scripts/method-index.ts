import type { Family } from "../engine/job/method.ts";
import { methods } from "../engine/registry.ts";

const HEADINGS: Record<Family, string> = {
  evaluation: "Comparing forecasts",
  baseline: "Baselines",
  predictability: "Is it predictable?",
  "many-predictors": "Many predictors",
  factors: "Factors and large covariance matrices",
  "time-varying": "Has it changed?",
  "state-space": "Expected returns",
  simulation: "Studies",
};

/** The page that lists every method. */
export function methodIndex(): string {
  const sections = Object.entries(HEADINGS).map(([family, heading]) => {
    const rows = methods
      .filter((method) => method.family === family)
      .map(
        ({ id, title, summary, forecaster }) =>
          `| [${title}](${id}.md) | \`${id}\`${forecaster ? " ●" : ""} | ${summary} |`,
      );
    return [`## ${heading}\n`, "| method | id | use |", "| - | - | - |", ...rows].join("\n");
  });
  return ["# Methods", "Those marked ● forecast, and can be models in a backtest.", ...sections].join("\n\n");
}
