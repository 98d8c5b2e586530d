<script lang="ts">
  import Alert from '../shared/Alert.svelte';
  import { query } from '../shared/query.svelte';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import { formatBytes } from './wording';

  const WARNING = {
    message: 'This deletes the saved logs and runs of all units. It cannot be undone.',
  };

  let { task }: { task: Task } = $props();
  const store = useStore();
  const { bridge } = store;
  let emptyings = $state(0);
  // Measuring visits every file, so it is not done again with each run.
  const size = query(
    bridge.measureRecords,
    () => ({}),
    () => emptyings,
  );
  let isAsking = $state(false);

  async function empty(): Promise<void> {
    isAsking = false;
    await task.run(bridge.emptyRecords({}));
    emptyings++;
  }
</script>

<div class="row bar">
  <label>
    <input
      type="checkbox"
      checked={store.state.script.keepsRecords}
      onchange={({ currentTarget }) => bridge.keepRecords({ isOn: currentTarget.checked })}
    />
    Keep logs and runs on disk
  </label>
  <span class="muted clipped grow">
    {size.current
      ? `${formatBytes(size.current.bytes)} of ${formatBytes(size.current.limitBytes)}`
      : 'Measuring…'}
  </span>
  <button type="button" class="small" onclick={() => task.run(bridge.showRecords({}))}>
    Show Folder
  </button>
  <button type="button" class="small" onclick={() => (isAsking = true)}>Empty…</button>
</div>
<Alert tone="warning" problem={isAsking ? WARNING : undefined}>
  <button type="button" class="small" onclick={empty}>Delete All</button>
  <button type="button" class="small" onclick={() => (isAsking = false)}>Keep Them</button>
</Alert>

<style>
  .bar {
    flex: none;
    height: 25px;
    padding-bottom: 3px;
  }
</style>
