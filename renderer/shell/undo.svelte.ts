// What can be undone and redone in the open project.
import { focusedForm } from "./keys.ts";
import { Unanswered } from "./service.ts";
import { dismiss, toast } from "./toasts.svelte.ts";

type Direction = "undo" | "redo";

interface Step extends Record<Direction, () => unknown> {
  text: string;
  /** The form that it was taken in, if any. */
  form: Element | null;
  message?: ReturnType<typeof toast>;
}

/** Each way's next step is its last. */
const steps = new (class {
  undo = $state.raw<Step[]>([]);
  redo = $state.raw<Step[]>([]);
})();
let turn: Promise<unknown> = Promise.resolve();

function offer(step: Step, direction: Direction, text: string): void {
  steps[direction] = [...steps[direction], step];
  const label = direction === "undo" ? "Undo" : "Redo";
  step.message = toast(text, { action: { label, run: () => take(direction, step) } });
}

/** A step that is refused is dropped, so that it does not bar the way to earlier ones. */
function take(direction: Direction, chosen?: Step): Promise<void> {
  const taken = turn.then(async () => {
    const step = chosen ?? steps[direction].at(-1);
    if (!step || !steps[direction].includes(step)) return;
    steps[direction] = steps[direction].filter((other) => other !== step);
    if (step.message) dismiss(step.message);
    try {
      await step[direction]();
    } catch (error) {
      if (error instanceof Unanswered) steps[direction] = [...steps[direction], step];
      throw error;
    }
    if (direction === "undo") offer(step, "redo", `Undone: ${step.text}`);
    else offer(step, "undo", `Redone: ${step.text}`);
  });
  turn = taken.catch(() => undefined);
  return taken;
}

/** Says what has been done. `undo` and `redo` must each put on the screen what they change. */
export function offerUndo(text: string, undo: () => unknown, redo: () => unknown): void {
  for (const { message } of steps.redo) if (message) dismiss(message);
  steps.redo = [];
  offer({ text, undo, redo, form: focusedForm() }, "undo", text);
}

/** In a form, the keys reach only a step that was taken in it. */
export function stepping(direction: Direction): {
  enabled: () => boolean;
  takesKeys: () => boolean;
  run: () => unknown;
} {
  return {
    enabled: () => steps[direction].length > 0,
    takesKeys: () => [null, steps[direction].at(-1)?.form].includes(focusedForm()),
    run: () => take(direction),
  };
}

/** A step belongs to one project, and must not reach the next. */
export function forgetSteps(): void {
  [steps.undo, steps.redo] = [[], []];
}
