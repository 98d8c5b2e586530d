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
  const moreId = $props.id();
  const { bridge, unitId } = useStore();
  const { live, recording, round } = $derived(panel);
  const watched = $derived(round.filter(({ isWatched }) => isWatched));

  const sends = (queries: typeof round): string =>
    `Sends ${queries.map(({ command }) => command).join(', ')}`;
  const setLive = (changes: Payload<'setLive'>['changes']): unknown =>
    task.run(bridge.setLive({ unitId, changes }));
</script>

{#snippet opener(label: string, own: typeof sheet, more?: string)}
  <button
    type="button"
    class:apart={more}
    aria-describedby={more && moreId}
    aria-expanded={sheet === own}
    onclick={() => (sheet = sheet === own ? undefined : own)}
  >
    {label}
    {#if more}<small id={moreId} aria-hidden="true">{more}</small>{/if}
  </button>
{/snippet}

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
  {@render opener('Reads…', 'watched')}
  <span class="grow clipped pace" class:slow={live.periodMs > live.intervalMs}>
    {live.periodMs > live.intervalMs
      ? `really every ${formatDuration(live.periodMs)}`
      : `a round takes ${formatDuration(live.roundMs)}`}
  </span>
  {@render opener('Names…', 'names', '& scales')}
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
    margin-left: auto;
  }
  small {
    font-size: 11px;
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
    small {
      font-size: 10px;
    }
    .bar :global(:is(button, select)) {
      height: 24px;
      gap: 3px;
      padding-inline: 4px;
      font-size: 12px;
    }
    /* Read the Unit is then below the controls, out of sight. */
    .bar button.first {
      border-color: var(--accent);
      background: var(--accent);
      color: var(--on-accent);
    }
    .pace:not(.slow) {
      display: none;
    }
  }
</style>
