<script lang="ts">
  import type { HTMLSelectAttributes } from "svelte/elements";
  import type { MethodDescription } from "../../engine/job/describe.ts";
  import { inWords } from "../../engine/settings/schema.ts";

  const { methods, prompt, ...rest }: HTMLSelectAttributes & { methods: MethodDescription[]; prompt?: string } =
    $props();
  const families = $derived(
    [...Map.groupBy(methods, ({ family }) => family)].sort(
      ([a], [b]) => Number(b === "baseline") - Number(a === "baseline"),
    ),
  );
</script>

<select {...rest}>
  {#if prompt}<option value="">{prompt}</option>{/if}
  {#each families as [family, members] (family)}
    <optgroup label={inWords(family.replace("many-", "many "))}>
      {#each members as { id, title } (id)}<option value={id}>{title}</option>{/each}
    </optgroup>
  {/each}
</select>
