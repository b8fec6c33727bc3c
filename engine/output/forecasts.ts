// How a forecast is put into words and drawn.
import { dateAt, datesOf } from "../data/calendar.ts";
import { forecastDate, outcomeAt, type Sample, type TargetForm } from "../data/sample.ts";
import { range, tabulate } from "../linalg/vector.ts";
import type { ChartBlock } from "./blocks.ts";
import { chart } from "./compose.ts";
import { significant } from "./format.ts";
import { line, points } from "./marks.ts";

function isSpan({ horizon, targetForm }: Sample): boolean {
  return horizon > 1 && targetForm !== "point";
}

/** "eqp", or "eqp (12-period sum)". */
export function outcomeLabel(sample: Sample): string {
  return sample.target.name + (isSpan(sample) ? ` (${sample.horizon}-period ${sample.targetForm})` : "");
}

/** "forecasts eqp at 0.0210 for 2011-Q1", to follow the name of a model. */
export function forecastPhrase(sample: Sample, forecast: number): string {
  const { target, targetForm, calendar, rows } = sample;
  if (Number.isNaN(forecast)) return `gives no forecast of ${target.name}`;
  if (!isSpan(sample)) return `forecasts ${target.name} at ${significant(forecast)} for ${forecastDate(sample)}`;
  const span = `${dateAt(calendar, rows)} to ${forecastDate(sample)}`;
  return `forecasts the ${targetForm} of ${target.name} over ${span} at ${significant(forecast)}`;
}

/** The target, in the form that is forecast, followed by the forecast. */
export function forecastChart(sample: Sample, forecast: number): ChartBlock {
  const { rows, horizon } = sample;
  const history = isSpan(sample) ? tabulate(rows, (t) => (t < horizon ? NaN : outcomeAt(sample, t - horizon))) : null;
  return chart({
    title: "The series and its forecast",
    x: { dates: datesOf(sample.calendar, range(0, rows + horizon)) },
    y: { label: outcomeLabel(sample) },
    marks: [
      line(history ?? sample.target.values, { label: "Observed" }),
      points([forecast], { label: "Forecast", x: [rows - 1 + horizon] }),
    ],
  });
}

/** The title of a table by horizon, which says what is explained at each. */
export function byHorizonTitle(name: string, targetForm: TargetForm): string {
  return `By horizon h: ${targetForm === "point" ? `${name} in the single period t + h` : `the ${targetForm} of ${name} over h periods`}`;
}
