<script lang="ts">
  import type { Answer } from '../../preload/contract';
  import { formatDate } from '../log/dates';
  import { formatTime } from '../shared/format';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import OpeningProgress from './OpeningProgress.svelte';
  import { VERDICTS } from './wording';

  const PAGE_ROWS = 50;

  interface Props {
    task: Task;
    openingId: string | undefined;
    onopen: (runId: string) => void;
  }
  let { task, openingId, onopen }: Props = $props();
  const store = useStore();
  const revision = $derived(store.state.script.recordsRevision);
  let count = $state(PAGE_ROWS);
  let list = $state.raw<Answer<'listKeptRuns'>>();

  $effect(() => {
    void revision;
    let isCurrent = true;
    void store.bridge.listKeptRuns({ count }).then((result) => {
      if (!result.ok) task.problem = result.problem;
      else if (isCurrent) list = result.value;
    });
    return () => (isCurrent = false);
  });
</script>

<div class="box">
  <ul aria-label="Earlier runs">
    {#each list?.rows ?? [] as { id, name, opening, unit, startedAt, verdict, isUnchecked, isUnseen, summary } (id)}
      {@const shown = isUnchecked ? 'done' : verdict}
      <li>
        <button
          type="button"
          title={summary}
          disabled={verdict === 'running'}
          onclick={() => onopen(id)}
        >
          <span class="verdict {shown}">{VERDICTS[shown]}</span>
          <time class="muted">{formatDate(startedAt)} {formatTime(startedAt).slice(0, 8)}</time>
          {#if id === openingId}<OpeningProgress />{:else}<span class="clipped" title={opening}>
              {#if isUnseen}<b class="badge caution">not yet seen</b>{/if}
              {name} <code class="muted">{opening}</code>
            </span>{/if}
          <span class="muted unit">{unit}</span>
          <span class="muted clipped summary">{summary}</span>
        </button>
      </li>
    {/each}
  </ul>
  {#if list?.rows.length === 0}
    <p class="empty">No runs yet. Each run of a script is listed here, with its report.</p>
  {:else if list?.hasMore}
    <button type="button" class="small quiet" onclick={() => (count += PAGE_ROWS)}>
      Show More
    </button>
  {/if}
</div>

<style>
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
    grid-template-columns: 84px 136px minmax(0, 3fr) minmax(0, 2fr) minmax(0, 3fr);
    gap: 0 10px;
    width: 100%;
    height: auto;
    padding-block: 5px;
    border: none;
    border-radius: 0;
    outline-offset: -2px;
    opacity: 1;
    text-align: left;
  }
  @container (width < 900px) {
    li button {
      grid-template-columns: 84px 136px minmax(0, 1fr) 200px;
    }
    .summary {
      display: none;
    }
  }
  @container (width < 640px) {
    li button {
      grid-template-columns: 136px minmax(0, 1fr);
      grid-template-rows: auto auto;
      grid-auto-flow: column;
    }
  }
  /* Never clipped: its end says whether the unit was simulated. */
  .unit {
    white-space: normal;
  }
  code {
    margin-left: 4px;
    font-size: 11px;
  }
  .verdict {
    font-weight: 600;
  }
  .passed {
    color: var(--good);
  }
  .failed,
  .trouble,
  .cut-short {
    color: var(--error);
  }
  .empty {
    padding: 16px;
  }
  .quiet {
    margin: 3px;
  }
</style>
