import type { Block, Cell } from "../../output/blocks.ts";
import { note, table, verdict } from "../../output/compose.ts";
import { counted, grouped } from "../../words.ts";
import { settingsText } from "../grid.ts";
import type { SimulateValues } from "./estimate.ts";
import type { Published } from "./options.ts";
import { FEWEST_REPLICATIONS, readPrinted, type Comparison } from "./published.ts";
import { describeScore } from "./scores.ts";

function figureCells({ printed, value, error, matches }: Comparison, text: string): Cell[] {
  const { decimals, isPercent } = readPrinted(text);
  const style = isPercent ? "percent" : "fixed";
  // One more decimal where the error would otherwise show as nothing.
  const digits = decimals + Number(error * 10 ** (decimals + (isPercent ? 2 : 0)) < 1);
  return [
    { value: printed, style, digits: decimals },
    { value, style, digits },
    { value: error, style, digits },
    Number.isNaN(value) || matches === null ? "not yet" : matches ? "yes" : { value: "no", emphasis: "alert" },
  ];
}

export function comparisonBlocks(values: SimulateValues, published: Published, effort: string): Block[] {
  const { cells, comparisons = [], details } = values;
  const { paper, table: source, replications, figures } = published;
  const matching = comparisons.filter(({ matches }) => matches).length;
  const finding = comparisons.some(({ matches }) => matches === null)
    ? `at least ${FEWEST_REPLICATIONS} replications are needed to compare ours with the printed figures`
    : `ours match ${matching} of ${counted(figures.length, "printed figure")}`;
  const hasGrid = cells.length > 1;
  const errors = replications
    ? `The error is that of the difference, and counts the paper's ${grouped(replications)} replications as well as ours.`
    : "The error is ours alone.";
  return [
    verdict(`${paper}, ${source}: ${finding} (${effort}).`),
    table({
      title: "Printed figures beside ours",
      columns: [...(hasGrid ? ["Cell"] : []), "Analysis", "Score", "Printed", "Ours", "Error", "Match"].map(
        (label) => ({
          label,
        }),
      ),
      rows: comparisons.map((one, i) => [
        ...(hasGrid ? [settingsText(details.settings[one.cell])] : []),
        cells[one.cell].analyses[one.analysis].label,
        describeScore(one.score, details.design).title,
        ...figureCells(one, figures[i].printed),
      ]),
      note: `A match is within three Monte Carlo errors and the printed rounding. ${errors}`,
    }),
    ...(published.note ? [note(published.note)] : []),
  ];
}
