import { namesOf, type SeriesSet } from "../../data/sample.ts";
import { argMin, range } from "../../linalg/vector.ts";
import type { Block, Cell, Mark } from "../../output/blocks.ts";
import { chart, heatmap, section, table, verdict } from "../../output/compose.ts";
import { formatNumber, percent, type NumberFormat } from "../../output/format.ts";
import type { JsonObject } from "../../output/json.ts";
import { level, line, points } from "../../output/marks.ts";
import { shownLabel } from "../../settings/sweep-labels.ts";
import { quantile, sorted } from "../../stats/quantiles.ts";
import { counted, grouped } from "../../words.ts";
import { settingAxis, settingText } from "../grid.ts";
import { isSignificant, type SweepCell, type SweepValues } from "./estimate.ts";
import { describeSettings, inSentence } from "./labels.ts";
import type { SweepOptions } from "./options.ts";
import { variedJob } from "./variations.ts";

const MOST_ROWS = 500;
/** With more rows or columns, outlines would hide the colours. */
const MOST_OUTLINED = 60;
const MOST_LINKS = 2000;

const heightOf = ({ value }: SweepCell): number =>
  typeof value === "number" || typeof value === "boolean" ? Number(value) : NaN;
function shownAxis({ details: { show } }: SweepValues): NumberFormat & { label: string } {
  return show.endsWith("r2Oos") ? { label: "Out-of-sample R²", style: "percent" } : { label: shownLabel(show) };
}

/** For a sweep of out-of-sample R², where higher is better. */
function bestSentence(values: SweepValues): string {
  const best = values.cells[argMin(values.cells.map((cell) => -heightOf(cell)))];
  if (!best || !values.details.show.endsWith("r2Oos")) return "";
  return ` Its best R² is ${percent(heightOf(best))}, with ${describeSettings(best.settings, values.details.labels)}.`;
}

function headline(values: SweepValues, { predictors }: SeriesSet, { vary }: SweepOptions): string {
  const { cells, nCells, nSignificant, nSignificantHolm, details } = values;
  const sofar = details.nDone < nCells ? ` So far ${grouped(details.nDone)} of ${grouped(nCells)} have run.` : "";
  const nTested = cells.filter(({ pValue }) => !Number.isNaN(pValue)).length;
  if (nTested === 0) {
    const heights = sorted(cells.map(heightOf).filter(Number.isFinite));
    if (heights.length === 0) return `None of the ${counted(nCells, "specification")} has given a number.${sofar}`;
    const [low, middle, high] = [0, 0.5, 1].map((share) => formatNumber(quantile(heights, share), shownAxis(values)));
    return `Over ${counted(heights.length, "specification")}, ${inSentence(shownAxis(values).label)} runs from ${low} to ${high}, with a median of ${middle}.${sofar}`;
  }
  const alone = predictors.length === 1 && !("predictors" in vary) ? namesOf(predictors)[0] : "The test";
  const model = details.models.length === 1 ? `“${details.models[0]}”` : "The model";
  const claim =
    details.models.length > 0 ? `${model} beat the benchmark by more than chance` : `${alone} is significant`;
  const survivors =
    nSignificant === 0
      ? ""
      : `, and in ${nSignificantHolm === 0 ? "none" : grouped(nSignificantHolm)} after allowing for the search`;
  return `${claim} in ${nSignificant === 0 ? "none" : grouped(nSignificant)} of ${counted(nTested, "specification")}${survivors}.${bestSentence(values)}${sofar}`;
}

/** Each cell as a point, coloured by how strong its evidence is. */
function evidenceMarks(cells: readonly SweepCell[], x?: number[]): Mark[] {
  const grade = (cell: SweepCell): number =>
    Number(isSignificant(cell, cell.pValue)) + Number(isSignificant(cell, cell.holm));
  const isTested = cells.some(({ pValue }) => !Number.isNaN(pValue));
  const styles = [
    {
      label: isTested ? (cells.some(({ won }) => won === false) ? "Lost, or p > 0.05" : "p > 0.05") : undefined,
      tone: "muted",
    },
    { label: "p ≤ 0.05", tone: 1 },
    { label: "Also after Holm's correction", tone: 0 },
  ] as const;
  return styles.flatMap((style, rank) =>
    cells.some((cell) => grade(cell) === rank)
      ? [
          points(
            cells.map((cell) => (grade(cell) === rank ? heightOf(cell) : NaN)),
            { ...style, x },
          ),
        ]
      : [],
  );
}

function alongOne(values: SweepValues, path: string): Block {
  const { grid, labels } = values.details;
  const { x, at } = settingAxis(labels[path], grid[path]);
  const y = shownAxis(values);
  const joined = at ? [line(values.cells.map(heightOf), { x: at, tone: "muted" })] : [];
  const marks = [...joined, ...evidenceMarks(values.cells, at), level(0)];
  return chart({
    title: `${y.label} by ${inSentence(labels[path])}`,
    x,
    y,
    marks,
    horizontal: !at && values.nCells <= 40,
  });
}

