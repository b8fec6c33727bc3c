<!-- A run in whatever state it is: under way, finished, out of date, stopped or failed. -->
<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import CirclePause from "@lucide/svelte/icons/circle-pause";
  import Play from "@lucide/svelte/icons/play";
  import type { JsonObject } from "../../engine/output/json.ts";
  import { inFormWords } from "../../engine/settings/advice.ts";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import Loading from "../components/Loading.svelte";
  import Notice from "../components/Notice.svelte";
  import ResultView from "../result/ResultView.svelte";
  import Settings from "../result/Settings.svelte";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app, change } from "../shell/app.svelte.ts";
  import { call } from "../shell/service.ts";
  import { rerun } from "./actions.ts";
  import RunProgress from "./RunProgress.svelte";

  const { id, open }: { id: number; open: (job: JsonObject) => void } = $props();

  const summary = $derived(app.run(id));
  const status = $derived(summary?.status);
  const answer = answerTo(() => status && call("run", { id }));
  const run = $derived(answer.value);
  const partial = $derived(run?.status === "running" ? (app.partials.get(id) ?? run.live?.partial) : null);
  const result = $derived(run?.result ?? partial);
</script>

{#if answer.error}
  <EmptyState icon={CircleAlert} isError title="This run cannot be read" text={answer.error.message} />
{:else if !run}
  <Loading />
{:else}
  {#if run.status === "running"}
    <RunProgress {id} />
    {#if partial}<Notice text="These are the results so far. They will change until the run ends." />{/if}
  {:else if summary?.outOfDate}
    <Notice
      kind="warning"
      text="Out of date: the data has changed since this run. It shows what the earlier data gave."
    >
      <Button small onclick={() => rerun([id])}>Run again</Button>
    </Notice>
  {/if}
  {#if result}
    <ResultView {result} data={run.data} {open} runId={() => id} />
  {:else}
    <Settings job={run.job} data={run.data} />
    {#if run.status === "running"}
      <Loading />
    {:else if run.status === "stopped" || run.status === "interrupted"}
      <EmptyState
        icon={CirclePause}
        title={run.status === "stopped" ? "You cancelled this run" : "This run was interrupted"}
        text="{run.status === 'stopped'
          ? ''
          : 'Portent was closed before it ended. '}It can go on from the work that was saved."
      >
        <Button kind="primary" icon={Play} onclick={() => change("resumeRun", { id })}>Resume</Button>
      </EmptyState>
    {:else}
      <EmptyState
        icon={CircleAlert}
        isError
        title={run.status === "failed" ? "This run failed" : "This result cannot be read"}
        text={inFormWords(run.job, app.methods)(run.message ?? "", run.field ?? undefined)}
      >
        <Button onclick={() => open(run.job)}>Change its settings</Button>
      </EmptyState>
    {/if}
  {/if}
{/if}
