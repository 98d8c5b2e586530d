<!-- What All Off or Stop All came to on each unit, the doubtful ones first. -->
<script lang="ts">
  import type { OffReportView } from '../../preload/contract';
  import { useStore } from '../store.svelte';

  const isOff = ({ outcome, isFault }: OffReportView): boolean => outcome !== 'pending' && !isFault;

  const store = useStore();
  const reports = $derived(
    store.state.units
      .flatMap(({ id, name, nickname, leftOn, offReport }) =>
        offReport
          ? { id, name: nickname ? `${nickname}, ${name}` : name, leftOn, ...offReport }
          : [],
      )
      .toSorted((a, b) => Number(isOff(a)) - Number(isOff(b))),
  );
</script>

{#if reports.length > 0}
  <section class="row" aria-label="Result of All Off">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="grow" tabindex="0">
      {#each reports as report (report.id)}
        {@const { id, name, message, isFault, leftOn } = report}
        <p class:off={isOff(report)} class:fault={isFault} role={isFault ? 'alert' : 'status'}>
          <span aria-hidden="true">{isFault ? '!' : isOff(report) ? '✓' : '…'}</span>
          <b>{name}.</b>
          {message}
          {#if leftOn.length > 0}
            Last known as on: {leftOn.join(', ')}.
            <button
              type="button"
              class="small"
              onclick={() => store.bridge.openAndSwitchOff({ unitId: id })}
            >
              Open and Switch Off
            </button>
          {/if}
        </p>
      {/each}
    </div>
    <span class="stack tally">
      <button type="button" class="small" onclick={() => store.bridge.dismissOffReports({})}>
        Dismiss
      </button>
      {#if reports.length > 1}<b>{reports.filter(isOff).length} of {reports.length} ✓</b>{/if}
    </span>
  </section>
{/if}

<style>
  section {
    flex: none;
    align-items: flex-start;
    padding: 3px 4px 3px 12px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
  }
  div {
    max-height: clamp(22px, 16vh, 132px);
    font-size: 12px;
    overflow-y: auto;
  }
  p {
    padding: 2px 0 2px 16px;
    text-indent: -16px;
  }
  p button {
    margin-left: 4px;
    text-indent: 0;
  }
  .tally {
    flex: none;
    align-items: center;
    gap: 2px;
    font-size: 12px;
  }
  p span {
    display: inline-block;
    width: 12px;
    font-weight: 700;
    text-indent: 0;
  }
  b {
    font-weight: 600;
  }
  .off span {
    color: var(--good);
  }
  section:has(.fault) {
    border-color: var(--error);
  }
  .fault {
    color: var(--error);
  }
</style>
