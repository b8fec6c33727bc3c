import { datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { at, column, rowsOf } from "../../../linalg/matrix.ts";
import { maximum, minimum } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { chart, section, table, verdict } from "../../../output/compose.ts";
import { forecastChart, forecastPhrase } from "../../../output/forecasts.ts";
import { fixed, pEquals } from "../../../output/format.ts";
import { line } from "../../../output/marks.ts";
import { constantLine, datedPlot, smallMultiples } from "../../../output/paths.ts";
import { columnsIn } from "../../../output/tables.ts";
import { mean } from "../../../stats/moments.ts";
import { counted } from "../../../words.ts";
import {
  checksSection,
  describeKernel,
  shadedEnds,
  UNIT_ROOT,
  varPathPlots,
  varTermTitles,
} from "../smooth-drift/plots.ts";
import { largestRoot, type TvAutoregressionValues } from "./estimate.ts";

function headline(values: TvAutoregressionValues, { target: { name } }: Sample): string {
  const { pValue, nullMeanPaths, coefficientPaths, olsCoefficients } = values;
  const claim = Number.isNaN(pValue)
    ? `The equation of ${name} was not tested for drift.`
    : `The drift in the equation of ${name} is ${pValue <= 0.05 ? "more than" : "within"} noise (${pEquals(pValue, values.details.drawn.length)}).`;
  const [local, constant] = [mean(column(coefficientPaths, 1)), at(olsCoefficients, 0, 1)];
  const expected = nullMeanPaths
    ? `; short windows would show ${fixed(mean(column(nullMeanPaths, 1)))} even if nothing moved`
    : "";
  return `${claim} Its slope on its own past averages ${fixed(local)}, against ${fixed(constant)} from a constant model${expected}.`;
}

function coefficientPanels(values: TvAutoregressionValues, sample: Sample, dates: string[]): Block {
  const { equationPaths: paths, equationErrors: errors, nullMeanPaths, details } = values;
  const fit = { paths, errors, ols: rowsOf(values.olsCoefficients), nullMeanPaths };
  const note = `${describeKernel(details.window, sample)} Pointwise 95% bands; the shaded ends are erratic. Short windows bias persistence down, so a path below the OLS line is no sign of change.`;
  return smallMultiples(
    "Coefficients through time",
    varPathPlots(details.pairs.names, dates, details.window, fit),
    note,
  );
}

function steadyStatePlot({ steadyState, details }: TvAutoregressionValues, dates: string[], r: number): Plot {
  const [name, series] = [details.pairs.names[r], column(details.pairs.outcomes, r)];
  const [min, max] = [minimum(series), maximum(series)];
  const levels = steadyState.map((state) => (state && state[r] >= min && state[r] <= max ? state[r] : NaN));
  const marks = [line(series, { label: "Observed", tone: "muted" }), line(levels, { label: "Steady state", tone: 0 })];
  return datedPlot(name, dates, name, marks);
}

function persistencePlot(values: TvAutoregressionValues, dates: string[]): Plot {
  const { persistence, olsCoefficients, nObs, details } = values;
  return datedPlot("Persistence of the system", dates, "Largest root", [
    ...shadedEnds(details.window, nObs),
    line(persistence, { label: "Estimate" }),
    constantLine(largestRoot(olsCoefficients), nObs, "OLS"),
    UNIT_ROOT,
  ]);
}

export function presentTvAutoregression(values: TvAutoregressionValues, sample: Sample): Block[] {
  const { pairs } = values.details;
  const outlook = `The equation at the end of the sample ${forecastPhrase(sample, values.forecast)}.`;
  const dates = datesOf(sample.calendar, pairs.rows, 1);
  return [
    verdict(headline(values, sample)),
    coefficientPanels(values, sample, dates),
    ...(pairs.names.length > 1 ? [chart(persistencePlot(values, dates))] : []),
    smallMultiples(
      "The level that each series is drawn towards",
      pairs.names.map((_, r) => steadyStatePlot(values, dates, r)),
      "The steady state is left out where it does not exist, or lies beyond the series' own range.",
    ),
    table({
      title: "Fit",
      columns: [{ label: "Equation" }, ...columnsIn({ style: "percent", digits: 2 }, "Constant R²", "Local R²")],
      rows: pairs.names.map((name, r) => [name, values.constantR2[r], values.localR2[r]]),
      note: `${counted(values.nObs, "observation")}. The local R² is nearly always the higher, whether or not anything changed.`,
    }),
    ...section("Forecast", [{ ...forecastChart(sample, values.forecast), note: outlook }]),
    ...checksSection(varTermTitles(pairs.names, 0), dates, values),
  ];
}
