import { datesOf, PERIOD_NOUN } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { at, matrixOf } from "../../../linalg/matrix.ts";
import { cumulativeSums, range } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { chart, section, verdict } from "../../../output/compose.ts";
import { percent, significant } from "../../../output/format.ts";
import { line, points } from "../../../output/marks.ts";
import { constantLine, datedPlot, pathMarks, smallMultiples } from "../../../output/paths.ts";
import { counted } from "../../../words.ts";
import { bandsAround, evenlySpaced, slicesByDate, surfaceMap, type Surface } from "../plots.ts";
import type { ProjectionValues } from "./estimate.ts";
import type { ProjectionOptions } from "./options.ts";

/** A surface of responses, with those of constant coefficients. */
interface ResponseSurface extends Surface {
  constant: Float64Array;
}

function headline(view: ResponseSurface, sample: Sample, { shockSize }: ProjectionOptions): string {
  const { values, constant, dates, horizons, label } = view;
  const [h, last] = [horizons.length - 1, dates.length - 1];
  const shock = `a ${shockSize === "unit" ? "unit" : "one-standard-deviation"} shock to ${sample.predictors[0].name}`;
  const moved = `${label === "Response" ? "" : "cumulated "}${sample.target.name}`;
  return `After ${counted(h + 1, PERIOD_NOUN[sample.calendar.frequency])}, ${shock} in ${dates[last]} has moved ${moved} by ${significant(at(values, last, h))}, against ${significant(at(values, 0, h))} in ${dates[0]} and ${significant(constant[h])} with constant coefficients.`;
}

function againstHorizon(view: ResponseSurface): Plot {
  const constant = line(view.constant, { label: "Constant", tone: "ink", dashed: true, x: view.horizons });
  return slicesByDate(view.label, view, [constant]);
}

function throughTime(values: ProjectionValues, level: number, dates: string[]): Block {
  const { responses, responseStandardErrors: errors, constantResponses, nObs } = values;
  const bands = errors && bandsAround(responses, errors, level);
  const plots = evenlySpaced(responses.cols, 4).map((h) =>
    datedPlot(`Horizon ${h + 1}`, dates, "Response", [
      ...pathMarks(responses, bands, h),
      constantLine(constantResponses[h], nObs, "Constant model"),
    ]),
  );
  const note = `By the date of the shock, not cumulated.${bands ? ` Pointwise ${percent(level, 0)} posterior bands.` : ""}`;
  return smallMultiples("Responses at chosen horizons", plots, note);
}

export function presentProjections(values: ProjectionValues, sample: Sample, options: ProjectionOptions): Block[] {
  const { responses, cumulativeResponses, constantResponses, details } = values;
  if (responses.cols === 0) return [verdict("The first horizon is still being fitted.")];
  const axes = { dates: datesOf(sample.calendar, details.rows), horizons: range(1, responses.cols + 1) };
  const views: ResponseSurface[] = [
    { ...axes, values: responses, constant: constantResponses, label: "Response" },
    { ...axes, values: cumulativeResponses, constant: cumulativeSums(constantResponses), label: "Cumulated response" },
  ];
  // A target that is not persistent is taken for a growth rate, whose level is what matters.
  const [lead, other] = details.persistence > 0.9 ? views : views.toReversed();
  const title = ({ label }: ResponseSurface): string =>
    `${label} of ${sample.target.name} to ${sample.predictors[0].name}`;
  const gaps = matrixOf(values.nObs, responses.cols, (t, h) => at(lead.values, t, h) - lead.constant[h]);
  return [
    verdict(headline(lead, sample, options)),
    surfaceMap(
      title(lead),
      lead,
      `By the date of the shock; the last ${counted(options.horizons, "date")} can have none. ${counted(values.nObs, "observation")}, ${counted(values.nParameters, "drifting coefficient")}.`,
    ),
    smallMultiples("Responses at chosen dates", views.map(againstHorizon)),
    throughTime(values, options.level, axes.dates),
    ...section("Surfaces", [
      surfaceMap(title(other), other),
      surfaceMap(`${lead.label} less that of constant coefficients`, { ...lead, values: gaps, label: "Difference" }),
    ]),
    ...section("Tuning", [
      chart({
        title: "The penalty on drift at each horizon",
        x: { label: "Horizon", style: "integer" },
        y: { label: "λ", log: true },
        marks: [points(values.lambdas, { x: axes.horizons })],
        note: `Each horizon has its own λ, so ridges in the surfaces are no fault. The start penalty is ${significant(values.startPenalty)}.`,
      }),
    ]),
  ];
}
