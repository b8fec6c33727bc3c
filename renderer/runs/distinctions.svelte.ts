// What tells apart runs of one title.
import { app } from "../shell/app.svelte.ts";
import { call } from "../shell/service.ts";

let distinctions = $state.raw<Record<number, string>>({});

export function distinctionOf(id: number): string | undefined {
  return distinctions[id];
}

/** A run's name in a menu. */
export function runLabel({ id, title }: { id: number; title: string }): string {
  return distinctions[id] ? `${title} · ${distinctions[id]}` : title;
}

/** Keeps them up to date while the calling component lives. */
export function watchDistinctions(): void {
  const twins = $derived(
    [...Map.groupBy(app.runs, ({ title }) => title).values()]
      .filter(({ length }) => length > 1)
      .flat()
      .map(({ id, title, status, createdAt }) => [id, title, status, createdAt])
      .join(),
  );
  $effect(() => {
    let isLatest = true;
    // Without them the runs are still listed, so a failure is let pass.
    const answer = twins ? call("runDistinctions", {}).catch(() => ({})) : Promise.resolve({});
    void answer.then((latest) => isLatest && (distinctions = latest));
    return () => (isLatest = false);
  });
}
