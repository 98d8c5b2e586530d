<!-- The unit that commands go to, and the buttons that stop everything. -->
<script lang="ts">
  import { formatDuration } from '../shared/format';
  import StopButtons from '../stopping/StopButtons.svelte';
  import { useStore } from '../store.svelte';
  import Nickname from './Nickname.svelte';
  import RelayLamps from './RelayLamps.svelte';
  import { describeLeftOn, rowsOf, statusOf } from './rows';

  const store = useStore();
  const rows = $derived(rowsOf(store.state));
  const row = $derived(rows.find(({ isPicked }) => isPicked));
</script>

<header class="row">
  {#if row}
    {@const { info, unit } = row}
    <!-- In a narrow window, what comes last wraps out of sight. -->
    <div class="row wrap grow about">
      <div class="row name">
        <h1 class="clipped">
          ADU{info.productId} <span class="mono">{info.serial || 'no serial'}</span>
        </h1>
        {#if info.simulated}<span class="badge caution">simulated</span>{/if}
        {#if unit?.info.like}<span class="badge caution">ADU{unit.info.like} assumed</span>{/if}
        {#if unit?.status !== 'open'}<i class="muted">{statusOf(row)}</i>{/if}
      </div>
      {#if unit}
        {#if unit.watchdog.armedMs}
          <span class="badge watchdog" title="Opens all relays if no command comes for this long">
            watchdog {formatDuration(unit.watchdog.armedMs)}
          </span>
        {:else if unit.watchdog.hasRunOut}
          <span class="badge caution watchdog">watchdog ran out</span>
        {/if}
        {#key unit.id}<Nickname {unit} />{/key}
        <div class="row last">
          {#if unit.status === 'open' || unit.status === 'closing'}
            <RelayLamps relays={unit.relays} />
          {:else if row.isAttached && unit.leftOn.length > 0}
            <span class="badge caution">{describeLeftOn(unit)}</span>
          {:else}
            <button
              type="button"
              class="small"
              title="Removes this unit’s log and state from the window"
              onclick={() => store.bridge.removeUnit({ unitId: unit.id })}
            >
              Remove
            </button>
          {/if}
        </div>
      {/if}
    </div>
  {:else}
    <h1 class="muted grow clipped none">
      {rows.length > 0
        ? 'Pick a unit in the list, then press Open.'
        : 'Plug in a unit, or use the simulator.'}
    </h1>
  {/if}
  <StopButtons />
</header>

<style>
  header {
    flex: none;
    gap: 6px;
    height: var(--header);
    padding-left: min(12px, 1.6vw);
  }
  .about {
    container-type: inline-size;
    height: 26px;
    gap: 0 6px;
    overflow: hidden;
  }
  .name,
  .last {
    gap: 6px;
    height: 26px;
    white-space: nowrap;
  }
  h1 {
    font-size: 14px;
    font-weight: 600;
  }
  h1 .mono,
  .none {
    font-size: 13px;
    font-weight: 400;
  }
  .last {
    margin: 0 2px 0 auto;
  }
  .last > :global(.age) {
    width: 58px;
  }
  /* In a narrow header the lamps follow the name. They and the watchdog take two lines. */
  @container (width < 600px) {
    .name,
    .last {
      order: -1;
    }
    .last {
      flex-direction: column;
      justify-content: center;
      align-items: start;
      gap: 0;
      margin: 0;
      line-height: 11px;
    }
    .watchdog {
      width: min-content;
      padding: 0 2px;
      line-height: 12px;
      white-space: normal;
    }
  }
</style>
