<script lang="ts">
  import Columns from "@lucide/svelte/icons/columns-3";
  import { MOST_COMPARED } from "../../engine/limits.ts";
  import { counted } from "../../engine/words.ts";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import Loading from "../components/Loading.svelte";
  import Menu from "../components/Menu.svelte";
  import Notice from "../components/Notice.svelte";
  import ScreenHeader from "../components/ScreenHeader.svelte";
  import Page from "../result/Page.svelte";
  import Sections from "../result/Sections.svelte";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app } from "../shell/app.svelte.ts";
  import { goHome } from "../shell/navigation.svelte.ts";
  import { call } from "../shell/service.ts";
  import { runsMenu } from "./actions.ts";

  const { ids }: { ids: number[] } = $props();

  const finished = $derived(ids.flatMap((id) => app.run(id) ?? []).filter(({ status }) => status === "finished"));
  const compared = $derived(finished.slice(0, MOST_COMPARED));
  /** As text, so that a change elsewhere in the project does not ask again. */
  const asked = $derived(JSON.stringify(compared.map(({ id, title, outOfDate }) => [id, title, outOfDate])));
  const answer = answerTo(() => {
    const wanted = (JSON.parse(asked) as [number][]).map(([id]) => id);
    return wanted.length > 1 ? call("compareRuns", { ids: wanted }) : undefined;
  });
</script>

<ScreenHeader title="Comparison" detail="{counted(ids.length, 'run')} ticked in the sidebar">
  <Button onclick={goHome}>Done</Button>
  <Menu label="Actions for these runs" choices={runsMenu(ids)} />
</ScreenHeader>
{#if compared.length < 2}
  <EmptyState
    icon={Columns}
    title="Tick two or more finished runs"
    text="Their estimates are set side by side in one table, and their charts are laid over each other."
  />
{:else}
  <Page>
    {#if compared.length < ids.length}
      <Notice
        text={finished.length > MOST_COMPARED
          ? `Only the first ${MOST_COMPARED} are compared.`
          : "Runs that have not finished are left out."}
      />
    {/if}
    {#if answer.error}<Notice kind="error" text={answer.error.message} />
    {:else if answer.value}<Sections blocks={answer.value} />
    {:else}<Loading />{/if}
  </Page>
{/if}
