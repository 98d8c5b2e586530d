<!-- A run's failures, from the first. -->
<script lang="ts">
  import type { RunRef } from '../../preload/contract';
  import { formatDate } from '../log/dates';
  import { comeIntoView } from '../shared/focus';
  import { formatCount, formatTime } from '../shared/format';
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';

  const PAGE_ROWS = 100;

  let { run, count, isGoing }: { run: RunRef; count: number; isGoing: boolean } = $props();
  let wanted = $state(PAGE_ROWS);
  // Once the wanted rows are loaded, a further failure changes none of them, so it is not fetched.
  const view = query(
    useStore().bridge.readRun,
    () => ({ run, failures: wanted }),
    () => [Math.min(count, wanted), isGoing],
  );
  const failures = $derived(view.current?.failures ?? []);
  const hasRounds = $derived(failures.some((row) => typeof row !== 'string' && row.round));
  const today = formatDate(Date.now());
</script>

{#if failures.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section aria-label="Failures" tabindex="0" {@attach comeIntoView}>
    <table>
      <thead>
        <tr>
          <th>Line</th>
          {#if hasRounds}<th>Round</th>{/if}
          <th>Time</th>
          <th>Reply</th>
          <th class="detail">What failed</th>
        </tr>
      </thead>
      <tbody>
        {#each failures as row (typeof row === 'string' ? 0 : row.number)}
          <tr>
            {#if typeof row === 'string'}
              <td colspan="5" class="muted">{row}</td>
            {:else}
              {@const date = formatDate(row.time)}
              <td>{row.line}</td>
              {#if hasRounds}<td>{row.round ? formatCount(row.round) : ''}</td>{/if}
              <td>{date === today ? '' : date} {formatTime(row.time)}</td>
              <td class="mono clipped reply" title={row.reply}>{row.reply}</td>
              <td class="detail">{row.detail}</td>
            {/if}
          </tr>
        {/each}
      </tbody>
    </table>
    {#if failures.length === wanted && count > wanted}
      <button type="button" class="small quiet" onclick={() => (wanted += PAGE_ROWS)}>
        Show More
      </button>
    {/if}
  </section>
{/if}

<style>
  /* Below the editor, the list leaves it most of the room. No row is cut in half. */
  section {
    max-height: var(--list-height, calc(round(16vh, 18px) + 2px));
    overflow: auto;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    font-size: 12px;
    line-height: 18px;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    padding: 0 8px;
    text-align: left;
    vertical-align: baseline;
    white-space: nowrap;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--error-wash);
    color: var(--error);
    font-weight: 600;
  }
  .reply {
    line-height: 1;
    max-width: 18ch;
  }
  .detail {
    width: 100%;
    min-width: 24ch;
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
