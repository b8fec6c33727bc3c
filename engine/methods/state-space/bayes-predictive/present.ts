import type { Sample } from "../../../data/sample.ts";
import { pick, tabulate } from "../../../linalg/vector.ts";
import type { Block, Cell, Mark, Plot } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, facts, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { significant } from "../../../output/format.ts";
import { histogram, line, marker } from "../../../output/marks.ts";
import { smallMultiples } from "../../../output/paths.ts";
import { columnsIn, decimal } from "../../../output/tables.ts";
import { quantile, sorted } from "../../../stats/quantiles.ts";
import { counted, grouped } from "../../../words.ts";
import type { SlopeEstimate } from "./classical.ts";
import { mixesPoorly, type BayesValues } from "./estimate.ts";
import type { BayesOptions } from "./options.ts";
import { effectiveSampleSize } from "./posterior.ts";

const TRACE_POINTS = 1000;
const HISTOGRAM_DRAWS = 100_000;

function headline(values: BayesValues, sample: Sample): string {
  const { bayesFactor, coefficients, standardErrors, ols } = values;
  const odds = Math.max(bayesFactor, 1 / bayesFactor);
  const strength = odds < 3 ? "Weak" : odds < 10 ? "Moderate" : "Strong";
  const claim = `${sample.predictors[0].name} ${bayesFactor < 1 ? "predicts" : "does not predict"} ${sample.target.name}`;
  const factor = bayesFactor < 0.001 ? "below 0.001" : significant(bayesFactor, 2);
  const slope = `${significant(coefficients[0], 2)} ± ${significant(standardErrors[0], 2)}`;
  const caveat = mixesPoorly(values) ? "The chains have not converged, so read this with care. " : "";
  return `${caveat}${strength} evidence that ${claim} (Bayes factor ${factor}): the slope is ${slope}, against ${significant(ols.coefficient, 2)} by OLS.`;
}

function estimatorTable(values: BayesValues, sample: Sample): Block {
  const classical = (label: string, { coefficient, standardError, pValue, phi }: SlopeEstimate): Cell[] => [
    label,
    { value: coefficient, standardError },
    NaN,
    pValue,
    phi,
  ];
  const slope: Cell = { value: values.coefficients[0], standardError: values.standardErrors[0] };
  return table({
    title: "Three estimates of the slope",
    columns: [
      { label: "Estimator" },
      ...columnsIn({ digits: 3 }, "Slope", "Bayes factor"),
      { label: "p", style: "p" },
      { label: "Predictor's root", style: "fixed", digits: 3 },
    ],
    rows: [
      ["Bayes", slope, values.bayesFactor, NaN, values.phi],
      classical("Reduced bias", values.reducedBias),
      classical("OLS", values.ols),
    ],
    note: `${counted(values.nObs, "observation")}. A Bayes factor below 1 favours predictability, and one between 1/3 and 3 is weak. The posterior ${forecastPhrase(sample, values.forecast)}.`,
  });
}

/** The positions of at most `count` evenly spaced draws. */
function thinning({ length }: Float64Array, count: number): Float64Array {
  const kept = Math.min(count, length);
  return tabulate(kept, (i) => Math.floor((i * length) / kept));
}

/** The tops of a histogram's bars, as a line. */
function outline(bars: Mark): Mark {
  return bars.mark === "bars" ? { ...bars, mark: "line", dashed: true } : bars;
}

function densityChart({ details, coefficients, ols, reducedBias }: BayesValues): Block {
  const { beta } = details.posterior;
  const draws = sorted(pick(beta, thinning(beta, HISTOGRAM_DRAWS)));
  const shown = [quantile(draws, 0.001), quantile(draws, 0.999), ols.coefficient, reducedBias.coefficient, 0];
  const margin = (Math.max(...shown) - Math.min(...shown)) / 20;
  const limits: [number, number] = [Math.min(...shown) - margin, Math.max(...shown) + margin];
  return chart({
    title: "Prior and posterior of the slope",
    x: { label: "Slope" },
    y: { label: "Density" },
    marks: [
      histogram(draws, { limits, label: "Posterior" }),
      outline(histogram(details.priorSlopes, { limits, label: "Prior", tone: "ink" })),
      marker(coefficients[0], { label: "Bayes" }),
      marker(reducedBias.coefficient, { label: "Reduced bias" }),
      marker(ols.coefficient, { label: "OLS" }),
    ],
    note: "Both have a spike at 0, whose height depends on the width of the bars.",
  });
}

function posteriorTable(values: BayesValues): Block {
  return facts(
    "Posterior",
    [
      ["Intercept", values.intercept],
      ["Slope, 2.5% quantile", values.interval[0]],
      ["Slope, 97.5% quantile", values.interval[1]],
      ["Probability that the slope is positive", { value: values.probabilityPositive, style: "percent" }],
      ["Correlation of the two series' shocks", decimal(values.correlation)],
      ["Mean of the prior shape a", decimal(values.aMean)],
      ["Marginal Bayes factor", { value: values.marginalBayesFactor, digits: 3 }],
    ],
    "The headline Bayes factor is a ratio of median densities at 0, a calibrated score. The marginal one is the odds of a zero slope against the full model: exactly so with the exact sampler, nearly so with the paper's.",
  );
}

function tracePanel({ details: { posterior }, acceptance }: BayesValues, { draws, burnIn }: BayesOptions): Block[] {
  const traces = Object.entries({
    "Slope, β": posterior.beta,
    "Predictor's root, φ": posterior.phi,
    "Link of the shocks, ψ": posterior.psi,
  });
  const x = thinning(posterior.beta, TRACE_POINTS);
  const plots = traces.map(([title, trace]): Plot => ({
    title,
    x: { label: "Draw", style: "integer" },
    y: { label: title.slice(-1) },
    marks: [line(pick(trace, x), { x })],
  }));
  const sizes = traces.map(([title, trace]): [string, Cell] => [
    `Effective draws of ${title.slice(-1)}`,
    whole(effectiveSampleSize(trace)),
  ]);
  const chains = `${counted(draws, "draw")} from ${counted(posterior.nChains, "chain")}, after ${counted(burnIn, "sweep")} of burn-in in each.`;
  return [
    smallMultiples("Traces", plots, `${grouped(x.length)} evenly spaced draws, one chain after another.`),
    facts("Mixing", [...sizes, ["Sweeps in which φ moved", { value: acceptance, style: "percent" }]], chains),
  ];
}

export function presentBayes(values: BayesValues, sample: Sample, options: BayesOptions): Block[] {
  return [
    verdict(headline(values, sample)),
    estimatorTable(values, sample),
    densityChart(values),
    posteriorTable(values),
    ...section("Chains", tracePanel(values, options)),
  ];
}
