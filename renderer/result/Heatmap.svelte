<script lang="ts">
  import type { HeatmapBlock, Plot } from "../../engine/output/blocks.ts";
  import { heatmapConfig, heatmapHeight } from "../../engine/output/chart/index.ts";
  import Canvas from "./Canvas.svelte";
  import { getLinks } from "./context.ts";
  import Figure from "./Figure.svelte";
  import PlotCanvas from "./PlotCanvas.svelte";

  const { block }: { block: HeatmapBlock } = $props();

  const links = getLinks();
  const names = $derived("dates" in block.x ? block.x.dates : block.x.categories);
  let column = $derived(names.length - 1);
  /** Every slice has the whole map's range, so that moving the slider shows what changes. */
  const limits = $derived.by(() => {
    const present = block.values.flat().filter((value) => value !== null);
    const [min, max] = [present.reduce((a, b) => Math.min(a, b), 0), present.reduce((a, b) => Math.max(a, b), 0)];
    return min < max ? { min: 1.05 * min, max: 1.05 * max } : {};
  });
  const slice: Plot = $derived({
    title: `${block.title}, ${names[column]}`,
    x: block.y,
    y: { ...block.colour, ...limits, log: false },
    marks: [
      { mark: "rule", axis: "y", at: 0 },
      { mark: "line", y: block.values.map((row) => row[column]) },
    ],
  });

  function pick({ x, y }: { x: number; y: number }): void {
    const change = block.opens?.[Math.round(y)]?.[Math.round(x)];
    if (change) links?.open(change);
    else if (names[Math.round(x)] !== undefined) column = Math.round(x);
  }
</script>

<Figure {block}>
  <Canvas
    label="Heat map: {block.title}"
    content={block}
    configure={(look) => heatmapConfig(block, look)}
    height={(width, look) => heatmapHeight(block, width, look)}
    zooms="x"
    onpick={block.opens || block.slices ? pick : undefined}
  />
  {#if block.slices}
    <label class="row small">
      Slice at
      <input
        class="grow"
        type="range"
        min="0"
        max={names.length - 1}
        aria-valuetext={names[column]}
        bind:value={column}
      />
      <strong>{names[column]}</strong>
    </label>
    <PlotCanvas plot={slice} />
  {/if}
</Figure>

<style>
  label {
    margin: 0.8rem 0 0.4rem;
    color: var(--soft);
    font-variant-numeric: tabular-nums;
  }
</style>
