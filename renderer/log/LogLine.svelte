<script lang="ts">
  import type { LogRow } from '../../preload/contract';
  import { formatTime } from '../shared/format';
  import { formatDate } from './dates';

  const ARROWS = { Sent: '→', Received: '←', Note: '·' };

  let { row, height, showsHex }: { row: LogRow; height: number; showsHex: boolean } = $props();
</script>

{#if row.isBreak}
  <div class="break" style:height="{height}px">
    <span class="clipped">
      {formatDate(row.time)}
      {formatTime(row.time).slice(0, 8)} · {row.meaning}
    </span>
  </div>
{:else}
  <div
    class="entry {row.direction}"
    class:fault={row.isFault}
    class:earlier={row.isEarlier}
    style:height="{height}px"
  >
    <time class="muted mono">
      {row.isEarlier ? `${formatDate(row.time)} ` : ''}{formatTime(row.time)}
    </time>
    <span class="muted">{row.pipe}</span>
    <span class="muted">
      <span class="arrow" aria-hidden="true">
        {row.isFault ? '!' : ARROWS[row.direction]}
      </span><span class="direction">{row.direction}</span>
    </span>
    <span class="clipped" title="{row.text} {row.meaning}">
      {#if row.direction !== 'Note'}<code>{row.text}</code>{/if}
      <span class="meaning">{row.meaning}</span>
    </span>
    <span class="muted trip">
      {row.roundTripMs === undefined ? '' : `${row.roundTripMs.toFixed(1)} ms`}
    </span>
    {#if showsHex}<span class="hex mono muted">{row.reports}</span>{/if}
  </div>
{/if}

<style>
  .entry {
    display: grid;
    grid-template: 20px / auto 44px 76px minmax(0, 1fr) auto;
    gap: 0 8px;
    padding: 0 12px;
    white-space: nowrap;
  }
  .arrow {
    display: inline-block;
    width: 16px;
    text-align: center;
  }
  code {
    display: inline-block;
    min-width: 9ch;
    padding-right: 1ch;
    white-space: pre;
  }
  .Received code {
    color: var(--accent);
    font-weight: 700;
  }
  .Sent .meaning,
  .Note .meaning {
    color: var(--muted);
  }
  .fault {
    background: var(--warning-wash);
  }
  .entry.fault :is(.meaning, .arrow, code) {
    color: var(--warning);
  }
  .hex {
    grid-column: 2 / -1;
    width: 0;
    font-size: 11px;
  }
  .earlier:not(.fault) {
    background: var(--well);
  }
  .earlier:not(.fault) :is(code, .meaning) {
    color: var(--muted);
  }
  .break {
    display: flex;
    align-items: center;
    gap: 10px;
    color: var(--accent);
    font-weight: 600;
  }
  .break::before,
  .break::after {
    flex: 1 0 12px;
    border-top: 1px solid;
    content: '';
  }
  /* In a narrow log the arrow alone shows the direction. The word stays for screen readers. */
  @container (width < 620px) {
    .entry {
      grid-template-columns: auto 40px 16px minmax(0, 1fr) auto;
      column-gap: 6px;
    }
    .direction {
      font-size: 0;
    }
  }
</style>
