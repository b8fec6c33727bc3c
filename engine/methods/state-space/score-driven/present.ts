import { datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { at, column } from "../../../linalg/matrix.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart, offer, panels, section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { fixed, significant } from "../../../output/format.ts";
import { level, line } from "../../../output/marks.ts";
import { bandMarks, datedPlot, smallMultiples } from "../../../output/paths.ts";
import { columnsIn, decimal, fitTable } from "../../../output/tables.ts";
import { Z95 } from "../../../stats/distributions.ts";
import { convergenceCaveat } from "../../../stats/maximum-likelihood.ts";
import { listed } from "../../../words.ts";
import type { ScoreDrivenValues } from "./estimate.ts";
import { GROUP_LABELS } from "./options.ts";

/** A rise in the log-likelihood smaller than this for each gain is within what Akaike's criterion charges for it. */
const AIC_PENALTY = 1;
const MOST_IN_GRID = 8;

function headline({ parameters, statistic, details }: ScoreDrivenValues, target: string): string {
  if (!details.constant) return "The parameters are given, so nothing is estimated.";
  const { varying } = details.specification;
  const drifting = varying.filter((group) => parameters.gains[group] !== 0);
  if (drifting.length === 0 && !details.converged) return `No drift was found in the model of ${target}.`;
  if (drifting.length === 0) return `Nothing has drifted in the model of ${target}: every gain is 0.`;
  const rise = `log-likelihood up ${fixed(statistic / 2, 1)} on constant parameters`;
  if (statistic / 2 < AIC_PENALTY * varying.length)
    return `The model of ${target} shows little sign of drift (${rise}).`;
  const groups = listed(drifting.map((group) => `the ${GROUP_LABELS[group].toLowerCase()}`));
  return `The model of ${target} has drifted in ${groups} (${rise}).`;
}

function outlook({ forecast, state, details }: ScoreDrivenValues, sample: Sample): string {
  const trend = details.specification.kind === "local-level" ? state?.at(-1) : undefined;
  return trend === undefined
    ? `It ${forecastPhrase(sample, forecast)}.`
    : `Trend ${sample.target.name} is now ${significant(trend)}.`;
}

function parameterPanels(values: ScoreDrivenValues, dates: string[]): Block {
  const { lowerPaths: lower, upperPaths: upper, details } = values;
  const { model, dynamic } = details.specification;
  const plots = dynamic.map((k) =>
    datedPlot(model.entries[k].name, dates, model.entries[k].link === "log" ? "Standard deviation" : "Estimate", [
      ...bandMarks(lower && upper && { lower, upper }, k, { label: "68% band" }),
      line(column(values.parameterPaths, k), { label: "Path" }),
      ...(details.constant ? [level(details.constant[k], { label: "If constant" })] : []),
    ]),
  );
  const note = `Given the first values and gains, each date's parameters use earlier data only.${lower ? " The bands show the doubt about those estimates alone." : ""}`;
  return smallMultiples("Parameters through time", plots, note, MOST_IN_GRID);
}

function fitChart({ details: { specification, filtered } }: ScoreDrivenValues, sample: Sample, dates: string[]): Block {
  const { kind, model } = specification;
  const label = { regression: "Fitted", "local-level": "Trend", factor: "Factor" }[kind];
  const marks = [line(model.series[0].values, { label: "Actual", tone: "muted" }), line(filtered.fitted, { label })];
  const axis = kind === "regression" ? outcomeLabel(sample) : sample.target.name;
  return chart(datedPlot(`${label} and actual`, dates, axis, marks));
}

function gainTable({ parameters, details }: ScoreDrivenValues): Block {
  const reversion =
    parameters.reversion < 1
      ? ` Each period a parameter keeps ${significant(parameters.reversion)} of its distance from its first value.`
      : "";
  return table({
    title: "Gains",
    columns: [{ label: "Group" }, { label: "Gain", digits: 3 }],
    rows: details.specification.varying.map((group) => [GROUP_LABELS[group], parameters.gains[group] || "constant"]),
    note: `A gain is the size of the step that one observation causes.${reversion}`,
  });
}

function parameterTable({ parameterPaths, nextParameters, details }: ScoreDrivenValues): Block {
  return table({
    title: "Parameters",
    columns: columnsIn({}, "", "If constant", "At first", "Now"),
    rows: details.specification.model.entries.map(({ name }, k) => [
      name,
      details.constant?.[k] ?? NaN,
      at(parameterPaths, 0, k),
      nextParameters[k],
    ]),
  });
}

function fitSummary(values: ScoreDrivenValues): Block {
  return fitTable(
    values.nObs,
    [
      ["Log-likelihood", decimal(values.logLikelihood)],
      ["With constant parameters", decimal(values.constantLogLikelihood)],
      ["Likelihood ratio", decimal(values.statistic)],
      ["Forecast", values.forecast],
      ["Standard deviation of the next error", values.nextSd],
    ],
    "A gain of 0 lies on the edge of its range, so the likelihood ratio has no standard p-value.",
  );
}

function errorPanels({ details: { specification, filtered } }: ScoreDrivenValues, dates: string[]): Block {
  const rules = [level(0), level(Z95, { label: "5% bounds" }), level(-Z95)];
  const plots = specification.model.series.map(({ name }, i) =>
    datedPlot(name, dates, "Standard deviations", [line(column(filtered.innovations, i)), ...rules]),
  );
  return panels({ title: "Standardised prediction errors", layout: "choice", plots });
}

export function presentScoreDriven(values: ScoreDrivenValues, sample: Sample): Block[] {
  const { specification, filtered } = values.details;
  const { name } = sample.target;
  const dates = datesOf(sample.calendar, specification.model.rows);
  const state = { name: specification.kind === "factor" ? `${name}Factor` : `${name}Trend`, values: filtered.state };
  return [
    verdict(`${convergenceCaveat(values.details)}${headline(values, name)} ${outlook(values, sample)}`),
    parameterPanels(values, dates),
    fitChart(values, sample, dates),
    gainTable(values),
    parameterTable(values),
    ...(values.state ? [offer({ label: "Add the state to the data", kind: "estimates", dates, series: [state] })] : []),
    ...section("Fit", [fitSummary(values), errorPanels(values, dates)]),
  ];
}
