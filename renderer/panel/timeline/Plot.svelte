<!-- The canvas of one chart. It fills its parent. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import uPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import type { Sample, TimelineChart } from '../../../preload/contract';
  import { chartOptions, type ChartHost } from './options';
  import type { Span } from './span';
  import { chartData } from './values';

  interface Props {
    chart: TimelineChart;
    samples: Sample[];
    span: Span;
    host: ChartHost;
  }
  let { chart, samples, span, host }: Props = $props();

  const isDark = new MediaQuery('prefers-color-scheme: dark');
  let width = $state(0);
  let height = $state(0);
  let plot = $state.raw<uPlot>();

  function create(container: HTMLElement): () => void {
    // The colours are read once, so a change between light and dark makes a new plot.
    void isDark.current;
    const created = new uPlot(
      chartOptions(
        chart,
        untrack(() => host),
      ),
      chartData([], chart),
      container,
    );
    plot = created;
    return () => created.destroy();
  }

  $effect(() => plot?.setSize({ width, height }));
  $effect(() => {
    plot?.setData(chartData(samples, chart), false);
    plot?.setScale('x', { min: span[0], max: span[1] });
  });
</script>

<div bind:clientWidth={width} bind:clientHeight={height} {@attach create}></div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: hidden;
  }
  div :global(.u-select) {
    background: color-mix(in srgb, var(--accent) 20%, transparent);
  }
</style>
