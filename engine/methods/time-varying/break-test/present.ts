import { targetDates } from "../../../data/design.ts";
import { hasForecast, type Sample } from "../../../data/sample.ts";
import { concatenate, range, type Vector } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { chart, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { fixed, pEquals } from "../../../output/format.ts";
import { level, line, marker, span } from "../../../output/marks.ts";
import { datedPlot, smallMultiples } from "../../../output/paths.ts";
import { fittedPlot } from "../../../output/plots.ts";
import { testTable } from "../../../output/tables.ts";
import { classicalCovariance, standardErrorsOf } from "../../../stats/least-squares.ts";
import { counted } from "../../../words.ts";
import { termNames } from "../terms.ts";
import type { Cusum } from "./cusum.ts";
import type { BreakTestValues } from "./estimate.ts";
import type { BreakTestOptions } from "./options.ts";

function headline(values: BreakTestValues, { breaks }: BreakTestOptions): string {
  const { statistic, pValue, nBreaks, breakDates, supDate } = values;
  const rejects = pValue <= 0.05;
  const test = `The regression ${rejects ? "breaks" : "shows no clear break"} (sup-F = ${fixed(statistic, 1)}, ${pEquals(pValue)})`;
  const when = `${nBreaks === 1 ? "after" : "the last after"} ${breakDates.at(-1)}`;
  if (breaks !== "bic")
    return nBreaks === 0 ? `${test}.` : `${test}; as asked, it is given ${counted(nBreaks, "break")}, ${when}.`;
  if (nBreaks > 0) return `${test}; ${rejects ? "" : "yet "}BIC finds ${counted(nBreaks, "break")}, ${when}.`;
  return rejects ? `${test}, most likely after ${supDate}; yet BIC prefers no break.` : `${test}, and BIC finds none.`;
}

function regimeChart({ breakRows, breakIntervals, details }: BreakTestValues, sample: Sample, dates: string[]): Block {
  const residuals = concatenate(details.regimes.map((fit) => fit.residuals));
  const plot = fittedPlot(outcomeLabel(sample), dates, details.design.y, residuals);
  return chart({
    ...plot,
    title: "The fit in each regime",
    marks: [
      ...breakIntervals.map(([from, to]) => span(from - 1, to - 1)),
      ...plot.marks,
      ...breakRows.map((row) => marker(row - 1, { label: dates[row - 1], tone: "alert" })),
    ],
    note:
      breakRows.length > 0 ? "Each line marks the last date of a regime, and its shading a 95% interval." : undefined,
  });
}

function regimeTable(values: BreakTestValues, sample: Sample, dates: string[]): Block {
  const { breakRows, breakIntervals, nObs, details } = values;
  const forecast = hasForecast(sample) ? ` The last regime ${forecastPhrase(sample, values.forecast)}.` : "";
  return table({
    title: "Coefficients by regime",
    columns: [
      { label: "Regime" },
      ...(breakRows.length > 0 ? [{ label: "95% interval of its end" }] : []),
      ...termNames(details.design).map((label) => ({ label })),
    ],
    rows: details.regimes.map((fit, i) => {
      const errors = standardErrorsOf(classicalCovariance(fit));
      return [
        `${dates[breakRows[i - 1] ?? 0]} to ${dates[(breakRows[i] ?? nObs) - 1]}`,
        ...(breakRows.length > 0 ? [breakIntervals[i]?.map((row) => dates[row - 1]).join(" to ") ?? ""] : []),
        ...Array.from(fit.coefficients, (value, j) => ({ value, standardError: errors[j] })),
      ];
    }),
    note: `Classical standard errors in brackets, which take the dates as known.${forecast}`,
  });
}

function stabilityTests(values: BreakTestValues, { robust, breakDate, draws }: BreakTestOptions): Block {
  const chow = breakDate === undefined ? [] : [[`Chow, after ${breakDate}`, values.chow, values.chowPValue]];
  const rows = [
    [`sup-F, highest at ${values.supDate}`, values.statistic, values.pValue],
    ["ave-F", values.aveF, values.aveFPValue],
    ["exp-F", values.expF, values.expFPValue],
    ...chow,
    ["OLS-CUSUM", values.olsCusum, values.olsCusumPValue],
    ["Recursive CUSUM", values.cusum, values.cusumPValue],
  ];
  const note = `${counted(values.nObs, "observation")}. The first three are in Wald form${robust ? " with White's covariances" : ""}, not divided by the number of coefficients, with p-values from ${counted(draws, "simulation")}.${chow.length > 0 ? " The Chow test overstates the case if its date was picked by eye." : ""}`;
  return testTable("Tests of no break", ["p"], rows, note);
}

function cusumPlot(title: string, { path, boundary }: Cusum, dates: string[]): Plot {
  const lower = boundary.map((value) => -value);
  const edge = { tone: "alert", dashed: true } as const;
  return datedPlot(title, dates.slice(-path.length), "Scaled sum", [
    line(path, { label: "CUSUM", tone: 0 }),
    line(boundary, { ...edge, label: "5% boundary" }),
    line(lower, edge),
    level(0),
  ]);
}

function countPlot(title: string, criterion: Vector, chosen: number): Plot {
  const marks = [line(criterion, { x: range(0, criterion.length) }), marker(chosen, { label: "Chosen" })];
  return { title, x: { label: "Breaks", style: "integer" }, y: { label: title }, marks, sets: "options.breaks" };
}

export function presentBreakTest(values: BreakTestValues, sample: Sample, options: BreakTestOptions): Block[] {
  const { design, minSegment, critical, cusums } = values.details;
  const dates = targetDates(sample, design);
  return [
    verdict(headline(values, options)),
    regimeChart(values, sample, dates),
    regimeTable(values, sample, dates),
    stabilityTests(values, options),
    chart(
      datedPlot(
        "The evidence for one break after each date",
        dates.slice(minSegment - 1, -minSegment),
        "Wald statistic",
        [line(values.fPath), level(critical, { label: "5% value of sup-F", tone: "alert" })],
      ),
    ),
    ...section("Checks", [
      smallMultiples("Cumulated residuals", [
        cusumPlot("OLS residuals", cusums.ols, dates),
        ...(cusums.recursive ? [cusumPlot("Recursive residuals", cusums.recursive, dates)] : []),
      ]),
      smallMultiples("How many breaks?", [
        countPlot("BIC", values.bic, values.nBreaks),
        countPlot("Sum of squared residuals", values.ssr, values.nBreaks),
      ]),
    ]),
  ];
}
