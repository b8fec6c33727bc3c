// Which terms the forecasting equation keeps. Its columns are F_t, F_{t−1}, …, then the controls and the own lags.
import { cholesky, forwardSubstitute } from "../../../linalg/cholesky.ts";
import { at, column, submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { pick, range, sumOfSquares } from "../../../linalg/vector.ts";
import { informationCriterion, nestedSsr } from "../../../stats/least-squares.ts";

export interface Terms {
  factors: number;
  factorLags: number;
  lags: number;
}

export interface TermLayout extends Terms {
  controls: number;
}

/** The columns of some terms: controls, own lags, and then the factors one after another. */
export function termColumns(layout: TermLayout, { factors, factorLags, lags }: Terms): number[] {
  const first = layout.factors * layout.factorLags;
  const dates = (k: number): number[] => range(0, factorLags).map((lag) => k + lag * layout.factors);
  return [...range(first, first + layout.controls + lags), ...range(0, factors).flatMap(dates)];
}

/** Stock and Watson's choice, from the centred cross-products of all the columns followed by the target. */
export function chooseByBic(gram: Matrix, layout: TermLayout, nObs: number): Terms {
  const last = gram.cols - 1;
  const scored: (Terms & { score: number })[] = [];
  for (let factorLags = 1; factorLags <= layout.factorLags; factorLags++) {
    for (let lags = 0; lags <= layout.lags; lags++) {
      const columns = termColumns(layout, { factors: layout.factors, factorLags, lags });
      const factor = cholesky(submatrix(gram, columns, columns), 0);
      if (!factor) continue;
      const effects = forwardSubstitute(factor, pick(column(gram, last), columns));
      const total = at(gram, last, last);
      const ssr = nestedSsr({
        effects,
        ssr: Math.max(total - sumOfSquares(effects), 1e-14 * total, Number.MIN_VALUE * nObs),
      });
      for (let factors = factorLags === 1 ? 0 : 1; factors <= layout.factors; factors++) {
        const size = layout.controls + lags + factors * factorLags;
        scored.push({ factors, factorLags, lags, score: informationCriterion("bic", ssr[size], nObs, size + 1) });
      }
    }
  }
  scored.sort((a, b) => a.score - b.score || a.factors - b.factors || a.factorLags - b.factorLags || a.lags - b.lags);
  const { factors, factorLags, lags } = scored[0];
  return { factors, factorLags, lags };
}

export function everyTerm({ factors, factorLags, lags }: TermLayout): Terms {
  return { factors, factorLags: factors === 0 ? 1 : factorLags, lags };
}
