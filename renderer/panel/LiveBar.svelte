<script lang="ts">
  import type { PanelView, Payload } from '../../preload/contract';
  import { formatDuration } from '../shared/format';
  import RecordButton from '../shared/RecordButton.svelte';
  import Switch from '../shared/Switch.svelte';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  const INTERVALS_MS = [20, 50, 100, 250, 500, 1000, 2000, 5000, 10_000, 60_000];

  interface Props {
    panel: PanelView;
    task: Task;
    refresh: () => unknown;
    sheet?: 'names' | 'watched';
  }
  let { panel, task, refresh, sheet = $bindable() }: Props = $props();
  const { bridge, unitId } = useStore();
  const { live, recording, round } = $derived(panel);
  const watched = $derived(round.filter(({ isWatched }) => isWatched));

  const sends = (queries: typeof round): string =>
    `Sends ${queries.map(({ command }) => command).join(', ')}`;
  const flip = (own: typeof sheet): unknown => (sheet = sheet === own ? undefined : own);
  const setLive = (changes: Payload<'setLive'>['changes']): unknown =>
    task.run(bridge.setLive({ unitId, changes }));
</script>

<div class="row wrap bar">
  <button
    type="button"
    class:first={panel.nextSampleId === 0}
    title={sends(round)}
    onclick={refresh}
  >
    Refresh
  </button>
  <Switch
    label="Live"
    title={sends(watched)}
    isOn={live.isOn}
    onflip={(isOn) => setLive({ isOn })}
  />
  <select
    aria-label="Polling interval"
    value={live.intervalMs}
    onchange={({ currentTarget }) => setLive({ intervalMs: Number(currentTarget.value) })}
  >
    {#each INTERVALS_MS as ms (ms)}<option value={ms}>every {formatDuration(ms)}</option>{/each}
  </select>
  <button type="button" aria-expanded={sheet === 'watched'} onclick={() => flip('watched')}>
    Reads…
  </button>
  <span class="grow clipped pace" class:slow={live.periodMs > live.intervalMs}>
    {live.periodMs > live.intervalMs
      ? `really every ${formatDuration(live.periodMs)}`
      : `a round takes ${formatDuration(live.roundMs)}`}
  </span>
  <!-- The accessible name stays "Names…", which programs that drive the window rely on. -->
  <button
    type="button"
    class="apart"
    title="Names the channels, and scales them to your own units"
    aria-expanded={sheet === 'names'}
    onclick={() => flip('names')}
  >
    <span class="unseen">Names…</span>
    <span aria-hidden="true">Names & Scales…</span>
  </button>
  <RecordButton source="samples" {recording} {task} />
</div>

<style>
  .bar {
    gap: 4px 6px;
    padding: 3px 3px 0;
  }
  .pace {
    color: var(--muted);
    font-size: 12px;
  }
  .apart {
    position: relative;
    margin-left: auto;
  }
  .slow {
    color: var(--warning);
    font-weight: 600;
  }
  [aria-expanded='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  @container panel (max-width: 700px) {
    .bar {
      column-gap: 3px;
    }
    .bar :global(:is(button, select)) {
      height: 24px;
      gap: 3px;
      padding-inline: 4px;
      font-size: 12px;
    }
    /* Refresh is highlighted here, because Read the Unit is below the controls and out of sight. */
    .bar button.first {
      border-color: var(--accent);
      background: var(--accent);
      color: var(--on-accent);
    }
    /* A narrow bar has no room for the polling rate, which the activity bar also gives. */
    .pace {
      display: none;
    }
  }
</style>
