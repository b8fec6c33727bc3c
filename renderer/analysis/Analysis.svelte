<!-- A draft's form beside its result. -->
<script lang="ts">
  import ArrowRight from "@lucide/svelte/icons/arrow-right";
  import BookmarkPlus from "@lucide/svelte/icons/bookmark-plus";
  import BookOpen from "@lucide/svelte/icons/book-open";
  import Flag from "@lucide/svelte/icons/flag";
  import Play from "@lucide/svelte/icons/play";
  import Replace from "@lucide/svelte/icons/replace";

  import { tick } from "svelte";
  import { Refusal } from "../../engine/refusal.ts";
  import Button from "../components/Button.svelte";
  import Menu from "../components/Menu.svelte";
  import ScreenHeader from "../components/ScreenHeader.svelte";
  import type { Form } from "../form/context.ts";
  import { openHelp } from "../help/open.ts";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app } from "../shell/app.svelte.ts";
  import { dialogs } from "../shell/dialogs.svelte.ts";
  import { isPressed, keysInWords } from "../shell/keys.ts";
  import { show } from "../shell/navigation.svelte.ts";
  import { call } from "../shell/service.ts";
  import { suitsCluster } from "../studies/actions.ts";
  import ClusterMenu from "../studies/ClusterMenu.svelte";
  import type { Draft } from "./draft.svelte.ts";
  import DraftResult from "./DraftResult.svelte";
  import { provideForm } from "./form.svelte.ts";
  import JobForm from "./JobForm.svelte";
  import { formRefusal } from "./refusals.ts";
  import { seriesToChoose } from "./roles.ts";

  const { draft }: { draft: Draft } = $props();

  const LATE_MS = 300;
  const RUN_KEYS = "Mod+Enter";
  const method = $derived(app.method(draft.job.method));
  const key = $derived(draft.key);
  const isTried = $derived(draft.isCurrent && draft.outcome?.kind === "tried");
  let isStarting = $state(false);
  const canStart = $derived(!isStarting && draft.runId === undefined && !(draft.isCurrent && draft.refusal));
  let pane = $state<HTMLElement>();
  /** A refusal outstays an edit for a moment, so that the form does not jump at each key. */
  let isLate = $state(false);
  const form: Form = provideForm(() => ({
    datasetId: draft.datasetId,
    job: draft.job,
    refusal: isLate && !draft.isCurrent ? null : refusal,
  }));
  /** A series that has yet to be chosen is a question for the user, and no fault of theirs. */
  const question = $derived(
    method && seriesToChoose(method, draft.job.options, form.columns).find(({ path }) => path === draft.refusal?.field),
  );
  const refusal = $derived(
    question
      ? new Refusal(`Choose the series to use as “${question.title}”.`, question.path)
      : draft.refusal && formRefusal(draft.refusal, draft.job, app.methods, form.columns),
  );

  const offered = answerTo(() => {
    const { datasetId } = draft;
    return datasetId === null ? undefined : call("presets", { datasetId, roles: {} });
  });
  const presets = $derived(
    (offered.value ?? [])
      .filter(({ job }) => job.method === method?.id)
      .map(({ title }) => ({ label: title, run: () => takePreset(title) })),
  );

  async function takePreset(title: string): Promise<void> {
    const fitted = await call("presets", { datasetId: draft.datasetId!, roles: draft.job });
    draft.edit(fitted.find((preset) => preset.title === title)!.job);
  }

  $effect(() => {
    void key;
    isLate = false;
    const timers = [
      setTimeout(() => draft.isCurrent || isStarting || draft.try()),
      setTimeout(() => (isLate = true), LATE_MS),
    ];
    return () => timers.forEach(clearTimeout);
  });

  async function start(): Promise<void> {
    if (!canStart) return;
    isStarting = true;
    await draft.keep();
    isStarting = false;
    if (!draft.isCurrent) await draft.try();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (isPressed(RUN_KEYS, event) && dialogs.open.length === 0) void start();
  }

  async function pointAtFault(): Promise<void> {
    for (let fold; (fold = pane?.querySelector<HTMLElement>("[data-hides-fault]")); await tick()) fold.click();
    const fault = pane?.querySelector("[data-fault]")?.parentElement;
    const control =
      fault?.querySelector<HTMLElement>("[aria-invalid=true], [data-invalid=true]") ??
      fault?.querySelector<HTMLElement>("input, select, textarea, button");
    (control ?? fault)?.scrollIntoView({ block: "center" });
    control?.focus();
  }
</script>

<svelte:window {onkeydown} />

<ScreenHeader title={method?.title ?? `Unknown method "${draft.job.method}"`} detail={method?.summary}>
  <Button kind="quiet" icon={BookOpen} label="About this method" onclick={openHelp} />
  {#if presets.length > 0}<Menu label="Start from a preset" choices={presets}><Flag />Presets</Menu>{/if}
  {#if method && suitsCluster(method)}<ClusterMenu {draft} />{/if}
  <Button
    kind="quiet"
    icon={Replace}
    onclick={() =>
      show("chooser", { datasetId: draft.datasetId ?? app.datasets.at(-1)?.id ?? null, roles: draft.job, draft })}
  >
    Change method
  </Button>
  {#if draft.runId === undefined}
    <Button
      kind="primary"
      icon={isTried ? BookmarkPlus : Play}
      disabled={!canStart}
      title="Add it to the project's runs ({keysInWords(RUN_KEYS)})"
      style="min-width: 6.4rem"
      onclick={start}
    >
      {isTried ? "Keep" : "Run"}
    </Button>
  {:else}
    <Button icon={ArrowRight} onclick={() => show("run", { id: draft.runId! })}>Open the run</Button>
  {/if}
</ScreenHeader>

<div class="panes">
  <form bind:this={pane} class="scrolls" aria-label="Settings" onsubmit={(event) => event.preventDefault()}>
    {#if method}<JobForm {draft} {method} />{/if}
  </form>
  <DraftResult {draft} reason={refusal?.message} asks={Boolean(question)} {start} {pointAtFault} />
</div>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / clamp(23rem, 21vw, 29rem) minmax(0, 1fr);
    min-height: 0;
  }
  form {
    border-right: 1px solid var(--line);
  }
</style>
