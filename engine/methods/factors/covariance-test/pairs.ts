// The pairs whose links are tested, and the two series that are multiplied for each.
import { column, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, argMin, range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { lassoAt, lassoPath, type LassoFit } from "../../../stats/lasso.ts";
import { bicOf, penaltiesFor, type Columns } from "../sparse.ts";

export type Pair = [first: number, second: number];

/** V^(ij): series i as it is multiplied with j. */
export type Side = (i: number, j: number) => Float64Array;

/** A lasso's nonzero slopes, as [series, slope]. */
type Links = [number, number][];

/** Series i's lasso on all the others, and the lassos without j for each j where that makes a difference. */
interface Neighbourhood {
  usual: Links;
  without: [number, Links][];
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
export function listPairs(
  names: readonly string[],
  known: readonly string[],
  targetOnly: boolean,
  blocks: string[][] = [],
): Pair[] {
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

function neighbourhood(columns: Columns, i: number, partners: readonly number[], cap: number): Neighbourhood {
  const { gramDiagonal, nObs } = columns;
  const problem = {
    ...columns,
    gramDiagonal: Float64Array.from(gramDiagonal).with(i, 0),
    xty: columns.gramColumn(i),
    yty: gramDiagonal[i],
  };
  if (problem.yty === 0) return { usual: [], without: [] };
  const penalties = penaltiesFor(problem);
  const path = lassoPath(problem, penalties, cap);
  const visited = path.length < penalties.length ? [...path, lassoAt(problem, penalties[path.length])] : path;
  const best = (fits: LassoFit[]): LassoFit => fits[argMin(bicOf(fits, nObs))];
  const linksOf = ({ slopes }: LassoFit): Links => [...slopes.entries()].filter(([, slope]) => slope !== 0);

  const usual = best(path);
  const without = partners.flatMap((j): Neighbourhood["without"] => {
    // Until j enters, the path without it is the same path.
    const entry = visited.findIndex(({ slopes }) => slopes[j] !== 0);
    if (entry < 0) return [];
    const rest = lassoPath(
      { ...problem, gramDiagonal: problem.gramDiagonal.with(j, 0) },
      penalties.subarray(entry),
      cap,
    );
    const own = best([...path.slice(0, entry), ...rest]);
    return own === usual ? [] : [[j, linksOf(own)]];
  });
  return { usual: linksOf(usual), without };
}

/** Eq. (2.6): each series is cleared, by a lasso, of all but itself and its partner. */
export function partialSides(own: Matrix, columns: Columns, pairs: readonly Pair[], cap: number, run: Run): Side {
  const partners = range(0, own.cols).map((): number[] => []);
  for (const [i, j] of pairs) {
    partners[i].push(j);
    partners[j].push(i);
  }
  const found = run.map({
    label: "Lassos",
    count: own.cols,
    compute: (i) => neighbourhood(columns, i, partners[i], cap),
  });
  const cleared = (i: number, links: Links): Float64Array => {
    const residuals = column(own, i).slice();
    for (const [other, slope] of links) addScaled(residuals, -slope, column(own, other));
    return residuals;
  };
  const usual = found.map((one, i) => cleared(i, one.usual));
  const special = found.map((one, i) => new Map(one.without.map(([j, links]) => [j, cleared(i, links)])));
  return (i, j) => special[i].get(j) ?? usual[i];
}
