<!-- A run's failures as they come, and what it did not test. -->
<script lang="ts">
  import { formatDate } from '../log/dates';
  import { formatCount, formatTime } from '../shared/format';
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';

  /** `run` is a unit's id, for its latest run, or the id of a kept one. */
  let { run, revision }: { run: number | string; revision?: unknown } = $props();
  const findings = query(
    useStore().bridge.readRunFindings,
    () => ({ run }),
    () => revision,
  );
  const { failures = [], notTested = [] } = $derived({ ...findings.current });
  const hasRounds = $derived(failures.some((row) => typeof row !== 'string' && row.round));
  const today = formatDate(Date.now());
</script>

{#if failures.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section class="list" aria-label="Failures" tabindex="0">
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
  </section>
{/if}
{#if notTested.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section class="untested" aria-label="Not tested" tabindex="0">
    <b>Not tested:</b>
    {notTested.join(' ')}
  </section>
{/if}

<style>
  /* The editor keeps most of the room, and no row is cut in half. */
  section {
    flex: 0 1 auto;
    min-height: 20px;
    max-height: calc(round(min(22%, 200px), 18px) + 2px);
    overflow: auto;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    font-size: 12px;
    line-height: 18px;
  }
  /* It stays at the latest failure until it is scrolled. */
  .list {
    display: flex;
    flex-direction: column-reverse;
  }
  .untested {
    padding: 0 8px;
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
  }
  th,
  b {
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
