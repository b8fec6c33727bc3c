// Minima and roots of a function of one number, by the methods of Brent (1973).
const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
const MAX_ITERATIONS = 500;

interface Evaluation {
  point: number;
  value: number;
}

/** The step from `best` to the vertex of the parabola through three probes; not finite if they lie on a line. */
function parabolicStep(best: Evaluation, second: Evaluation, third: Evaluation): number {
  const near = (best.point - second.point) * (best.value - third.value);
  const far = (best.point - third.point) * (best.value - second.value);
  return ((best.point - third.point) * far - (best.point - second.point) * near) / (2 * (near - far));
}

/** A local minimum between two ends, which are never evaluated. NaN counts as +∞. */
export function minimiseBetween(
  objective: (x: number) => number,
  low: number,
  high: number,
  tolerance: number = 1e-9 * (high - low),
): Evaluation {
  const evaluate = (point: number): Evaluation => {
    const value = objective(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  let best = evaluate(low + GOLDEN_SHARE * (high - low));
  let [second, third] = [best, best];
  let [step, stepBefore] = [0, 0];
  for (let count = 0; count < MAX_ITERATIONS; count++) {
    const least = 1.5e-8 * Math.abs(best.point) + tolerance / 3;
    const wider = (best.point < (low + high) / 2 ? high : low) - best.point;
    if (Math.abs(wider) <= 2 * least) break;

    const guess = parabolicStep(best, second, third);
    const inside = best.point + guess > low + 2 * least && best.point + guess < high - 2 * least;
    const shrinking = Math.abs(stepBefore) > least && Math.abs(guess) < Math.abs(stepBefore) / 2;
    [stepBefore, step] = inside && shrinking ? [step, guess] : [wider, GOLDEN_SHARE * wider];
    const next = evaluate(best.point + (Math.abs(step) >= least ? step : Math.sign(wider) * least));

    const [kept, end] = next.value <= best.value ? [next, best] : [best, next];
    if (end.point < kept.point) low = end.point;
    else high = end.point;
    if (kept === next) [best, second, third] = [next, best, second];
    else if (next.value <= second.value || second === best) [second, third] = [next, second];
    else if (next.value <= third.value || third === best || third === second) third = next;
  }
  return best;
}

/** The step from `best` to the zero of the secant, or of the inverse parabola if the three probes differ. */
function interpolatedStep(best: Evaluation, previous: Evaluation, opposite: Evaluation): number {
  const run = (from: Evaluation, to: Evaluation): number => (to.point - from.point) / (to.value - from.value);
  const secant = -best.value * run(best, previous);
  if (previous === opposite) return secant;
  const bend = (run(previous, opposite) - run(best, previous)) / (opposite.value - best.value);
  return secant + best.value * previous.value * bend;
}

/** A zero between two ends. NaN unless the function's signs at the ends differ. */
export function findRoot(
  equation: (x: number) => number,
  low: number,
  high: number,
  tolerance: number = 1e-14 * Math.abs(high - low),
): number {
  const evaluate = (point: number): Evaluation => ({ point, value: equation(point) });
  let [opposite, best] = [evaluate(low), evaluate(high)];
  if (!(Math.sign(opposite.value) * Math.sign(best.value) <= 0)) return NaN;
  let previous = opposite;
  let [step, stepBefore] = [high - low, high - low];
  for (let count = 0; count < MAX_ITERATIONS; count++) {
    if (Math.abs(opposite.value) < Math.abs(best.value)) [previous, best, opposite] = [best, opposite, best];
    const least = 2 * Number.EPSILON * Math.abs(best.point) + tolerance / 2;
    const half = (opposite.point - best.point) / 2;
    if (best.value === 0 || Math.abs(half) <= least) break;

    const guess = interpolatedStep(best, previous, opposite);
    const shrinking = Math.abs(stepBefore) >= least && Math.abs(guess) < Math.abs(stepBefore) / 2;
    const inside = guess / half > 0 && guess / half < 1.5;
    [stepBefore, step] = inside && shrinking ? [step, guess] : [half, half];
    previous = best;
    best = evaluate(best.point + (Math.abs(step) > least ? step : Math.sign(half) * least));
    if (Math.sign(best.value) === Math.sign(opposite.value)) {
      opposite = previous;
      step = stepBefore = best.point - previous.point;
    }
  }
  return best.point;
}
