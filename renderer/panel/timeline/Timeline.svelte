<script lang="ts">
  import type { PanelView, Sample, TimelineChart } from '../../../preload/contract';
  import { query } from '../../shared/query.svelte';
  import { useStore } from '../../store.svelte';
  import Chart from './Chart.svelte';
  import { Feed } from './feed.svelte';
  import type { ChartHost } from './options';
  import { panned, secondsOf, SPAN_SECONDS, zoomed, type Span } from './span';
  import { chartsRead, sampleAt } from './values';

  /** Turning the wheel by this many pixels halves or doubles the span. */
  const WHEEL_PIXELS = 240;

  let { panel }: { panel: PanelView } = $props();
  const { bridge, unitId } = useStore();
  const feed = new Feed(bridge, unitId);
  const revision = $derived(JSON.stringify([panel.nextSampleId, panel.labels]));
  $effect(() => {
    void revision;
    feed.update();
  });

  let seconds = $state(SPAN_SECONDS.usual);
  /**
   * The samples and end time that the charts show while paused. New samples are still collected.
   */
  let held = $state.raw<{ samples: Sample[]; end: number }>();
  let pointedAt = $state<number>();

  const samples = $derived(held?.samples ?? feed.samples);
  const end = $derived(held?.end ?? secondsOf(samples.at(-1)));
  const span: Span = $derived([end - seconds, end]);
  const inView = $derived(
    samples.slice(
      Math.max(
        samples.findLastIndex(([time]) => time / 1000 < span[0]),
        0,
      ),
    ),
  );
  // The layout is compared as text, since each new chart object would get a new canvas.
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

  /** Shows a span of time. Unless it ends at the newest sample, the charts pause. */
  function show([from, to]: Span): void {
    if (held ?? to < end) held = { samples, end: to };
    seconds = to - from;
  }

  const zoom = (factor: number): void => show(zoomed(span, factor, samples, pointedAt));

  const KEYS: Record<string, () => void> = {
    ArrowLeft: () => show(panned(span, -1, samples)),
    ArrowRight: () => show(panned(span, 1, samples)),
    '+': () => zoom(1 / 2),
    '=': () => zoom(1 / 2),
    '-': () => zoom(2),
  };

  function onkeydown(event: KeyboardEvent): void {
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  }

  /** The wheel by itself scrolls the charts. A pinch on a touchpad arrives with Ctrl. */
  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(2 ** (event.deltaY / WHEEL_PIXELS));
  }

  const host: ChartHost = {
    zoom([from, to]) {
      seconds = Math.max(to - from, SPAN_SECONDS.min);
      held = { samples, end: (from + to + seconds) / 2 };
    },
    point: (at) => (pointedAt = at),
    clockTime: (at) => feed.clockTime(at),
  };
</script>

<!--
  The whole section handles the keys, so they work while a button such as Pause has the focus.
-->
<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<section class="card stack" aria-labelledby="timeline-title" {onkeydown}>
  <div class="row">
    <h2 id="timeline-title">Timeline</h2>
    <span class="grow muted clipped">
      {#if shown}{pointedAt === undefined ? 'latest' : 'at'}
        {feed.clockTime(shown[0] / 1000).slice(0, 10)}{/if}
      {#if held}· ← → to pan{/if}
    </span>
    <button
      type="button"
      class="small"
      aria-label="Zoom In"
      title="Zoom in (+). On a chart, drag across it or use Ctrl and the wheel."
      data-repeatable
      onclick={() => zoom(1 / 2)}
    >
      +
    </button>
    <button
      type="button"
      class="small"
      aria-label="Zoom Out"
      title="Zoom out (−)"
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
  <div class="stack charts" role="group" aria-label="Charts" tabindex="0" {onwheel}>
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
