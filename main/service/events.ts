import type { Result } from "../../engine/job/execute.ts";
import type { Progress } from "../jobs/messages.ts";

/** What the desktop menus ask of the window. */
export type MenuCommand =
  | "new"
  | "open"
  | "save"
  | "saveAs"
  | "close"
  | "import"
  | "openJob"
  | "exportReport"
  | "newAnalysis"
  | "palette"
  | "help";

export type ServiceEvent =
  /** Ask for `state` again. */
  | { type: "changed" }
  /** Null when the run has just left the queue. */
  | { type: "progress"; runId: number; progress: Progress | null }
  /** What a run has found so far. */
  | { type: "partial"; runId: number; result: Result }
  | { type: "notice"; text: string }
  | { type: "menu"; command: MenuCommand }
  /** The system asks for a project to be opened. */
  | { type: "open"; path: string };

export class Events {
  private readonly listeners = new Set<(event: ServiceEvent) => void>();

  /** Returns the function that stops the listening. */
  listen(listener: (event: ServiceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: ServiceEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
