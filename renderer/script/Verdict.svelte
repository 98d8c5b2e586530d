<!-- How a run ended, and the buttons that save its report. -->
<script lang="ts" module>
  /** The same person is likely to save the next report too. */
  let operator = $state('');
</script>

<script lang="ts">
  import type { KeptRunRow, ReportRequest } from '../../preload/contract';
  import { useStore } from '../store.svelte';

  const REPORTS = [
    ['html', 'HTML'],
    ['text', 'Text'],
    ['csv', 'CSV'],
    ['junit', 'JUnit'],
  ] as const;

  interface Props {
    /** A unit's id, for its latest run, or the id of a kept one. */
    run: number | string;
    /** Undefined for one that no longer speaks for the script in view. */
    verdict: KeptRunRow['verdict'] | 'done' | undefined;
    summary: string;
    onsave: (request: ReportRequest) => void;
  }
  let { run, verdict, summary, onsave }: Props = $props();
  const { bridge } = useStore();
  const isBad = $derived(verdict === 'failed' || verdict === 'trouble' || verdict === 'cut-short');
  let note = $state('');
  let isSigned = $state(operator !== '');
  let isSeen = false;

  // A verdict on a screen overnight has not been looked at. Any sign of a person will do.
  function markSeen(): void {
    if (isBad && !isSeen) void bridge.markRunSeen({ run });
    isSeen = true;
  }
  $effect(() => {
    if (typeof run === 'string') markSeen();
  });
</script>

<svelte:window onpointermove={markSeen} onpointerdown={markSeen} onkeydown={markSeen} />

<div class="bar">
  <span class="row save">
    <span class="muted">Save report:</span>
    {#each REPORTS as [format, label] (format)}
      <button
        type="button"
        class="small"
        aria-label="Save report as {label}"
        onclick={() => onsave(isSigned ? { format, operator, note } : { format })}
      >
        {label}
      </button>
    {/each}
    <label title="Puts an operator and a note in the report">
      <input type="checkbox" bind:checked={isSigned} />
      With a note
    </label>
  </span>
  <p class={verdict ?? 'muted'} class:isBad role={isBad ? 'alert' : 'status'} title={summary}>
    {summary}
  </p>
</div>
{#if isSigned}
  <div class="row fields">
    <label>Operator <input class="small" size="16" bind:value={operator} /></label>
    <label class="grow">Note <input class="small grow" bind:value={note} /></label>
  </div>
{/if}

<style>
  /* The summary flows around the buttons, and scrolls beyond a whole number of lines. */
  .bar {
    flex: none;
    max-height: round(down, max(44px, 12vh), 22px);
    overflow-y: auto;
    line-height: 22px;
  }
  p {
    overflow-wrap: anywhere;
  }
  p:not(.muted) {
    font-weight: 600;
  }
  .passed {
    color: var(--good);
  }
  .isBad {
    color: var(--error);
  }
  .fields {
    flex: none;
    gap: 12px;
    padding-bottom: 3px;
    font-size: 12px;
  }
  .save label {
    gap: 4px;
    margin-left: 6px;
  }
  .save {
    float: right;
    gap: 4px;
    margin-left: 12px;
    font-size: 12px;
  }
  button {
    outline-offset: -2px;
  }
</style>
