/** What one side of a benchmark did: its best time, and the numbers that the two sides must agree on. */
export interface Showing {
  seconds: number;
  numbers: number[];
}

/** A row of the table. */
export interface Benchmark {
  /** What the command line calls it. */
  name: string;
  work: string;
  beside: string;
  /** How many times faster Portent must be, or how many times slower it may be. */
  goal: { faster: number } | { within: number };
  /** The largest relative gap between the two sides' numbers that counts as agreement. */
  tolerance: number;
  /** The peer's file in `peers/`. */
  peer?: string;
  hold(): [ours: Showing, theirs: Showing];
}
