import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart, facts, table, verdict } from "../../../output/compose.ts";
import { pEquals, significant } from "../../../output/format.ts";
import { level, line, points, whiskers } from "../../../output/marks.ts";
import { studentTwoSided, Z95 } from "../../../stats/distributions.ts";
import { classicalErrors } from "../predictive-system.ts";
import { forecastRows, spanRows } from "../wording.ts";
import { slopeGiven, type ReducedBiasOptions, type ReducedBiasValues } from "./estimate.ts";

type Estimate = [label: string, slope: number, standardError: number, pValue: number, alternative: string];

function headline(
  { olsCoefficients: [before], coefficients: [after], pValue }: ReducedBiasValues,
  sample: Sample,
): string {
  const verb = before * after < 0 ? "turns" : Math.abs(after) < Math.abs(before) ? "cuts" : "enlarges";
  return `Removing small-sample bias ${verb} the slope of ${sample.predictors[0].name} from ${significant(before)} to ${significant(after)} (${pEquals(pValue)}).`;
}

function listEstimates(values: ReducedBiasValues, bound: number): Estimate[] {
  const { stambaugh, lewellen, details } = values;
  const { slope, nObs } = details.system;
  const error = classicalErrors(details.system).slope;
  const side = lewellen.direction === "greater" ? "Positive" : "Negative";
  return [
    ["Least squares", slope, error, studentTwoSided(slope / error, nObs - 2), "Either sign"],
    ["Stambaugh", stambaugh.coefficient, error, stambaugh.pValue, "Either sign"],
    ["Amihud-Hurvich", values.coefficients[0], values.standardErrors[0], values.pValue, "Either sign"],
    [`Lewellen, if the root is at most ${bound}`, lewellen.coefficient, lewellen.standardError, lewellen.pValue, side],
  ];
}

function slopeChart(estimates: readonly Estimate[]): Block {
  const shifted = (errors: number): number[] => estimates.map(([, slope, error]) => slope + errors * error);
  return chart({
    title: "The four slopes",
    x: { categories: estimates.map(([label]) => label.split(",")[0]) },
    y: { label: "Slope" },
    marks: [whiskers(shifted(0), shifted(-Z95), shifted(Z95)), level(0)],
    horizontal: true,
    note: "Whiskers reach 1.96 standard errors.",
  });
}

function rootChart({ rho, rhoCorrected, details: { system } }: ReducedBiasValues, bound: number): Block {
  const marked = { "Estimated root": rho, "Corrected root": rhoCorrected, Bound: bound };
  const roots = Object.values(marked);
  const margin = (Math.max(...roots) - Math.min(...roots)) / 4;
  const ends = [Math.min(...roots) - margin, Math.max(...roots) + margin];
  return chart({
    title: "The slope under each assumed root",
    x: { label: "The predictor's true root" },
    y: { label: "Slope" },
    marks: [
      line(
        ends.map((root) => slopeGiven(system, root)),
        { x: ends, tone: "muted" },
      ),
      ...Object.entries(marked).map(([label, root]) => points([slopeGiven(system, root)], { label, x: [root] })),
      level(0),
    ],
  });
}

export function presentReducedBias(
  values: ReducedBiasValues,
  sample: Sample,
  { rhoBound }: ReducedBiasOptions,
): Block[] {
  const { span } = values.details;
  const estimates = listEstimates(values, rhoBound);
  return [
    verdict(headline(values, sample)),
    table({
      title: "Slopes and tests",
      columns: [
        { label: "Estimator" },
        { label: "Slope" },
        { label: "t", style: "fixed" },
        { label: "p", style: "p" },
        { label: "Alternative" },
      ],
      rows: estimates.map(([label, value, standardError, pValue, side]) => [
        label,
        { value, standardError },
        value / standardError,
        pValue,
        side,
      ]),
      note: "The headline is Amihud and Hurvich's. Lewellen's test hangs on its bound: with highly correlated shocks a small change in the bound can reverse it.",
    }),
    slopeChart(estimates),
    rootChart(values, rhoBound),
    facts("The predictor and the forecast", [
      ...spanRows(span, values.nObs),
      ["AR(1) root ρ", values.rho],
      ["The same, corrected for bias", values.rhoCorrected],
      ["Slope φ of the target's shocks on the predictor's", values.phi],
      ["Intercept", values.intercept],
      ...forecastRows(span, values.forecast),
    ]),
  ];
}
