<script lang="ts">
  import { untrack } from 'svelte';
  import Alert from '../shared/Alert.svelte';
  import { onMenu, useStore } from '../store.svelte';
  import NoUnits from './NoUnits.svelte';
  import OpenClose from './OpenClose.svelte';
  import { Opener } from './opener.svelte';
  import Preferences from './Preferences.svelte';
  import { rowsOf } from './rows';
  import UnitList from './UnitList.svelte';

  const store = useStore();
  const opener = new Opener(store);
  const { scan, selected } = $derived(store.state);
  const rows = $derived(rowsOf(store.state));
  const canClose = $derived(selected !== undefined && selected.status !== 'closed');

  // With no unit picked there is nothing else to do, so unfold the side bar even in a small window.
  if (!store.state.selected) store.sidebar.foldIfCramped(false);
  // Undo that once there is room, since a page can be 0 wide until Chromium gives it a size.
  $effect(() => store.sidebar.resetIfRoomy());

  $effect(() => {
    if (opener.openedId !== store.unitId) return;
    opener.openedId = undefined;
    untrack(() => {
      store.sidebar.foldIfCramped(true);
      if (store.view === 'Console') store.obey('focus:device');
    });
  });

  function move(step: 1 | -1): void {
    const opened = rows.filter(({ unit, isPicked }) => unit ?? isPicked);
    const row = opened.at((opened.findIndex(({ isPicked }) => isPicked) + step) % opened.length);
    if (row) opener.pick(row);
  }
  onMenu({
    'unit:list': () => opener.showList(),
    'unit:open': () => opener.open(),
    'unit:close': () => canClose && opener.close(),
    'unit:next': () => move(1),
    'unit:previous': () => move(-1),
  });
</script>

<div class="column">
  <div class="row title">
    <h2 class="grow">Units</h2>
    {#if opener.worked === 'list'}<span class="ok">OK</span>{/if}
    <button type="button" class="small" onclick={() => opener.showList()}>Show List</button>
  </div>

  {#if rows.length > 0}
    <UnitList {rows} {opener} />
  {:else if scan.state !== 'first'}
    <NoUnits onsimulate={(productId) => opener.simulate(productId)} />
  {:else}
    <p class="empty">Looking for units…</p>
  {/if}

  <section class="stack" aria-label="Open and close">
    <OpenClose {opener} {canClose} />
    {#if opener.task.problem?.message !== scan.problem?.message}
      <Alert problem={opener.task.problem} />
    {/if}
    <Alert problem={scan.problem} />
    {#if scan.state === 'slow'}
      <p class="remark" role="status">Waiting for a USB scan. The list may be out of date.</p>
    {/if}
  </section>
  <section class="row wrap" aria-label="Preferences"><Preferences /></section>

  {#if selected?.info.simulated}
    {#await import('../simulator/SimulatorBox.svelte') then { default: SimulatorBox }}
      <section class="stack" aria-label="Simulator">
        {#key selected.id}<SimulatorBox unit={selected} />{/key}
      </section>
    {/await}
  {/if}
</div>

<style>
  .column {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .title {
    flex: none;
    height: var(--header);
    padding: 0 10px;
  }
  section {
    flex: none;
    gap: 4px 12px;
    padding: 7px 10px;
    border-top: 1px solid var(--edge);
  }
</style>
