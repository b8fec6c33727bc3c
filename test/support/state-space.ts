import { Matrix } from "ml-matrix";
import { StateSpaceModel } from "../../engine/stats/state-space.ts";

/** y = c + Zα + noise (H) and α = Tα + shock (Q), from α₀ ~ N(x, P). Matrices are lists of rows, or ml-matrix's. */
export function stateSpaceModel({ c = [], Z, H, T, Q }, { x, P }) {
  const byColumn = (a) => new Matrix(a).transpose().to1DArray();
  const { rows, columns } = new Matrix(Z);
  const model = new StateSpaceModel(columns, rows);
  model.intercepts.set(c);
  model.loadings.data.set(byColumn(Z));
  model.noiseCovariance.data.set(byColumn(H));
  model.transition.data.set(byColumn(T));
  model.shockCovariance.data.set(byColumn(Q));
  model.kalman.state.set(byColumn(x));
  model.kalman.stateCovariance.set(byColumn(P));
  return model;
}
