<!-- What All Off or Stop All came to on each doubtful unit, and then on the rest, as a count. -->
<script lang="ts">
  import { useStore } from '../store.svelte';

  const store = useStore();
  const reports = $derived(
    store.state.units.flatMap(({ id, name, nickname, leftOn, offReport }) =>
      offReport ? { id, name: nickname ? `${nickname}, ${name}` : name, leftOn, ...offReport } : [],
    ),
  );
  const faults = $derived(reports.filter(({ isFault }) => isFault));
  const others = $derived(
    reports
      .filter(({ isFault }) => !isFault)
      .toSorted((a, b) => Number(b.outcome === 'pending') - Number(a.outcome === 'pending')),
  );
</script>

{#if reports.length > 0}
  <section class="row" aria-label="Result of All Off">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="grow reports" tabindex="0">
      {#each faults as { id, name, message, leftOn } (id)}
        <div class="row fault" role="alert">
          <p class="grow">
            <span aria-hidden="true">!</span>
            <b>{name}.</b>
            {message}
            {#if leftOn.length > 0}{leftOn.join(', ')} may still be on.{/if}
          </p>
          {#if leftOn.length > 0}
            <button
              type="button"
              class="small"
              data-stops
              onclick={() => store.bridge.openAndSwitchOff({ unitId: id })}
            >
              Connect and Switch Off
            </button>
          {/if}
        </div>
      {/each}
      {#each new Set(others.map(({ message }) => message)) as message (message)}
        {@const alike = others.filter((report) => report.message === message)}
        {@const names = alike.map(({ name }) => name).join('\n')}
        {@const isOff = alike[0]?.outcome !== 'pending'}
        <p class:off={isOff} role="status">
          <span aria-hidden="true">{isOff ? '✓' : '…'}</span>
          <b title={names}>{alike.length > 1 ? `${alike.length} units` : names}.</b>
          {message}
        </p>
      {/each}
    </div>
    <button type="button" class="small" onclick={() => store.bridge.dismissOffReports({})}>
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
  .fault {
    align-items: flex-start;
    margin-bottom: 2px;
    color: var(--error);
  }
  /* The buttons would leave the text too narrow a column. */
  @media (width < 1000px) {
    .fault {
      display: block;
    }
    .fault p {
      display: inline;
      padding: 0;
    }
  }
</style>
