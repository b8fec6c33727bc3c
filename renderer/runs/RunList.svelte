<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import CirclePause from "@lucide/svelte/icons/circle-pause";
  import History from "@lucide/svelte/icons/history";
  import Hourglass from "@lucide/svelte/icons/hourglass";
  import Square from "@lucide/svelte/icons/square";
  import SquareCheck from "@lucide/svelte/icons/square-check";
  import type { ComponentProps } from "svelte";
  import type { RunSummary } from "../../main/store/runs.ts";
  import Button from "../components/Button.svelte";
  import ProgressBar from "../components/ProgressBar.svelte";
  import { matches } from "../components/search.ts";
  import { whenInWords } from "../components/time.ts";
  import { app } from "../shell/app.svelte.ts";
  import { goHome, show, shown } from "../shell/navigation.svelte.ts";
  import SidebarItem from "../shell/SidebarItem.svelte";
  import SidebarSection from "../shell/SidebarSection.svelte";
  import { chosenRuns, startComparing } from "./actions.ts";
  import { distinctionOf, runLabel, watchDistinctions } from "./distinctions.svelte.ts";
  import { progressOf } from "./progress.ts";

  const { search }: { search: string } = $props();
  watchDistinctions();

  function standing({
    id,
    status,
    outOfDate,
    createdAt,
  }: RunSummary): Pick<ComponentProps<typeof SidebarItem>, "icon" | "detail" | "tone"> {
    if (status === "running") {
      const { stage, left } = progressOf(id);
      return { icon: Hourglass, tone: "accent", detail: left ? `Running, ${left}` : stage };
    }
    if (status === "failed") return { icon: CircleAlert, tone: "danger", detail: "Failed" };
    if (status !== "finished")
      return { icon: CirclePause, tone: "warning", detail: status === "stopped" ? "Cancelled" : "Interrupted" };
    return outOfDate
      ? { icon: History, tone: "warning", detail: "Out of date" }
      : { icon: ChartLine, detail: whenInWords(createdAt) };
  }

  const runs = $derived(
    app.runs
      .filter((run) => !search || matches(search, runLabel(run), run.notes, run.method, standing(run).detail))
      .reverse(),
  );
  const chosen = $derived(chosenRuns());
  const isComparing = $derived(shown("compare") !== undefined);

  /** Ctrl or ⌘ adds a run to a comparison, and Shift adds all those up to it. */
  function choose(id: number, { ctrlKey, metaKey, shiftKey }: MouseEvent): void {
    if (!(isComparing || ctrlKey || metaKey || shiftKey)) return show("run", { id });
    const [low, high] = [chosen.at(-1) ?? id, id].sort((a, b) => a - b);
    const between = runs
      .map((run) => run.id)
      .filter((other) => other >= low && other <= high && !chosen.includes(other))
      .reverse();
    const toggled = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id];
    show("compare", { ids: shiftKey ? [...chosen, ...between] : toggled });
  }
</script>

<SidebarSection title="Runs">
  {#snippet action()}
    {#if app.runs.length > 1}<Button kind="quiet" small onclick={isComparing ? goHome : startComparing}>
        {isComparing ? "Done" : "Compare"}
      </Button>{/if}
  {/snippet}
  {#each runs as run (run.id)}
    {@const current = chosen.includes(run.id)}
    {@const distinction = distinctionOf(run.id)}
    <SidebarItem
      {...standing(run)}
      {...isComparing ? { icon: current ? SquareCheck : Square, ticks: true } : {}}
      title={run.title}
      {current}
      onclick={(event) => choose(run.id, event)}
    >
      {#if distinction}<span class="distinction" title={distinction}>{distinction}</span>{/if}
      {#if run.status === "running"}<ProgressBar label="Progress" share={progressOf(run.id).share} />{/if}
    </SidebarItem>
  {:else}
    <li class="muted small">{search ? "No run matches." : "The results that you keep are listed here."}</li>
  {/each}
</SidebarSection>

<style>
  li {
    padding: 0.2rem 0.6rem;
  }
  .distinction {
    display: -webkit-box;
    overflow: hidden;
    color: var(--soft);
    font-size: var(--tiny);
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
