<script lang="ts">
  import type { PanelView, Sample, TimelineChart } from '../../../preload/contract';
  import { query } from '../../shared/query.svelte';
  import { useStore } from '../../store.svelte';
  import Chart from './Chart.svelte';
  import { Feed } from './feed.svelte';
  import type { ChartHost, Span } from './options';
  import { chartsRead, sampleAt } from './values';

  const DEFAULT_SECONDS = 30;
  const SECONDS = { min: 2, max: 14 * 86_400 };

  let { panel }: { panel: PanelView } = $props();
  const { bridge, unitId } = useStore();
  const feed = new Feed(bridge, unitId);
  const revision = $derived(JSON.stringify([panel.nextSampleId, panel.labels]));
  $effect(() => {
    void revision;
    feed.update();
  });

  let seconds = $state(DEFAULT_SECONDS);
  /** While paused, what the charts are held on. Samples are still collected. */
  let held = $state.raw<{ samples: Sample[]; end: number }>();
  let pointedAt = $state<number>();

  const samples = $derived(held?.samples ?? feed.samples);
  const end = $derived(held?.end ?? (samples.at(-1)?.[0] ?? 0) / 1000);
  const span: Span = $derived([end - seconds, end]);
  const inView = $derived(
    samples.slice(
      Math.max(
        samples.findLastIndex(([time]) => time / 1000 < span[0]),
        0,
      ),
    ),
  );
  // Compared as text, since a new chart means a new canvas.
  const layout = $derived(JSON.stringify(chartsRead(feed.charts, inView)));
  const charts = $derived(JSON.parse(layout) as TimelineChart[]);
  const traces = $derived(charts.flatMap((chart) => chart.traces));
  const shown = $derived(
    sampleAt(pointedAt === undefined ? feed.samples : inView, traces, pointedAt),
  );
  const legend = query(
    bridge.describeSample,
    () => shown && { unitId, sample: shown },
    () => panel.labels,
  );

  function zoom(factor: number): void {
    const before = seconds;
    seconds = Math.min(Math.max(seconds * factor, SECONDS.min), SECONDS.max);
    if (held) held = { ...held, end: held.end + (seconds - before) / 2 };
  }

  const host: ChartHost = {
    zoom([from, to]) {
      seconds = Math.max(to - from, SECONDS.min);
      held = { samples, end: (from + to + seconds) / 2 };
    },
    point: (at) => (pointedAt = at),
    clockTime: (at) => feed.clockTime(at),
  };
</script>

<section class="card stack" aria-labelledby="timeline-title">
  <div class="row">
    <h2 id="timeline-title">Timeline</h2>
    <span class="grow muted clipped">
      {#if shown}{pointedAt === undefined ? 'latest' : 'at'}
        {feed.clockTime(shown[0] / 1000).slice(0, 10)}{/if}
    </span>
    <button
      type="button"
      class="small"
      aria-label="Zoom In"
      title="Zoom in, or drag across a chart"
      data-repeatable
      onclick={() => zoom(1 / 2)}
    >
      +
    </button>
    <button
      type="button"
      class="small"
      aria-label="Zoom Out"
      title="Zoom out"
      data-repeatable
      onclick={() => zoom(2)}
    >
      −
    </button>
    <button
      type="button"
      class="small pause"
      onclick={() => (held = held ? undefined : { samples, end })}
    >
      {held ? 'Resume' : 'Pause'}
    </button>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="stack charts" role="group" aria-label="Charts" tabindex="0">
    {#each charts as chart (chart)}
      <Chart {chart} samples={inView} legend={legend.current} {span} {host} />
    {/each}
  </div>
</section>

<style>
  section {
    gap: 3px;
    padding: 5px 0 4px 10px;
  }
  .row {
    gap: 4px;
    padding-right: 8px;
  }
  .muted {
    margin-left: 4px;
    font-size: 11px;
  }
  button {
    border-color: var(--edge);
  }
  .pause {
    width: 62px;
  }
  .charts {
    flex: 1;
    gap: 4px;
    padding-right: 4px;
    overflow: hidden auto;
  }
</style>
