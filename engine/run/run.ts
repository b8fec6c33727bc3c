import { range } from "../linalg/vector.ts";
import { Random } from "../stats/random.ts";

/**
 * Work that is split into chunks. Any thread or machine may compute any chunk, by replaying the job up to this stage.
 * So `count` and each chunk's result must depend on the job alone, `compute` must change nothing that is read outside
 * it, and its result must be plain data.
 */
export interface Stage<T> {
  /** Shown beside the progress bar: "Bootstrap". */
  label: string;
  count: number;
  compute(chunk: number): T;
  /** Set if even one chunk takes long, as a chain does, so that other threads join before the first has ended. */
  heavy?: boolean;
  /** Set on the one stage that is the bulk of a job, if a cluster may share it out. */
  shardable?: boolean;
  /** Names all that a chunk's result depends on besides the data, so that another job can reuse it. */
  key?(chunk: number): string;
  /** The method's values from the chunks finished so far, in order, to show while the rest are computed. */
  preview?(finished: T[]): object;
}

/** Returns every chunk's result, in order. */
export type Scheduler = <T>(stage: Stage<T>) => T[];

export const inSequence: Scheduler = (stage) => range(0, stage.count).map((chunk) => stage.compute(chunk));

/** Random draws, split into chunks that each have a stream of their own. */
export interface Draws<T> {
  /** Names the stage and its streams. */
  label: string;
  count: number;
  /** By default the draws are cut into about 32 chunks. */
  perChunk?: number;
  /** Makes the function for one draw. It is called once a chunk, so buffers belong here. */
  sampler(random: Random): (draw: number) => T;
  /** Names all that the sampler depends on besides the data, so that another job can reuse the draws. */
  key?: string;
  preview?(finished: T[]): object;
}

/** What an estimator may use besides its data: seeded random streams, parallel stages, and a list of warnings. */
export class Run {
  readonly seed: number;
  readonly warnings: string[] = [];
  /** The run of the method that called this one. Null for a job's own method, which alone sees the job's whole sample. */
  readonly parent: Run | null;
  private readonly scheduler: Scheduler;
  private insideChunk = false;

  constructor(seed: number, scheduler: Scheduler = inSequence, parent: Run | null = null) {
    this.seed = seed;
    this.scheduler = scheduler;
    this.parent = parent;
  }

  warn(text: string): void {
    if (this.insideChunk) throw new Error("A chunk may run on another thread: return its warnings with its result");
    if (!this.warnings.includes(text)) this.warnings.push(text);
  }

  /** The same name and seed always give the same stream. */
  random(...name: (string | number)[]): Random {
    return new Random(this.seed, ...name);
  }

  /** A run for a method that this one calls. It keeps its warnings to itself and shows no previews. */
  child(seed: number = this.seed): Run {
    return new Run(seed, inSequence, this);
  }

  map<T>(stage: Stage<T>): T[] {
    if (this.insideChunk) return inSequence(stage);
    this.insideChunk = true;
    try {
      return this.parent ? this.parent.map({ ...stage, preview: undefined, shardable: false }) : this.scheduler(stage);
    } finally {
      this.insideChunk = false;
    }
  }

  /** Work that cannot be split, as a stage of its own, so that it shows progress and no other thread repeats it. */
  inOneStage<T>(label: string, compute: () => T): T {
    return this.map({ label, count: 1, compute })[0];
  }

  /** The one bootstrap driver: the results of `count` draws, in order. */
  draws<T>({ label, count, perChunk = Math.ceil(count / 32), sampler, key, preview }: Draws<T>): T[] {
    const chunks = this.map<T[]>({
      label,
      count: count === 0 ? 0 : Math.ceil(count / perChunk),
      compute: (chunk) => {
        const draw = sampler(this.random(label, chunk));
        return range(chunk * perChunk, Math.min((chunk + 1) * perChunk, count)).map((index) => draw(index));
      },
      key: key === undefined ? undefined : (chunk) => JSON.stringify([key, label, this.seed, count, perChunk, chunk]),
      preview: preview && ((finished) => preview(finished.flat(1) as T[])),
    });
    return chunks.flat(1) as T[];
  }
}
