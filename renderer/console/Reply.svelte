<!-- The reply as it was received, with its meaning beside it, or why there is none. -->
<script lang="ts">
  import type { ConsoleView, Problem } from '../../preload/contract';
  import { formatTime } from '../shared/format';

  interface Props {
    label: string;
    view?: ConsoleView;
    problem?: Problem;
    /** Whether a later command was refused, in which case this reply belongs to an earlier one. */
    isEarlier: boolean;
  }
  let { label, view, problem, isEarlier }: Props = $props();
  const lineCount = $derived(view?.reply?.text.split('\n').length ?? 0);
</script>

<div class="reply row wrap" class:fault={view?.reply?.isFault} class:earlier={isEarlier}>
  <!-- A long reply scrolls, so it takes the focus to let the keyboard scroll it too. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <output
    class="mono"
    class:several={lineCount > 1}
    aria-label={label}
    tabindex={lineCount > 1 ? 0 : undefined}
  >
    {view?.reply?.text ?? ''}
  </output>
  {#if problem || view?.silence?.isFault}
    <span class="grow silence fault" role="alert">{(problem ?? view?.silence)?.message}</span>
  {:else if view?.reply}
    <span class="grow meaning">{view.reply.meaning}</span>
  {:else}
    <span class="grow silence muted">
      {view?.isWaiting ? 'Waiting…' : (view?.silence?.message ?? '')}
    </span>
  {/if}
  {#if !problem && (view?.reply ?? view?.silence)}
    {@const { time, roundTripMs } = { ...view.reply }}
    <span class="muted stamp" title={roundTripMs ? `Round trip ${roundTripMs.toFixed(1)} ms` : ''}>
      <!-- Text that came unasked has no round trip, and belongs to no command. -->
      {#if !view.reply || roundTripMs !== undefined}<code>{view.sent}</code>{/if}
      {#if time}<time>{formatTime(time).slice(0, 8)}</time>{/if}
    </span>
  {/if}
</div>

<style>
  .reply {
    align-items: baseline;
    gap: 0 12px;
    min-height: var(--field);
    padding: calc((var(--field) - 20px) / 2) 9px;
    border-radius: var(--radius);
    background: var(--well);
    box-shadow: inset 0 0 0 1px var(--edge);
  }
  output {
    font-size: 15px;
    font-weight: 700;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  output:empty {
    align-self: center;
    margin-right: -12px;
  }
  .several {
    max-height: 116px;
    padding-right: 12px;
    overflow-y: auto;
    font-size: 13px;
  }
  .earlier output,
  .earlier .meaning {
    color: var(--muted);
  }
  .meaning:not(:empty) {
    min-width: min(130px, 45%);
    overflow-wrap: anywhere;
  }
  .fault .meaning,
  .silence.fault {
    color: var(--warning);
  }
  .silence,
  .stamp {
    font-size: 12px;
  }
  .fault .meaning,
  .silence {
    flex-basis: 260px;
  }
  .stamp {
    margin-left: auto;
    overflow-wrap: anywhere;
  }
  @media (max-width: 900px) {
    .meaning {
      font-size: 12px;
      line-height: 15px;
    }
  }
  @media (max-width: 520px) {
    time {
      display: none;
    }
  }
</style>
