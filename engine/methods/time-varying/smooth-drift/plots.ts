import { PERIOD_NOUN } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { column, type Matrix } from "../../../linalg/matrix.ts";
import type { Block, Mark } from "../../../output/blocks.ts";
import { significant } from "../../../output/format.ts";
import { level, line, span } from "../../../output/marks.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { counted } from "../../../words.ts";
import { datedPlot, multiples } from "../plots.ts";
import type { OtherBandwidth } from "./smoother.ts";
import type { TimeWindow } from "./window.ts";

/** Shades the dates at each end, where the kernel is one-sided and the paths are erratic. */
export function shadedEnds({ width }: TimeWindow, nObs: number): Mark[] {
  const reach = Math.min(Math.round(width), (nObs - 1) / 2);
  return [span(0, reach), span(nObs - 1 - reach, nObs - 1)];
}

export function nullMeanLine(nullMeanPaths: Matrix | null, j: number): Mark[] {
  return nullMeanPaths
    ? [line(column(nullMeanPaths, j), { label: "Expected if constant", tone: 1, dashed: true })]
    : [];
}

/** "Gaussian kernel, bandwidth 0.0921 of the sample (34 quarters)." */
export function describeWindow({ kernel, bandwidth, width }: TimeWindow, { calendar }: Sample): string {
  const periods = counted(Math.round(width), PERIOD_NOUN[calendar.frequency]);
  return `${KERNELS[kernel].label} kernel, bandwidth ${significant(bandwidth)} of the sample (${periods}).`;
}

export function bandwidthPanels(terms: string[], dates: string[], paths: Matrix, others: OtherBandwidth[]): Block {
  const marks = (j: number): Mark[] => [
    ...others.map(({ factor, paths }, i) => line(column(paths, j), { label: `${factor} × bandwidth`, tone: i + 1 })),
    line(column(paths, j), { label: "As chosen", tone: 0 }),
    level(0),
  ];
  return multiples(
    "The paths at other bandwidths",
    terms.map((term, j) => datedPlot(term, dates, "Coefficient", marks(j))),
    "Trust the features that survive a change of bandwidth.",
  );
}
