<!-- How the dataset will differ once the dialog's choices are applied. -->
<script lang="ts">
  import Sentence from "../../components/Sentence.svelte";

  const { changes }: { changes: string[] } = $props();
</script>

<section aria-label="What will change">
  <h4 class="eyebrow">What will change</h4>
  <ul>
    {#each changes as text, index (index)}
      <li><Sentence {text} /></li>
    {:else}
      <li class="muted">No series, date or value.</li>
    {/each}
  </ul>
</section>

<style>
  section {
    flex: none;
    padding: 0.6rem 0.8rem;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  ul {
    display: grid;
    gap: 0.2rem;
    margin: 0.3rem 0 0;
    padding: 0;
    list-style: none;
  }
</style>