/** Where the colours stop, if a few wild cells would otherwise leave all the rest pale. */
function colourLimits(cells: readonly SweepCell[]): { min: number; max: number } | undefined {
  const heights = sorted(cells.map(heightOf).filter(Number.isFinite));
  if (heights.length < 20) return undefined;
  const [min, max] = [quantile(heights, 0.05), quantile(heights, 0.95)];
  return max > min && heights[heights.length - 1] - heights[0] > 4 * (max - min) ? { min, max } : undefined;
}

function acrossTwo(values: SweepValues, [down, across]: string[]): Block {
  const {
    cells,
    details: { grid, labels, base },
  } = values;
  const width = grid[across].length;
  const rows = range(0, grid[down].length).map((row) => cells.slice(row * width, (row + 1) * width));
  const axis = (path: string): { label: string; categories: string[] } => ({
    label: labels[path],
    categories: grid[path].map(settingText),
  });
  const [limits, isOutlined] = [colourLimits(cells), Math.max(rows.length, width) <= MOST_OUTLINED];
  return heatmap({
    title: `${shownAxis(values).label} by ${inSentence(labels[down])} and ${inSentence(labels[across])}`,
    x: axis(across),
    y: axis(down),
    values: rows.map((row) => row.map(heightOf)),
    colour: {
      ...shownAxis(values),
      ...limits,
      scale: cells.some((cell) => heightOf(cell) < 0) ? "diverging" : "sequential",
    },
    marked: cells.flatMap((cell, i): [number, number][] =>
      isOutlined && isSignificant(cell, cell.holm) ? [[Math.floor(i / width), i % width]] : [],
    ),
    opens:
      cells.length <= MOST_LINKS ? rows.map((row) => row.map(({ settings }) => variedJob(base, settings))) : undefined,
    note: [
      isOutlined
        ? "Outlined cells are significant at 5% after Holm's correction."
        : "The table of specifications has each cell's p-value.",
      ...(limits ? ["Cells beyond the scale take the colour of its end."] : []),
    ].join(" "),
  });
}

function specificationCurve(values: SweepValues): Block {
  const ranked = values.cells
    .filter((cell) => Number.isFinite(heightOf(cell)))
    .sort((a, b) => heightOf(a) - heightOf(b));
  const every = Math.ceil(ranked.length / MOST_LINKS);
  const ranks = range(1, ranked.length + 1).filter((rank) => rank % every === 0);
  const marks = [
    ...evidenceMarks(
      ranks.map((rank) => ranked[rank - 1]),
      ranks,
    ),
    level(0),
  ];
  return chart({
    title: "Specification curve",
    x: { label: "Specifications, from lowest to highest" },
    y: shownAxis(values),
    marks,
  });
}

function cellTable(values: SweepValues): Block {
  const {
    cells,
    details: { grid, labels, base },
  } = values;
  const strongestFirst = (a: SweepCell, b: SweepCell): number =>
    (Number.isNaN(a.pValue) ? 2 : a.pValue) - (Number.isNaN(b.pValue) ? 2 : b.pValue);
  const shown = cells.length <= MOST_ROWS ? cells : cells.toSorted(strongestFirst).slice(0, MOST_ROWS);
  const shownCell = (cell: SweepCell, opens: JsonObject): Cell =>
    cell.refusal === null
      ? { value: cell.value === null || typeof cell.value === "number" ? cell.value : settingText(cell.value), opens }
      : { value: "refused", emphasis: "muted", hint: cell.refusal, opens };
  return table({
    title: "Specifications",
    columns: [
      ...Object.keys(grid).map((path) => ({ label: labels[path] })),
      shownAxis(values),
      ...["p", "Holm p", "FDR p"].map((label) => ({ label, style: "p" as const })),
    ],
    rows: shown.map((cell) => [
      ...Object.values(cell.settings).map(settingText),
      shownCell(cell, variedJob(base, cell.settings)),
      ...[cell.pValue, cell.holm, cell.fdr].map((value): Cell =>
        cell.won === false ? { value, emphasis: "muted", hint: "The model lost" } : value,
      ),
    ]),
    note: `${shown === cells ? "" : `The ${MOST_ROWS} with the lowest p-values. `}Holm's p bounds the chance of any false finding, and Benjamini and Yekutieli's (FDR) their expected share.${cells.some(({ won }) => won === false) ? " Where the model lost, no p-value counts as a finding." : ""}`,
  });
}

export function presentSweep(values: SweepValues, sample: SeriesSet, options: SweepOptions): Block[] {
  const {
    cells,
    details: { grid },
  } = values;
  const varied = Object.keys(grid).filter((path) => grid[path].length > 1);
  const pictures = [[], [() => alongOne(values, varied[0])], [() => acrossTwo(values, varied)]][varied.length] ?? [
    () => specificationCurve(values),
  ];
  const drawn = cells.some((cell) => Number.isFinite(heightOf(cell))) ? pictures.map((draw) => draw()) : [];
  const tables = [cellTable(values)];
  return [
    verdict(headline(values, sample, options)),
    ...drawn,
    ...(cells.length <= 40 ? tables : section("Every specification", tables)),
  ];
}
