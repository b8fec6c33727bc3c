// What passes between the main thread, the worker that leads a job, and the workers that assist it.
import type { MessagePort } from "node:worker_threads";
import type { Dataset } from "../../engine/data/dataset.ts";
import type { Result } from "../../engine/job/execute.ts";

/** Finished chunks, serialised, by key. A key that starts with `#` holds for one job only. */
export type Chunks = Map<string, Uint8Array>;

export function isReusable(key: string): boolean {
  return !key.startsWith("#");
}

export interface Progress {
  label: string;
  done: number;
  count: number;
  /** In this stage, at its pace so far. Null until a chunk of it has ended. */
  secondsLeft: number | null;
}

/** Slots of a job's shared flags. */
export const CANCELLED = 0;
/** Slots of a stage's shared counters: the next place in `pending`, the messages sent, and the assistants lost. */
export const [NEXT, SENT, LOST] = [0, 1, 2];

export function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

interface Assignment {
  job: unknown;
  dataset: Dataset | null;
  flags: Int32Array;
  port: MessagePort;
}

export interface LeadTask extends Assignment {
  /** Warnings from preparing the data, which belong with the result. */
  warnings: readonly string[];
  known: Chunks;
  assistants: number;
  /** How many milliseconds a stage runs before it is worth starting other threads. */
  parallelAfterMs: number;
  previews: boolean;
}

export type AssistTask = Assignment;

/** The first message on an assistant's port. */
export interface Briefing {
  /** Every chunk of each earlier stage. */
  journal: Uint8Array[][];
  pending: number[];
  counters: Int32Array;
}

/** An assistant's answer. Null if the chunk threw: the lead then computes it, and meets the error itself. */
export interface Delivery {
  chunk: number;
  bytes: Uint8Array | null;
}

export type LeadMessage =
  | { type: "progress"; progress: Progress }
  | { type: "preview"; result: Result }
  | { type: "chunks"; chunks: Chunks }
  | { type: "recruit"; port: MessagePort; counters: Int32Array };
