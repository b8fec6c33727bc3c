import { durationInWords } from "../components/time.ts";
import { app } from "../shell/app.svelte.ts";

/** How far a running run has come: its stage, the share of that which is done, and the time that it still needs. */
export function progressOf(id: number): { stage: string; share?: number; left?: string } {
  const progress = app.progress.get(id);
  if (!progress) return { stage: progress === null ? "Running" : "Waiting" };
  const { label, done, count, secondsLeft } = progress;
  return {
    stage: label.charAt(0).toUpperCase() + label.slice(1),
    share: done / count,
    left: secondsLeft === null ? undefined : `about ${durationInWords(Math.max(secondsLeft, 1))} left`,
  };
}
