// The pairs whose covariance is tested, and the nodewise lasso that makes it a partial covariance.
import { column } from "../../../linalg/matrix.ts";
import { addScaled, argMin, range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { lassoAt, lassoPath, type LassoFit } from "../../../stats/lasso.ts";
import { bicPenaltyGrid, lassoDesign, pathBic, type FilteredPanel, type LassoDesign } from "../idiosyncratic-lasso.ts";

export type Pair = [first: number, second: number];

/** V^(ij): series i's residuals in the covariance of the pair (i, j). */
export type PairResiduals = (i: number, j: number) => Float64Array;

/** A lasso's nonzero slopes, as [series, slope]. */
type SparseSlopes = [number, number][];

/** Series i's lasso on all the others, and the lassos without j for each j where that makes a difference. */
interface NodewiseLasso {
  onAll: SparseSlopes;
  without: [number, SparseSlopes][];
}

/** The block of each name. */
function blockNumbers(blocks: readonly (readonly string[])[], known: readonly string[]): Map<string, number> {
  const numbers = new Map<string, number>();
  blocks.forEach((block, number) => {
    for (const name of block) {
      if (!known.includes(name))
        throw new Refusal(
          `\`${name}\` is in \`blocks\` but not in the panel. Add it to the predictors, or remove it.`,
          "options.blocks",
        );
      if (numbers.has(name))
        throw new Refusal(`\`${name}\` is repeated in \`blocks\`. List it once.`, "options.blocks");
      numbers.set(name, number);
    }
  });
  return numbers;
}

/** With a target, which is the first series, only its own pairs. `known` has the series that were left out too. */
export function listPairs(names: string[], known: string[], targetOnly: boolean, blocks: string[][] = []): Pair[] {
  const numbers = blockNumbers(blocks, known);
  const blockOf = names.map((name, i) => numbers.get(name) ?? -1 - i);
  const pairs = range(0, targetOnly ? 1 : names.length).flatMap((i) =>
    range(i + 1, names.length)
      .filter((j) => blockOf[i] !== blockOf[j])
      .map((j): Pair => [i, j]),
  );
  if (pairs.length === 0)
    throw new Refusal("There are no pairs to test: all the series are in one block. Split `blocks`.", "options.blocks");
  return pairs;
}

function nodewiseLasso(columns: LassoDesign, i: number, partners: readonly number[], maxSize: number): NodewiseLasso {
  const gramDiagonal = Float64Array.from(columns.gramDiagonal).with(i, 0);
  const problem = { ...columns, gramDiagonal, xty: columns.gramColumn(i), yty: columns.gramDiagonal[i] };
  if (problem.yty === 0) return { onAll: [], without: [] };
  const penalties = bicPenaltyGrid(problem);
  const path = lassoPath(problem, penalties, maxSize);
  const visited = path.length < penalties.length ? [...path, lassoAt(problem, penalties[path.length])] : path;
  const best = (fits: LassoFit[]): LassoFit => fits[argMin(pathBic(fits, columns.nObs))];
  const sparseSlopes = ({ slopes }: LassoFit): SparseSlopes => [...slopes.entries()].filter(([, slope]) => slope !== 0);

  const onAll = best(path);
  const without = partners.flatMap((j): NodewiseLasso["without"] => {
    // Until j enters, the path without it is the same path.
    const entry = visited.findIndex(({ slopes }) => slopes[j] !== 0);
    if (entry < 0) return [];
    const rest = lassoPath({ ...problem, gramDiagonal: gramDiagonal.with(j, 0) }, penalties.subarray(entry), maxSize);
    const chosen = best([...path.slice(0, entry), ...rest]);
    return chosen === onAll ? [] : [[j, sparseSlopes(chosen)]];
  });
  return { onAll: sparseSlopes(onAll), without };
}

/** Eq. (2.6): for the pair (i, j), the residuals of a lasso of series i on all series but i and j. */
export function nodewiseResiduals(filtered: FilteredPanel, pairs: Pair[], maxSize: number, run: Run): PairResiduals {
  const { idiosyncratic, model } = filtered;
  const columns = lassoDesign(idiosyncratic, model.z);
  const partners = range(0, idiosyncratic.cols).map((): number[] => []);
  for (const [i, j] of pairs) {
    partners[i].push(j);
    partners[j].push(i);
  }
  const found = run.map({
    label: "Lassos",
    count: idiosyncratic.cols,
    compute: (i) => nodewiseLasso(columns, i, partners[i], maxSize),
  });
  const lassoResiduals = (i: number, slopes: SparseSlopes): Float64Array => {
    const residuals = column(idiosyncratic, i).slice();
    for (const [other, slope] of slopes) addScaled(residuals, -slope, column(idiosyncratic, other));
    return residuals;
  };
  const onAll = found.map((one, i) => lassoResiduals(i, one.onAll));
  const without = found.map((one, i) => new Map(one.without.map(([j, slopes]) => [j, lassoResiduals(i, slopes)])));
  return (i, j) => without[i].get(j) ?? onAll[i];
}
