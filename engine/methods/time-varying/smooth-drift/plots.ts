import { PERIOD_NOUN } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { column, type Matrix } from "../../../linalg/matrix.ts";
import type { Vector } from "../../../linalg/vector.ts";
import type { Block, Mark, Plot } from "../../../output/blocks.ts";
import { section } from "../../../output/compose.ts";
import { significant } from "../../../output/format.ts";
import { level, line, span } from "../../../output/marks.ts";
import { datedPlot, pathPlots, smallMultiples } from "../../../output/paths.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { counted } from "../../../words.ts";
import { bandsAround, nullDistributionChart } from "../plots.ts";
import type { Bandwidth } from "./bandwidth.ts";
import type { SmoothDriftValues } from "./smoother.ts";

export const UNIT_ROOT = level(1, { label: "Unit root" });

/** Shades the dates at each end, where the kernel is one-sided and the paths are erratic. */
export function shadedEnds({ width }: Bandwidth, nObs: number): Mark[] {
  const reach = Math.min(Math.round(width), (nObs - 1) / 2);
  return [span(0, reach), span(nObs - 1 - reach, nObs - 1)];
}

export function nullMeanLine(nullMeanPaths: Matrix | null | undefined, j: number): Mark[] {
  return nullMeanPaths
    ? [line(column(nullMeanPaths, j), { label: "Expected if constant", tone: 1, dashed: true })]
    : [];
}

/** "Gaussian kernel, bandwidth 0.0921 of the sample (34 quarters)." */
export function describeKernel({ kernel, bandwidth, width }: Bandwidth, { calendar }: Sample): string {
  const periods = counted(Math.round(width), PERIOD_NOUN[calendar.frequency]);
  return `${KERNELS[kernel].label} kernel, bandwidth ${significant(bandwidth)} of the sample (${periods}).`;
}

interface VarPaths {
  paths: readonly Matrix[];
  errors: readonly Matrix[];
  /** Each equation's constant coefficients. */
  ols: readonly Vector[];
  /** Of the first equation. */
  nullMeanPaths?: Matrix | null;
}

export function varTermTitles(names: readonly string[], equation: number): string[] {
  return [`${names[equation]}: intercept`, ...names.map((name) => `${names[equation]} on past ${name}`)];
}

/** Every coefficient of a time-varying VAR(1). */
export function varPathPlots(names: readonly string[], dates: string[], window: Bandwidth, fit: VarPaths): Plot[] {
  return fit.paths.flatMap((paths, r) =>
    pathPlots({
      titles: varTermTitles(names, r),
      dates,
      paths,
      bands: bandsAround(paths, fit.errors[r]),
      constant: { label: "OLS", values: fit.ols[r] },
      shading: shadedEnds(window, paths.rows),
      marks: (j) => [...(r === 0 ? nullMeanLine(fit.nullMeanPaths, j) : []), ...(j === r + 1 ? [UNIT_ROOT] : [])],
    }),
  );
}

/** The paths at other bandwidths, and the null distribution of the test of constancy. */
export function checksSection(terms: string[], dates: string[], values: SmoothDriftValues): Block[] {
  const { others, drawn } = values.details;
  const plots = terms.map((term, j) =>
    datedPlot(term, dates, "Coefficient", [
      ...others.map(({ factor, paths }, i) => line(column(paths, j), { label: `${factor} × bandwidth`, tone: i + 1 })),
      line(column(values.coefficientPaths, j), { label: "As chosen", tone: 0 }),
      level(0),
    ]),
  );
  return section("Checks", [
    smallMultiples("The paths at other bandwidths", plots, "Trust the features that survive a change of bandwidth."),
    ...nullDistributionChart(drawn, values.statistic, "Gain in fit over OLS"),
  ]);
}
