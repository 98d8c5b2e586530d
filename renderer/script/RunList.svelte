<script lang="ts">
  import type { RunListView } from '../../preload/contract';
  import { formatDate } from '../log/dates';
  import { formatCount, formatTime } from '../shared/format';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import OpeningProgress from './OpeningProgress.svelte';

  const PAGE_ROWS = 50;

  interface Props {
    task: Task;
    filter: string;
    openingId: string | undefined;
    onopen: (runId: string) => void;
  }
  let { task, filter = $bindable(), openingId, onopen }: Props = $props();
  const store = useStore();
  const { bridge } = store;
  const revision = $derived(store.state.script.recordsRevision);
  let count = $state(PAGE_ROWS);
  let list = $state.raw<RunListView>();

  // One request is out at a time, so that fast typing builds up no queue of searches.
  let [isAsking, isStale] = [false, false];
  async function ask(): Promise<void> {
    isAsking = true;
    while (isStale) {
      isStale = false;
      const result = await bridge.listRuns({ filter, count });
      if (result.ok) list = result.value;
      else task.problem = result.problem;
      isStale ||= result.ok && result.value.unread > 0 && isShowing;
    }
    isAsking = false;
  }
  let isShowing = true;
  $effect(() => () => (isShowing = false));
  $effect(() => {
    void [revision, filter, count];
    isStale = true;
    if (!isAsking) void ask();
  });
</script>

<div class="row tools">
  <input
    class="small"
    aria-label="Filter runs"
    placeholder="Filter"
    bind:value={filter}
    oninput={() => (count = PAGE_ROWS)}
  />
  <span class="grow clipped" role="status">
    {list?.counts}{list?.unread ? `. Reading ${formatCount(list.unread)} more…` : ''}
  </span>
  <button
    type="button"
    class="small"
    disabled={!list?.total}
    onclick={() => task.run(bridge.saveRunList({ filter }))}
  >
    Save List…
  </button>
</div>
<div class="box">
  <ul aria-label="Earlier runs">
    {#each list?.rows ?? [] as { id, name, item, unit, startedAt, verdict, isUnseen, failure } (id)}
      <li>
        <button type="button" disabled={!verdict} onclick={() => onopen(id)}>
          <span class="verdict {verdict?.kind}">
            {verdict ? `${verdict.mark} ${verdict.word}` : '▶ Running'}
          </span>
          {#if id === openingId}
            <OpeningProgress />
          {:else}
            <span class="clipped" title={[item, name].join(' ').trim()}>
              {#if item}<b class="mono">{item}</b>{/if}
              {name}
            </span>
          {/if}
          <span class="muted unit">{unit}</span>
          <time class="muted">{formatDate(startedAt)} {formatTime(startedAt).slice(0, 8)}</time>
          {#if failure || isUnseen}
            <span class="clipped failure" title={failure}>
              {#if isUnseen}<b class="badge caution">not yet seen</b>{/if}
              {failure}
            </span>
          {/if}
        </button>
      </li>
    {/each}
  </ul>
  {#if list?.total === 0 && list.unread === 0}
    <p class="empty">
      {filter.trim()
        ? 'No run holds every word of the filter.'
        : 'No runs yet. Each run of a script is listed here, with its report.'}
    </p>
  {:else if list && list.total > list.rows.length}
    <button type="button" class="small quiet" onclick={() => (count += PAGE_ROWS)}>
      Show More
    </button>
  {/if}
</div>

<style>
  .tools {
    flex: none;
  }
  input {
    width: 170px;
  }
  .box {
    flex: 1 1 0;
    min-height: 50px;
    overflow-y: auto;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
  }
  li {
    border-bottom: 1px solid var(--edge);
    list-style: none;
  }
  li button {
    display: grid;
    grid-template-columns: 80px minmax(0, 1fr) auto auto;
    gap: 0 14px;
    width: 100%;
    height: auto;
    padding-block: 5px;
    border: none;
    border-radius: 0;
    outline-offset: -2px;
    opacity: 1;
    text-align: left;
  }
  .failure {
    grid-column: 2 / -1;
  }
  /* A unit's name is never clipped, because its end says whether the unit was simulated. */
  .unit {
    max-width: 40cqw;
    white-space: normal;
  }
  @container (width < 700px) {
    li button {
      grid-template-columns: 80px minmax(0, 1fr) auto;
    }
    .unit {
      grid-area: 2 / 2 / auto / -1;
      max-width: none;
    }
  }
  .mono {
    margin-right: 6px;
  }
  .verdict {
    font-weight: 600;
  }
  .passed {
    color: var(--good);
  }
  .failed {
    color: var(--error);
  }
  .trouble {
    color: var(--warning);
  }
  .empty {
    padding: 16px;
  }
  .quiet {
    margin: 3px;
  }
</style>
