<!-- Draws a configuration of Chart.js once it is near the view, and adds zooming and clicking. -->
<script lang="ts">
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import type { ChartConfiguration, ChartOptions } from "chart.js";
  import zoomPlugin from "chartjs-plugin-zoom";
  import type { HeatmapBlock, Plot } from "../../engine/output/blocks.ts";
  import { Chart, type Look } from "../../engine/output/chart/index.ts";
  import Button from "../components/Button.svelte";
  import { presentLook } from "./look.svelte.ts";
  import { drawnCharts } from "./on-screen.ts";

  interface Props {
    label: string;
    /** What is drawn. */
    content: Plot | HeatmapBlock;
    configure: (look: Look) => ChartConfiguration;
    /** For a width, both in pixels. */
    height: (width: number, look: Look) => number;
    zooms: "x" | "y" | "xy";
    /** Called with the place of a click on the two scales. */
    onpick?: (place: { x: number; y: number }) => void;
  }

  const { label, content, configure, height, zooms, onpick }: Props = $props();

  /** The size of type for which the engine gives heights. */
  const USUAL_FONT = 12;
  const look = $derived(presentLook());
  const growth = $derived(look.fontSize / USUAL_FONT);
  let width = $state(0);
  let isNear = $state(false);
  let isZoomed = $state(false);
  let chart: Chart | undefined;

  function interaction(): ChartOptions {
    const range = { min: "original", max: "original" } as const;
    const zoom = {
      mode: zooms,
      drag: { enabled: true, threshold: 8, backgroundColor: `${look.palette[0]}22` },
      wheel: { enabled: true, modifierKey: "ctrl" as const },
      onZoom: () => void (isZoomed = true),
    };
    return {
      plugins: { zoom: { zoom, limits: { x: range, y: range } } },
      onClick({ x, y }, _, { scales, chartArea }): void {
        if (x === null || y === null || y < chartArea.top || y > chartArea.bottom) return;
        onpick?.({ x: scales.x.getValueForPixel(x)!, y: scales.y.getValueForPixel(y)! });
      },
    };
  }

  function draw(canvas: HTMLCanvasElement): () => void {
    const { options, plugins = [], ...config } = configure(look);
    const added = interaction();
    const drawn = new Chart(canvas, {
      ...config,
      options: { ...options, ...added, plugins: { ...options?.plugins, ...added.plugins } },
      plugins: [...plugins, zoomPlugin],
    });
    [chart, isZoomed] = [drawn, false];
    const own = content;
    drawnCharts.set(own, drawn);
    return () => {
      if (drawnCharts.get(own) === drawn) drawnCharts.delete(own);
      drawn.destroy();
    };
  }

  function watch(element: HTMLElement): () => void {
    const observer = new IntersectionObserver((entries) => (isNear ||= entries.some((entry) => entry.isIntersecting)), {
      root: element.closest(".scrolls"),
      rootMargin: "400px",
    });
    observer.observe(element);
    return () => observer.disconnect();
  }

  function zoomOut(): void {
    chart?.resetZoom("none");
    isZoomed = false;
  }
</script>

<div
  class="chart"
  class:picks={onpick}
  role="img"
  aria-label={label}
  bind:clientWidth={width}
  style:height="{Math.round(growth * height((width || 600) / growth, { ...look, fontSize: USUAL_FONT }))}px"
  ondblclick={zoomOut}
  {@attach watch}
>
  {#if isNear}<canvas {@attach draw}></canvas>{/if}
</div>
{#if isZoomed}<div class="reset">
    <span><Button small icon={ZoomOut} onclick={zoomOut}>Zoom out</Button></span>
  </div>{/if}

<style>
  .chart {
    position: relative;
    min-width: 0;
    cursor: crosshair;
  }
  .picks {
    cursor: pointer;
  }
  canvas {
    position: absolute;
  }
  .reset {
    position: relative;
  }
  span {
    position: absolute;
    right: 1rem;
    bottom: 3.2rem;
  }
</style>
