import { PERIOD_NOUN } from "../../../data/calendar.ts";
import { targetDates } from "../../../data/design.ts";
import { hasForecast, type Sample } from "../../../data/sample.ts";
import { column, fromRows } from "../../../linalg/matrix.ts";
import { minimum, pick, range } from "../../../linalg/vector.ts";
import type { Block, Mark, Plot } from "../../../output/blocks.ts";
import { shareOfDraws, whole } from "../../../output/cells.ts";
import { chart, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { pEquals, significant } from "../../../output/format.ts";
import { line, marker, points } from "../../../output/marks.ts";
import { datedPlot, pathMarks, smallMultiples } from "../../../output/paths.ts";
import { columnsIn, decimal, fitTable } from "../../../output/tables.ts";
import { counted } from "../../../words.ts";
import { bandsAround, evenlySpaced, nullDistributionChart } from "../plots.ts";
import { termNames } from "../terms.ts";
import type { FunctionalValues } from "./estimate.ts";
import type { FunctionalOptions } from "./options.ts";

/** The most observations in a rug. */
const RUG = 300;

/** "log10lynx 2 years earlier", counted from the target's date. */
function stateLabel({ smoothingVariable, delay, details }: FunctionalValues): string {
  const { horizon, target, calendar } = details.model.equation;
  const back = delay - 1 + (smoothingVariable === target.name ? Math.max(horizon, 1) : horizon);
  return back === 0
    ? smoothingVariable
    : `${smoothingVariable} ${counted(back, PERIOD_NOUN[calendar.frequency])} earlier`;
}

function headline(values: FunctionalValues, sample: Sample, options: FunctionalOptions): string {
  const { pValue, forecast } = values;
  const [state, rival] = [stateLabel(values), options.null === "linear" ? "a linear model" : "a two-regime model"];
  const claim = Number.isNaN(pValue)
    ? `The coefficients are fitted as functions of ${state}, without a test.`
    : pValue <= 0.05
      ? `The coefficients change with ${state}: ${rival} is rejected (${pEquals(pValue, options.draws)}).`
      : `Letting the coefficients vary smoothly with ${state} does not clearly beat ${rival} (${pEquals(pValue, options.draws)}).`;
  return hasForecast(sample) ? `${claim} The fit ${forecastPhrase(sample, forecast)}.` : claim;
}

function nullLine({ nullCoefficients, threshold, grid }: FunctionalValues, term: number): Mark {
  const [from, to] = [grid[0], grid[grid.length - 1]];
  const x = nullCoefficients.length === 1 ? [from, to] : [from, threshold, threshold, to];
  const heights = nullCoefficients.flatMap((regime) => [regime[term], regime[term]]);
  return line(heights, { label: "Null model", tone: 1, x });
}

function functionPanels(values: FunctionalValues): Block {
  const { model, latestState } = values.details;
  const functions = fromRows(values.coefficientFunctions);
  const bands = bandsAround(functions, fromRows(values.functionErrors));
  const rug = pick(model.sorted.states, evenlySpaced(values.nObs, Math.min(values.nObs, RUG)));
  const plots = model.candidate.terms.map((term): Plot => {
    const lowest = [0, minimum(column(bands.lower, term)), ...values.nullCoefficients.map((regime) => regime[term])];
    const floor = new Float64Array(rug.length).fill(minimum(lowest));
    return {
      title: termNames(model.pairs)[term],
      x: { label: stateLabel(values) },
      y: { label: "Coefficient" },
      marks: [
        ...pathMarks(functions, bands, term, values.grid),
        nullLine(values, term),
        points(floor, { label: "Observed states", tone: "muted", x: rug }),
        ...(Number.isNaN(latestState) ? [] : [marker(latestState, { label: "Latest" })]),
      ],
    };
  });
  const differs = model.candidate.terms.length < model.candidate.nullTerms.length;
  const caveat = differs
    ? " The null has both an intercept and the state as a regressor, and this fit only one of them, so their lines for that term differ by construction."
    : "";
  const note = `Epanechnikov kernel, bandwidth ${significant(values.bandwidth)}. Pointwise 95% bands, which ignore smoothing bias.${caveat}`;
  return smallMultiples("Coefficients against the state", plots, note);
}

function selectionBlocks({ amsCurve, bandwidthGrid, bandwidth, candidates }: FunctionalValues): Block[] {
  if (!amsCurve) return [];
  const order = range(0, amsCurve.length).sort((i, j) => bandwidthGrid[i] - bandwidthGrid[j]);
  const curve = chart({
    title: "Forecast error against the bandwidth",
    x: { label: "Bandwidth" },
    y: { label: "Forecast error (AMS)" },
    marks: [line(pick(amsCurve, order), { x: pick(bandwidthGrid, order) }), marker(bandwidth, { label: "Chosen" })],
    sets: "options.bandwidth",
    note: "AMS adds up the mean squared errors in the validation blocks. It is noisy, and often has several minima.",
  });
  const ranking = table({
    title: "Candidates for the state",
    columns: [
      { label: "Variable" },
      ...columnsIn({ style: "integer" }, "Delay", "Own lags"),
      ...columnsIn({}, "Bandwidth", "Forecast error (AMS)"),
    ],
    rows: candidates
      .toSorted((a, b) => a.ams - b.ams)
      .map((one) => [one.variable, one.delay, one.lags, one.bandwidth, one.ams]),
  });
  return [...(amsCurve.length > 1 ? [curve] : []), ...(candidates.length > 1 ? [ranking] : [])];
}

function fitSummary(values: FunctionalValues): Block {
  const chosen = values.amsCurve
    ? " It also takes the state and the bandwidth as given, though they were chosen from these data."
    : "";
  return fitTable(
    values.nObs,
    [
      ["R²", { value: values.rSquared, style: "percent" }],
      ["Effective parameters", decimal(values.effectiveParameters, 1)],
      ["Windows widened", whole(values.nWidened)],
      ["Mean squared residual", values.meanSquare],
      ["The same under the null", values.nullMeanSquare],
      ...(Number.isNaN(values.threshold) ? [] : [["The null's threshold", values.threshold] as [string, number]]),
      ["Gain in fit over the null", values.statistic],
      ["Its p-value", shareOfDraws(values.pValue, values.details.drawn.length)],
    ],
    `The test assumes one error variance, so on returns it rejects too often.${chosen}`,
  );
}

export function presentFunctional(values: FunctionalValues, sample: Sample, options: FunctionalOptions): Block[] {
  const { model, nullFitted, drawn } = values.details;
  return [
    verdict(headline(values, sample, options)),
    functionPanels(values),
    chart(
      datedPlot("Fitted and actual", targetDates(model.equation, model.pairs), outcomeLabel(model.equation), [
        line(model.pairs.y, { label: "Actual", tone: "muted" }),
        line(values.fitted, { label: "Fitted" }),
        line(nullFitted, { label: "Null model", dashed: true }),
      ]),
    ),
    fitSummary(values),
    ...section("Bandwidth", selectionBlocks(values)),
    ...section("Checks", nullDistributionChart(drawn, values.statistic, "Gain in fit over the null")),
  ];
}
