<!--
  The results of a unit's test: a row for each channel, and the unit's other parts beside them.
-->
<script lang="ts">
  import type { ChannelTable, ChannelMark } from '../../preload/contract';

  const SIGNS = { passed: '✓', failed: '✗', trouble: '!', untested: '' };

  let { table, notTested }: { table: ChannelTable; notTested: string[] } = $props();
</script>

{#snippet show({ status, text }: ChannelMark)}
  <span class={status}>
    {#if SIGNS[status]}<span role="img" aria-label={status}>{SIGNS[status]}</span>{/if}
    {text}
  </span>
{/snippet}

<div class="findings">
  <table aria-label="Channels">
    <thead>
      <tr>
        {#each table.headings as heading (heading)}<th scope="col">{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as { relay, cells }, row (row)}
        <tr>
          <svelte:element this={relay ? 'th' : 'td'}>{relay}</svelte:element>
          {#each cells as marks, column (column)}
            <td>
              {#each marks as mark, index (index)}{@render show(mark)}{/each}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  <div class="stack beside">
    <p class="others">
      {#each table.others as { title, mark } (title)}<span>
          {title}
          {@render show(mark)}
        </span>{/each}
    </p>
    <section class="muted" aria-label="Not tested">
      <b>Not tested:</b>
      {notTested.join(' ')}
    </section>
  </div>
</div>

<style>
  .findings {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: 8px 24px;
    padding: 4px 8px;
  }
  table,
  .others {
    font-size: clamp(13px, 2.1vh, 18px);
    line-height: 1.35;
    white-space: nowrap;
  }
  table {
    border-collapse: collapse;
  }
  tr > :global(*) {
    padding: 0.1em 1.1em 0.1em 0;
    border-bottom: 1px solid var(--edge);
    text-align: left;
  }
  thead th {
    color: var(--muted);
    font-weight: 400;
  }
  td > span + span {
    margin-left: 0.8em;
  }
  .beside {
    flex: 1 1 200px;
    gap: 6px;
  }
  .others {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1.2em;
  }
  b {
    font-weight: 600;
  }
  .passed {
    color: var(--good);
  }
  .failed {
    color: var(--error);
    font-weight: 700;
  }
  .trouble {
    color: var(--warning);
    font-weight: 700;
  }
  .untested {
    color: var(--muted);
  }
</style>
