import { addScaled, sum, type Vector } from "../../../linalg/vector.ts";
import type { Random } from "../../../stats/random.ts";
import type { CrossProducts } from "../gram.ts";
import { enumerateSubsets } from "../subset-enumeration.ts";
import { SubsetSolver } from "../subset-solver.ts";
import { softmax, type Prior } from "./prior.ts";

const N_TOP = 10;
const MAX_CACHED = 200_000;

export interface Posterior {
  /** The mean of the models' OLS slopes, before the prior shrinks them. */
  slopes: Float64Array;
  inclusion: Float64Array;
  sizeProbabilities: Float64Array;
  top: { members: number[]; probability: number }[];
  nModels: number;
}

/** The models with the highest scores so far, best first. */
class TopModels {
  readonly models: { members: number[]; score: number }[] = [];

  admits(score: number): boolean {
    return this.models.length < N_TOP || score > this.models[N_TOP - 1].score;
  }

  add(members: number[], score: number): void {
    this.models.push({ members, score });
    this.models.sort((a, b) => b.score - a.score).splice(N_TOP);
  }
}

function emptyPosterior(count: number): Omit<Posterior, "top" | "nModels"> {
  const [slopes, inclusion] = [new Float64Array(count), new Float64Array(count)];
  return { slopes, inclusion, sizeProbabilities: new Float64Array(count + 1) };
}

export function enumerateModels(cross: CrossProducts, { maxSize, logPosterior }: Prior): Posterior {
  const best = new TopModels();
  const logEmpty = logPosterior(0, cross.yty);
  best.add([], logEmpty);
  const ranked = (size: number, ssr: number, members: Vector): number => {
    const log = logPosterior(size, ssr);
    if (best.admits(log)) best.add(Array.from(members).slice(0, size), log);
    return log;
  };
  const bySize = maxSize === 0 ? [] : enumerateSubsets(cross, 1, maxSize, ranked);
  const logWeightSums = Float64Array.of(logEmpty, ...bySize.map(({ logWeightSum }) => logWeightSum));
  const shares = softmax(logWeightSums);
  const likeliest = shares.indexOf(Math.max(...shares));
  const logTotal = logWeightSums[likeliest] - Math.log(shares[likeliest]);

  const posterior = emptyPosterior(cross.gramDiagonal.length);
  posterior.sizeProbabilities.set(shares);
  bySize.forEach(({ nModels, slopes, inclusion }, i) => {
    if (nModels === 0) return;
    addScaled(posterior.slopes, shares[i + 1], slopes);
    addScaled(posterior.inclusion, shares[i + 1], inclusion);
  });
  return {
    ...posterior,
    top: best.models.map(({ members, score }) => ({ members, probability: Math.exp(score - logTotal) })),
    nModels: 1 + sum(bySize.map(({ nModels }) => nModels)),
  };
}

/** The members, in rising order, with j taken out if it is in and put in if it is not. */
function flipped(members: readonly number[], j: number): number[] {
  const position = members.findIndex((member) => member >= j);
  if (position < 0) return [...members, j];
  return members[position] === j ? members.toSpliced(position, 1) : members.toSpliced(position, 0, j);
}

/** Null for an exchange that changes nothing. */
function propose(members: readonly number[], count: number, random: Random): number[] | null {
  if (random.uniform() < 0.5) return flipped(members, random.below(count));
  const [i, j] = [random.below(count), random.below(count)];
  return members.includes(i) === members.includes(j) ? null : flipped(flipped(members, i), j);
}

/** The Metropolis chain over models. Returns the kept steps spent at each, by its members joined with commas. */
function chainVisits(
  solver: SubsetSolver,
  count: number,
  prior: Prior,
  draws: number,
  random: Random,
): Map<string, number> {
  const cache = new Map<string, number>();
  const scored = (members: number[]): { members: number[]; key: string; log: number } => {
    const key = members.join();
    let log = cache.get(key);
    if (log === undefined) {
      log = members.length > prior.maxSize ? NaN : prior.logPosterior(members.length, solver.regress(members));
      if (cache.size === MAX_CACHED) cache.clear();
      cache.set(key, log);
    }
    return { members, key, log };
  };
  const steps = new Map<string, number>();
  let current = scored([]);
  for (let step = -Math.floor(draws / 10); step < draws; step++) {
    const members = propose(current.members, count, random);
    const next = members && scored(members);
    if (next && Math.log(random.uniform()) < next.log - current.log) current = next;
    if (step >= 0) steps.set(current.key, (steps.get(current.key) ?? 0) + 1);
  }
  return steps;
}

export function sampleModels(cross: CrossProducts, prior: Prior, draws: number, random: Random): Posterior {
  const count = cross.gramDiagonal.length;
  const solver = new SubsetSolver(cross, prior.maxSize);
  const steps = chainVisits(solver, count, prior, draws, random);
  const totals = emptyPosterior(count);
  const best = new TopModels();
  for (const [key, nVisits] of steps) {
    const members = key === "" ? [] : key.split(",").map(Number);
    solver.regress(members);
    members.forEach((j, a) => {
      totals.slopes[j] += nVisits * solver.slopes[a];
      totals.inclusion[j] += nVisits;
    });
    totals.sizeProbabilities[members.length] += nVisits;
    if (best.admits(nVisits)) best.add(members, nVisits);
  }
  const perStep = (values: Float64Array): Float64Array => values.map((total) => total / draws);
  return {
    slopes: perStep(totals.slopes),
    inclusion: perStep(totals.inclusion),
    sizeProbabilities: perStep(totals.sizeProbabilities),
    top: best.models.map(({ members, score }) => ({ members, probability: score / draws })),
    nModels: steps.size,
  };
}
