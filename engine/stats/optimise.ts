import { identity } from "../linalg/matrix.ts";
import type { Vector } from "../linalg/vector.ts";

/** A function to minimise. It may return +∞ or NaN where it is not defined, and must not keep or change `point`. */
type Objective = (point: Float64Array) => number;

export interface Minimum {
  point: Float64Array;
  /** +∞ if the objective is not defined at the start. */
  value: number;
  /** Whether every entry of the gradient ended below the tolerance. */
  converged: boolean;
}

export interface Stopping {
  tolerance?: number;
  maxIterations?: number;
}

const FORWARD_STEP = 2e-8;
const CENTRAL_STEP = 1e-6;
const SUFFICIENT_DECREASE = 1e-4;
const MAX_STEP = 1;

/** The state of one BFGS search. It allocates nothing after it is made. */
class Bfgs {
  readonly point: Float64Array;
  value: number;
  /** Central differences cost twice as much, so they are used only once forward ones have led nowhere. */
  central = false;
  private readonly objective: Objective;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly change: Float64Array;
  private readonly inverseHessian: Float64Array;

  constructor(objective: Objective, start: Vector) {
    const size = start.length;
    this.objective = objective;
    this.point = new Float64Array(start);
    this.value = objective(this.point);
    this.gradient = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.change = new Float64Array(size);
    this.inverseHessian = identity(size).data;
  }

  /** Takes the gradient and its change, and returns its largest entry. One side is enough at the domain's edge. */
  differentiate(): number {
    const { objective, point, value, gradient, change, central } = this;
    let largest = 0;
    for (let i = 0; i < point.length; i++) {
      const here = point[i];
      const step = (central ? CENTRAL_STEP : FORWARD_STEP) * Math.max(Math.abs(here), 1);
      point[i] = here + step;
      let slope = (objective(point) - value) / step;
      if (central || !Number.isFinite(slope)) {
        point[i] = here - step;
        const behind = (value - objective(point)) / step;
        if (Number.isFinite(behind)) slope = Number.isFinite(slope) ? (slope + behind) / 2 : behind;
      }
      point[i] = here;
      if (!Number.isFinite(slope)) slope = 0;
      change[i] = slope - gradient[i];
      gradient[i] = slope;
      largest = Math.max(largest, Math.abs(slope));
    }
    return largest;
  }

  resetInverseHessian(): void {
    this.inverseHessian.set(identity(this.point.length).data);
  }

  /** Sets the quasi-Newton direction, and returns the objective's slope along it. */
  private setDirection(): number {
    const { gradient, direction, inverseHessian } = this;
    const size = gradient.length;
    let slope = 0;
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let j = 0; j < size; j++) total -= inverseHessian[j + i * size] * gradient[j];
      direction[i] = total;
      slope += total * gradient[i];
    }
    return slope;
  }

  private valueAt(length: number): number {
    const { point, direction, trial } = this;
    for (let i = 0; i < point.length; i++) trial[i] = point[i] + length * direction[i];
    return this.objective(trial);
  }

  /** Backtracks until Armijo's condition holds, and leaves the move made in `direction`. False if none is found. */
  lineSearch(): boolean {
    const { point, direction } = this;
    const slope = this.setDirection();
    if (!(slope < 0)) return false;
    let reach = 0;
    for (let i = 0; i < point.length; i++) reach = Math.max(reach, Math.abs(direction[i]));
    const longest = MAX_STEP / reach;
    let length = Math.min(1, longest);
    let value = this.valueAt(length);
    while (!(value < this.value + SUFFICIENT_DECREASE * length * slope)) {
      const vertex = (-slope * length) / (2 * (value - this.value - slope * length));
      length *= vertex > 0.1 ? Math.min(vertex, 0.5) : 0.1;
      if (length * reach < 1e-12) return false;
      value = this.valueAt(length);
    }
    // Where the slope has hardly eased the step tells little about curvature, so go further.
    while (2 * length <= longest && value < this.value + 0.8 * length * slope) {
      const further = this.valueAt(2 * length);
      if (!(further < value)) break;
      length *= 2;
      value = further;
    }
    for (let i = 0; i < point.length; i++) point[i] += direction[i] *= length;
    this.value = value;
    return true;
  }

  /** The BFGS update, skipped where it would lose positive definiteness. */
  updateInverseHessian(): void {
    const { direction: move, change, trial: product, inverseHessian } = this;
    const size = move.length;
    let curvature = 0;
    let weight = 0;
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let j = 0; j < size; j++) total += inverseHessian[j + i * size] * change[j];
      product[i] = total;
      weight += total * change[i];
      curvature += move[i] * change[i];
    }
    if (!(curvature > 1e-14)) return;
    for (let i = 0; i < size; i++) {
      const own = move[i] / curvature;
      const mixed = own * (1 + weight / curvature) - product[i] / curvature;
      for (let j = 0; j < size; j++) inverseHessian[j + i * size] += mixed * move[j] - own * product[j];
    }
  }
}

/**
 * A local minimum, by BFGS with numerical gradients. No coordinate moves by more than 1 in a step, so each should be
 * in units in which 1 is a long way.
 */
export function minimise(
  objective: Objective,
  start: Vector,
  { tolerance = 1e-3, maxIterations = 200 }: Stopping = {},
): Minimum {
  const search = new Bfgs(objective, start);
  const { point } = search;
  if (!Number.isFinite(search.value)) return { point, value: Infinity, converged: false };
  let gradientNorm = search.differentiate();
  let stalled = false;
  for (let step = 0; step < maxIterations && gradientNorm >= tolerance; step++) {
    const moved = search.lineSearch();
    if (!moved && stalled) break;
    stalled = !moved;
    if (stalled && search.central) search.resetInverseHessian();
    search.central ||= stalled;
    gradientNorm = search.differentiate();
    if (moved) search.updateInverseHessian();
  }
  return { point, value: search.value, converged: gradientNorm < tolerance };
}
