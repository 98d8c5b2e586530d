<script lang="ts">
  import Tabs from '../shared/Tabs.svelte';
  import { onMenu, useStore } from '../store.svelte';
  import Lamp from './Lamp.svelte';

  const STATUS = { closed: 'closed', lost: 'disconnected', suspended: 'asleep' };

  const store = useStore();
  const tabs = $derived(store.state.tabs);
  const select = (session: number): void => void store.bridge.selectSession({ session });

  function move(step: number): void {
    const index = tabs.findIndex(({ id }) => id === store.session);
    const tab = tabs.at((index + step) % tabs.length);
    if (tab) select(tab.id);
  }
  onMenu({ 'unit:next': () => move(1), 'unit:previous': () => move(-1) });
</script>

<header class="row">
  {#if tabs.length > 0}
    <Tabs
      label="Units in use"
      look="folder"
      items={tabs}
      isSelected={({ id }) => id === store.session}
      onselect={({ id }) => select(id)}
    >
      {#snippet children({ unit, nickname, status, activities, notices })}
        <Lamp isLit={status === 'open'} />
        {#if nickname}<b class="clipped">{nickname}</b>{/if}
        <span class:model={!nickname}>ADU{unit.productId}</span>
        <span class="mono">{unit.serial}</span>
        {#if unit.simulated}<span class="badge caution">simulated</span>{/if}
        {#each activities as activity (activity)}<span class="badge">{activity}</span>{/each}
        {#if status !== 'open'}
          <i>{STATUS[status]}</i>
        {:else if notices.length > 0}
          <span class="badge caution">notice</span>
        {/if}
      {/snippet}
    </Tabs>
  {:else}
    <p class="muted">No unit is open. Pick one on the left, then press Open.</p>
  {/if}
</header>

<style>
  header {
    flex: none;
    min-height: 32px;
  }
  p {
    margin-left: 12px;
  }
  b,
  .model {
    max-width: 180px;
    font-weight: 600;
  }
</style>
