<script lang="ts">
  import type { Plot } from "../../engine/output/blocks.ts";
  import { plotConfig, plotHeight } from "../../engine/output/chart/index.ts";
  import Canvas from "./Canvas.svelte";
  import { getLinks } from "./context.ts";

  const { plot }: { plot: Plot } = $props();
  const links = getLinks();
  const along = $derived(plot.horizontal ? "y" : "x");

  /** The plotted date, category or number that is nearest to a position. */
  function nearest(position: number): string | number | undefined {
    const { x, marks } = plot;
    if ("dates" in x) return x.dates[Math.round(position)];
    if ("categories" in x) {
      const name = x.categories[Math.round(position)];
      return name && Number.isFinite(Number(name)) ? Number(name) : name;
    }
    const plotted = marks
      .flatMap((mark) => ("y" in mark ? (mark.x ?? [...mark.y.keys()]) : []))
      .filter((value) => value !== null);
    const gap = (value: number): number => Math.abs(x.log ? Math.log(value / position) : value - position);
    return plotted.toSorted((a, b) => gap(a) - gap(b))[0];
  }

  function pick(place: { x: number; y: number }): void {
    const value = nearest(place[along]);
    if (value !== undefined) links!.set(plot.sets!, value);
  }
</script>

<Canvas
  label="Chart: {plot.title}"
  content={plot}
  configure={(look) => plotConfig(plot, look)}
  height={(width, look) => plotHeight(plot, width, look)}
  zooms={along}
  onpick={plot.sets && links ? pick : undefined}
/>
