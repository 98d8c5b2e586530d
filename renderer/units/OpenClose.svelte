<script lang="ts">
  import { useStore } from '../store.svelte';
  import type { Opener } from './opener.svelte';

  let { opener, canClose }: { opener: Opener; canClose: boolean } = $props();
  const store = useStore();
  const status = $derived(store.state.selected?.status);
  // svelte-ignore state_referenced_locally
  const form = opener;
</script>

<form
  data-takes-scans
  onsubmit={(event) => {
    event.preventDefault();
    void opener.open();
  }}
>
  <label><input type="radio" name="by" value="vendor" bind:group={form.by} />By Vendor Id</label>
  <span class="muted clipped only">the only unit</span>
  <label><input type="radio" name="by" value="product" bind:group={form.by} />By Product Id</label>
  <input
    class="small mono"
    aria-label="Product Id"
    placeholder="Product Id"
    bind:value={form.product}
    oninput={() => (form.by = 'product')}
  />
  <label><input type="radio" name="by" value="serial" bind:group={form.by} />By Serial #</label>
  <input
    class="small mono"
    aria-label="Serial number"
    placeholder="Serial number"
    bind:value={form.serial}
    oninput={() => (form.by = 'serial')}
  />
  <div class="buttons">
    <button class:primary={store.state.attached.length > 0 && status !== 'open'}>Open</button>
    <span class="ok">{opener.worked === 'open' && status === 'open' ? 'OK' : ''}</span>
    <button type="button" disabled={!canClose} onclick={() => opener.close()}>Close</button>
    <span class="ok">{opener.worked === 'close' && status === 'closed' ? 'OK' : ''}</span>
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 4px 10px;
  }
  .only {
    padding-left: 9px;
    font-size: 12px;
  }
  .buttons {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: minmax(0, 1fr) 24px minmax(0, 1fr) 18px;
    align-items: center;
    gap: 3px;
    margin-top: 2px;
  }
</style>
