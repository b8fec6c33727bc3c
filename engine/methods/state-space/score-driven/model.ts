import type { Series } from "../../../data/dataset.ts";
import type { Link, ScoreRecursion } from "../score-recursion.ts";
import type { Group } from "./options.ts";

/** One entry of f. */
export interface Entry {
  name: string;
  group: Group;
  link: Link;
  /** The search's starting value and its unit of length, on the scale of f. */
  initial: number;
  unit: number;
}

/** What a model expected of each series at the latest date. */
export interface Prediction {
  /** The errors in standard deviations; NaN for a missing value. */
  innovations: Float64Array;
  /** Of the target: its filtered level in a state model, its fitted value in a regression. */
  fitted: number;
  state: number;
}

export interface ModelForecast {
  forecast: number;
  /** The standard deviation of the next error. */
  nextSd: number;
  /** The target at each of the next dates. A regression forecasts directly, and has none. */
  path?(steps: number): Float64Array;
}

/** A model whose parameters may vary, with its data. It holds the state of one run of the filter at a time. */
export interface ScoreDrivenModel {
  readonly entries: readonly Entry[];
  /** The target first, over the dates of the likelihood. */
  readonly series: readonly Series[];
  /** The sample row of each of those dates. */
  readonly rows: readonly number[];
  /** Whether the starting values already maximise the likelihood with constant parameters. */
  readonly closedForm: boolean;
  /** Starts the filter at f₁. */
  begin(f: Float64Array): void;
  /** Filters date t at f, and returns its log-likelihood. It fills the score and information of `recursion`, if given. */
  filterStep(t: number, f: Float64Array, recursion: ScoreRecursion | null, prediction?: Prediction): number;
  /** Writes J₀, where it has a closed form. */
  meanInformation?(f: Float64Array, recursion: ScoreRecursion): void;
  /** From the last filtered state and f_{n+1}. */
  forecast(f: Float64Array): ModelForecast;
}

export const LEAST_DATES = 30;
