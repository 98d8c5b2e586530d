<script lang="ts">
  import { useStore } from '../store.svelte';

  let { onsimulate }: { onsimulate: (productId: number) => void } = $props();
  const store = useStore();
  const models = $derived(store.state.models.simulated);
  let productId = $state(store.state.models.simulated[0] ?? 0);
</script>

<div class="stack none">
  <!-- The launch benchmark reads when this was painted. -->
  <b {...{ elementtiming: 'usable' }}>No ADU unit is attached</b>
  <p class="muted">
    Check the USB cable and the unit's status LED, or try another port. A unit appears here by
    itself.
  </p>
  <div class="row">
    <button type="button" class="grow primary" onclick={() => onsimulate(productId)}>
      Use Simulator
    </button>
    <select aria-label="Model to simulate" bind:value={productId}>
      {#each models as model (model)}<option value={model}>ADU{model}</option>{/each}
    </select>
  </div>
</div>

<style>
  .none {
    gap: 6px;
    padding: 10px;
    border-top: 1px solid var(--edge);
  }
  b {
    font-weight: 600;
  }
</style>
