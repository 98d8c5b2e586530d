<!-- A plot with its title and its legend. -->
<script lang="ts">
  import type { Sample, TimelineChart } from '../../../preload/contract';
  import { UNKNOWN } from '../props';
  import { AXIS_WIDTH, PALETTE_SIZE, type ChartHost } from './options';
  import Plot from './Plot.svelte';
  import type { Span } from './span';

  interface Props {
    chart: TimelineChart;
    samples: Sample[];
    /** Each trace's value as text, keyed by `Trace.index`. */
    legend: Record<number, string | undefined> | undefined;
    span: Span;
    host: ChartHost;
  }
  let { chart, samples, legend, span, host }: Props = $props();
  const { title, hasLanes, isNamed, traces } = $derived(chart);
</script>

<figure
  class:lanes={hasLanes}
  class:named={isNamed && !hasLanes}
  aria-label={title}
  style:--lanes={traces.length}
  style:--axis="{AXIS_WIDTH}px"
>
  <figcaption class="muted">{title}</figcaption>
  <dl>
    {#each traces as trace, i (trace.index)}
      <div>
        <dt class="clipped" title={trace.label}>
          {#if !hasLanes}
            <i class:dashed={i >= PALETTE_SIZE} style:color="var(--trace-{i % PALETTE_SIZE})"></i>
          {/if}{trace.label}
        </dt>
        <dd class="mono">{legend?.[trace.index] ?? UNKNOWN}</dd>
      </div>
    {/each}
  </dl>
  <div class="plot"><Plot {chart} {samples} {span} {host} /></div>
</figure>

<style>
  figure {
    display: grid;
    flex: 1 0 auto;
    grid-template: auto auto minmax(72px, 1fr) / minmax(0, 1fr);
    max-height: 320px;
    margin: 0;
    font-size: 11px;
    line-height: 14px;
  }
  .named {
    flex-grow: 4;
    grid-template-rows: auto auto minmax(140px, 1fr);
    max-height: 480px;
  }
  dl {
    margin: 0;
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
  }
  dl div {
    display: flex;
    align-items: center;
    gap: 4px;
    min-width: 0;
  }
  dd {
    min-width: 4ch;
    margin: 0;
    font-weight: 700;
    white-space: nowrap;
  }
  i {
    display: inline-block;
    width: 13px;
    height: 2px;
    margin-right: 4px;
    background: currentColor;
    vertical-align: middle;
  }
  /* The dashes are a gradient, because a dashed border this short would be drawn solid. */
  .dashed {
    background: repeating-linear-gradient(90deg, currentColor 0 3px, transparent 3px 5px);
  }
  .plot {
    position: relative;
  }
  .lanes {
    grid-template-rows: auto minmax(calc(var(--lanes) * 14px + 16px), 1fr);
    max-height: calc(var(--lanes) * 30px + 30px);
  }
  .lanes dl,
  .lanes .plot {
    grid-area: 2 / 1;
  }
  .lanes dl {
    z-index: 1;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    width: calc(var(--axis) - 6px);
    margin-bottom: 16px;
  }
  .lanes dd {
    min-width: 0;
    margin-left: auto;
  }
</style>
