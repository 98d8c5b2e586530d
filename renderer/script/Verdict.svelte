<!-- How a run ended, and the buttons that save its report. -->
<script lang="ts">
  import type { KeptRunRow, ReportFormat } from '../../preload/contract';

  const REPORTS = [
    ['text', 'Text'],
    ['csv', 'CSV'],
    ['junit', 'JUnit'],
  ] as const;

  interface Props {
    /** Undefined for one that no longer speaks for the script in view. */
    verdict: KeptRunRow['verdict'] | 'done' | undefined;
    summary: string;
    onsave: (format: ReportFormat) => void;
  }
  let { verdict, summary, onsave }: Props = $props();
  const isBad = $derived(verdict === 'failed' || verdict === 'trouble' || verdict === 'cut-short');
</script>

<div class="bar">
  <span class="row">
    <span class="muted">Save report:</span>
    {#each REPORTS as [format, label] (format)}
      <button
        type="button"
        class="small"
        aria-label="Save report as {label}"
        onclick={() => onsave(format)}
      >
        {label}
      </button>
    {/each}
  </span>
  <p class={verdict ?? 'muted'} class:isBad role={isBad ? 'alert' : 'status'} title={summary}>
    {summary}
  </p>
</div>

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
  .row {
    float: right;
    gap: 4px;
    margin-left: 12px;
    font-size: 12px;
  }
  button {
    outline-offset: -2px;
  }
</style>
