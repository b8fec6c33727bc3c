<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import PencilLine from "@lucide/svelte/icons/pencil-line";
  import Plus from "@lucide/svelte/icons/plus";
  import Sheet from "@lucide/svelte/icons/sheet";
  import X from "@lucide/svelte/icons/x";
  import type { ProjectView } from "../../main/service/commands/projects.ts";
  import { closeDraft, openDrafts } from "../analysis/drafts.svelte.ts";
  import Button from "../components/Button.svelte";
  import logo from "../components/logo.svg";
  import Menu from "../components/Menu.svelte";
  import { matches } from "../components/search.ts";
  import SearchBox from "../components/SearchBox.svelte";
  import ReportList from "../report/ReportList.svelte";
  import RunList from "../runs/RunList.svelte";
  import { commands, projectMenu } from "./commands.ts";
  import { shownId } from "./home.ts";
  import { show, shown } from "./navigation.svelte.ts";
  import SidebarItem from "./SidebarItem.svelte";
  import SidebarSection from "./SidebarSection.svelte";
  import Footer from "./Footer.svelte";

  const { project }: { project: ProjectView } = $props();

  let search = $state("");
  const datasets = $derived(project.datasets.filter(({ name }) => matches(search, name)));
  const drafts = $derived(openDrafts());

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>("[data-item]")];
    const at = items.indexOf(event.target as HTMLElement);
    if (!step || (at < 0 && !(event.target instanceof HTMLInputElement))) return;
    event.preventDefault();
    items[at + step]?.focus();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<nav aria-label="Project" {onkeydown}>
  <header class="row">
    <Menu label="Project menu" choices={projectMenu} align="start" class="project-menu">
      <img src={logo} alt="" />
      <strong class="clipped" title={project.path}>{project.name}</strong>
      <ChevronDown />
    </Menu>
    {#if project.untitled}
      <Button small title="This project has no file of your choosing yet" onclick={commands.saveAs.run}>Save…</Button>
    {/if}
  </header>
  <div class="tools">
    <Button kind="primary" icon={Plus} onclick={commands.newAnalysis.run}>New analysis</Button>
    <SearchBox label="Search the project" bind:value={search} />
  </div>

  <div class="scrolls grow">
    <SidebarSection title="Data">
      {#snippet action()}
        <Button icon={Plus} label="Import data" kind="quiet" small onclick={commands.import.run} />
      {/snippet}
      {#each datasets as { id, name, span } (id)}
        {@const isStale = project.withStaleCopies.includes(id)}
        <SidebarItem
          icon={Sheet}
          title={name}
          detail={isStale ? "A joined copy is out of date" : span}
          tone={isStale ? "warning" : undefined}
          current={shownId("dataset") === id}
          onclick={() => show("dataset", { id })}
        />
      {/each}
    </SidebarSection>
    {#if drafts.length > 0}
      <SidebarSection title="Being edited">
        {#each drafts as draft (draft)}
          <SidebarItem
            icon={PencilLine}
            title={draft.title}
            current={shown("analysis")?.draft === draft}
            onclick={() => show("analysis", { draft })}
          >
            {#snippet aside()}
              <Button icon={X} label="Close {draft.title}" kind="quiet" small onclick={() => closeDraft(draft)} />
            {/snippet}
          </SidebarItem>
        {/each}
      </SidebarSection>
    {/if}
    <RunList {search} />
    <ReportList {search} />
  </div>
  <div class="foot"><Footer /></div>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    min-width: 0;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  header {
    flex: none;
    justify-content: space-between;
    gap: 0.2rem;
    height: 4rem;
    padding: 0 0.8rem 0 0.4rem;
  }
  header :global(.project-menu) {
    flex: 0 1 auto;
    min-width: 0;
    height: 2.6rem;
    padding: 0 0.4rem;
  }
  img {
    width: 1.6rem;
  }
  strong {
    color: var(--ink);
  }
  .tools {
    display: grid;
    gap: 0.6rem;
    padding: 0 0.8rem 0.4rem;
  }
  .foot {
    border-top: 1px solid var(--line);
  }
  .scrolls {
    padding: 0 0.5rem 0.8rem;
  }
</style>
