import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart, table, verdict } from "../../../output/compose.ts";
import { forecastChart, forecastPhrase } from "../../../output/forecasts.ts";
import { line, marker } from "../../../output/marks.ts";
import { counted } from "../../../words.ts";
import { orderRule, type ArOptions, type ArValues } from "./estimate.ts";

export function presentAr(values: ArValues, sample: Sample, options: ArOptions): Block[] {
  const { order, forecast, details } = values;
  const criterion = String(orderRule(sample, options)).toUpperCase();
  const overlaps = options.multistep === "direct" && sample.horizon > 1;
  const blocks: Block[] = [
    verdict(
      `An AR(${order})${details.criteria ? `, chosen by ${criterion},` : ""} ${forecastPhrase(sample, forecast)}.`,
    ),
    forecastChart(sample, forecast),
    table({
      title: "Coefficients",
      columns: [{ label: "Term" }, { label: "Estimate" }, { label: "Standard error" }, { label: "t", style: "fixed" }],
      rows: [values.intercept, ...values.controlCoefficients].map((estimate, j) => {
        const error = details.standardErrors[j];
        return [j === 0 ? "intercept" : `lag${j}`, estimate, error, estimate / error];
      }),
      note: `${counted(values.nObs, "observation")}. Classical standard errors${overlaps ? ", too small because the targets overlap" : ""}.`,
    }),
  ];
  if (!details.criteria) return blocks;
  return [
    ...blocks,
    chart({
      title: `${criterion} by order`,
      x: { label: "Order", style: "integer" },
      y: { label: criterion },
      marks: [line(details.criteria), marker(order, { label: "Chosen" })],
      sets: "options.order",
    }),
  ];
}
