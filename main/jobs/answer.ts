// A thrown class does not survive the passage between threads, so a refusal crosses as data.
import { refusalIfTooLarge } from "../../engine/limits.ts";
import { Refusal } from "../../engine/refusal.ts";

export type Answer<T> = { value: T } | { refusal: string; field: string | undefined };

/** Functions that a worker offers, each taking one argument. */
export type Tasks = Record<string, (input: never) => unknown>;

export interface Request {
  task: string;
  input: unknown;
}

/** The function that a worker's file exports to its pool. */
export function answering(tasks: Tasks): (request: Request) => Promise<Answer<unknown>> {
  return async ({ task, input }) => {
    try {
      return { value: await tasks[task](input as never) };
    } catch (thrown) {
      const error = refusalIfTooLarge(thrown);
      if (error instanceof Refusal) return { refusal: error.message, field: error.field };
      throw error;
    }
  };
}

export function valueOf<T>(answer: Answer<T>): T {
  if ("refusal" in answer) throw new Refusal(answer.refusal, answer.field);
  return answer.value;
}
