<!-- Lets a model whose commands are not confirmed use the commands of another model. -->
<script lang="ts">
  import type { ModelDescription } from '../../preload/contract';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  let { model, task }: { model: ModelDescription; task: Task } = $props();
  const store = useStore();
  const { bridge, unitId } = store;
  const like = $derived(store.state.model.like ?? 0);

  async function choose({
    currentTarget: select,
  }: {
    currentTarget: HTMLSelectElement;
  }): Promise<void> {
    const chosen = Number(select.value) || undefined;
    if (!(await task.run(bridge.assumeModel({ unitId, like: chosen }))).ok)
      select.value = String(like);
  }
</script>

<label class="muted">
  Use the commands of
  <select class="small" value={like} onchange={choose}>
    <option value={0}>no other</option>
    {#each model.likeChoices as productId (productId)}
      <option value={productId}>ADU{productId}</option>
    {/each}
  </select>
</label>

<style>
  label {
    font-size: 12px;
  }
</style>
