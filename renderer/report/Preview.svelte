<script lang="ts">
  import { counted } from "../../engine/words.ts";
  import type { Outline } from "../../main/export/outline.ts";
  import Loading from "../components/Loading.svelte";
  import Notice from "../components/Notice.svelte";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app } from "../shell/app.svelte.ts";
  import { call } from "../shell/service.ts";
  import PreviewPage from "./PreviewPage.svelte";

  /** The outline as JSON. */
  const { text }: { text: string } = $props();

  const PAUSE_MS = 350;
  const SHAPES = { a4: "210 / 297", letter: "8.5 / 11" };
  const outline: Outline = $derived(JSON.parse(text));
  /** The pages also show the runs' titles, notes and states, and the shaded periods. */
  const runs = $derived(outline.items.map((item) => item.type === "run" && app.run(item.id)));
  const wanted = $derived(JSON.stringify([text, runs, app.project?.shading]));
  let settled = $state.raw<{ outline: Outline }>();
  const preview = answerTo(() => settled && call("previewReport", settled));

  let pause = 0;
  $effect(() => {
    void wanted;
    const timer = setTimeout(() => (settled = { outline }), pause);
    pause = PAUSE_MS;
    return () => clearTimeout(timer);
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="scrolls" aria-label="Pages" aria-busy={preview.waiting} tabindex="0">
  {#if preview.error}
    <Notice kind="error" text={preview.error.message} />
  {:else if preview.value}
    {@const { key, nPages } = preview.value}
    <p class="muted small" role="status">{preview.waiting ? "Setting the pages…" : counted(nPages, "page")}</p>
    {#each { length: nPages }, page (page)}
      <PreviewPage {key} {page} shape={SHAPES[outline.paper]} />
    {/each}
  {:else}
    <Loading label="Setting the pages" />
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 62rem);
    grid-auto-rows: max-content;
    justify-content: center;
    gap: 1rem;
    padding: 0.8rem var(--gutter) 2rem;
    background: var(--hover);
  }
  p {
    margin-bottom: -0.4rem;
  }
</style>
