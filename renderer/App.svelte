<script lang="ts">
  import Unplug from "@lucide/svelte/icons/unplug";
  import type { Component } from "svelte";
  import { Refusal } from "../engine/refusal.ts";
  import { autosaveDrafts } from "./analysis/drafts.svelte.ts";
  import Button from "./components/Button.svelte";
  import EmptyState from "./components/EmptyState.svelte";
  import { app } from "./shell/app.svelte.ts";
  import { onState, rememberScreen } from "./shell/arrival.ts";
  import { dialogs } from "./shell/dialogs.svelte.ts";
  import DropZone from "./shell/DropZone.svelte";
  import { onClick, onKey, onServiceEvent } from "./shell/events.ts";
  import FailedSaves from "./shell/FailedSaves.svelte";
  import { trackFocus } from "./shell/keys.ts";
  import { navigation } from "./shell/navigation.svelte.ts";
  import { screens } from "./shell/screens.ts";
  import { listen } from "./shell/service.ts";
  import Sidebar from "./shell/Sidebar.svelte";
  import Start from "./shell/Start.svelte";
  import { theme } from "./shell/theme.svelte.ts";
  import Toasts from "./shell/Toasts.svelte";
  import { toast } from "./shell/toasts.svelte.ts";

  app.onState = onState;
  $effect(autosaveDrafts);
  $effect(rememberScreen);
  $effect(() => listen(onServiceEvent, () => void app.refresh()));
  $effect(() => void (document.documentElement.dataset.theme = theme.name));
  $effect(() => void (document.title = app.project ? `${app.project.name} – Portent` : "Portent"));

  function onRejection(event: PromiseRejectionEvent): void {
    const isRefusal = event.reason instanceof Refusal;
    if (isRefusal) event.preventDefault();
    toast(isRefusal ? event.reason.message : `Portent failed, which is a bug: ${event.reason}`, { isError: true });
  }
</script>

<svelte:window
  onkeydown={onKey}
  onclickcapture={onClick}
  onfocusin={trackFocus}
  onpointerdown={trackFocus}
  onunhandledrejection={onRejection}
/>

{#if app.trouble}
  <main class="whole">
    <FailedSaves />
    <EmptyState icon={Unplug} title="The window has lost Portent" text="{app.trouble} Finished work is already saved.">
      <Button onclick={() => app.refresh()}>Try again</Button>
    </EmptyState>
  </main>
{:else if app.project}
  <div class="workspace">
    <Sidebar project={app.project} />
    <main>
      <FailedSaves />
      {#each [navigation.place] as place (place)}
        {@const Screen = screens[place.name] as Component<object>}
        <svelte:boundary onerror={(error) => console.error(error)}>
          <Screen {...place.props} />
          {#snippet failed(error)}
            <EmptyState
              icon={Unplug}
              title="This screen cannot be drawn"
              text="That is a bug, and no work is lost. {error}"
            />
          {/snippet}
        </svelte:boundary>
      {/each}
    </main>
  </div>
{:else if app.state}
  <FailedSaves />
  <Start shell={app.state} />
{/if}

{#each dialogs.open as dialog (dialog)}
  <dialog.component {...dialog.props} />
{/each}
<DropZone />
<Toasts />

<style>
  .workspace {
    display: grid;
    grid-template: 100vh / clamp(17.5rem, 17vw, 22rem) minmax(0, 1fr);
  }
  main {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .whole {
    height: 100vh;
  }
</style>
