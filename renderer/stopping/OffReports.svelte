<!--
  The results of All Off or Stop All, the most serious first: each unit that may have a relay on,
  the other unconfirmed units, the units that were not connected, and then the rest as a count.
-->
<script lang="ts">
  import { useStore } from '../store.svelte';

  const MARKS = { pending: '…', confirmed: '✓', unconfirmed: '!', unswitchable: '–' };

  const store = useStore();
  const { bridge } = store;
  const { units, unconnected } = $derived(store.state);
  const nameOf = ({ name, nickname }: { name: string; nickname: string }): string =>
    nickname ? `${nickname}, ${name}` : name;
  const reports = $derived(
    units.flatMap((unit) => (unit.offReport ? { unit, ...unit.offReport } : [])),
  );
  const leftOn = $derived(reports.filter(({ isFault, mayBeOn }) => isFault && mayBeOn.length > 0));
  const doubtful = $derived(reports.filter(({ isFault, mayBeOn }) => isFault && !mayBeOn.length));
  const others = $derived(
    reports
      .filter(({ isFault }) => !isFault)
      .toSorted((a, b) => Number(b.outcome === 'pending') - Number(a.outcome === 'pending')),
  );

  /** Groups the reports so that units with the same message share a line. */
  function linesOf(some: typeof reports): { message: string; mark: string; names: string[] }[] {
    const marks = new Map(some.map(({ message, outcome }) => [message, MARKS[outcome]]));
    return [...marks].map(([message, mark]) => {
      const alike = some.filter((report) => report.message === message);
      return { message, mark, names: alike.map(({ unit }) => nameOf(unit)) };
    });
  }
</script>

{#if reports.length + unconnected.length > 0}
  <section class="row" aria-label="Result of All Off">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="grow reports" tabindex="0">
      {#each leftOn as { unit, message, mayBeOn } (unit.id)}
        <div class="row warning fault" role="alert">
          <p class="grow">
            <span aria-hidden="true">!</span>
            <b>{nameOf(unit)}.</b>
            {message}
            {mayBeOn.join(', ')} may still be on.
          </p>
          <button
            type="button"
            class="small"
            data-stops
            onclick={() => bridge.openAndSwitchOff({ unitId: unit.id })}
          >
            {unit.status === 'open' ? 'Switch Off' : 'Connect and Switch Off'}
          </button>
        </div>
      {/each}
      {#each linesOf(doubtful) as { message, names } (message)}
        <p class="fault" role="alert">
          <span aria-hidden="true">!</span>
          <b>{names.join('; ')}.</b>
          {message}
        </p>
      {/each}
      {#if unconnected.length > 0}
        <div class="row warning" role="status">
          <p class="grow">
            <span aria-hidden="true">!</span>
            <b>{unconnected.map(nameOf).join('; ')}.</b>
            Not switched: attached, but not connected.
            {unconnected.flatMap(({ problem }) => problem ?? []).join(' ')}
          </p>
          <button
            type="button"
            class="small"
            data-stops
            onclick={() => bridge.switchOffUnconnected({})}
          >
            Connect and Switch Off
          </button>
        </div>
      {/if}
      {#each linesOf(others) as { message, mark, names } (message)}
        <p class:off={mark === MARKS.confirmed} role="status">
          <span aria-hidden="true">{mark}</span>
          <b title={names.join('\n')}>{names.length > 1 ? `${names.length} units` : names[0]}.</b>
          {message}
        </p>
      {/each}
    </div>
    <button type="button" class="small" onclick={() => bridge.dismissOffReports({})}>
      Dismiss
    </button>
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
  .reports {
    max-height: clamp(33px, 40vh - 56px, 160px);
    font-size: 12px;
    overflow-y: auto;
  }
  p {
    padding: 2px 0 2px 16px;
    text-indent: -16px;
  }
  button {
    flex: none;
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
  .warning {
    align-items: flex-start;
    margin-bottom: 2px;
    color: var(--warning);
  }
  .fault {
    color: var(--error);
  }
  /* In a narrow window, a button beside the text would leave it too little room. */
  @media (width < 1000px) {
    .warning {
      display: block;
    }
    .warning p {
      display: inline;
      padding: 0;
    }
  }
</style>
