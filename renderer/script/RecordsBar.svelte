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
  const records = query(
    bridge.describeRecords,
    () => ({}),
    () => store.state.script.recordsRevision,
  );
  let isAsking = $state(false);

  function empty(): void {
    isAsking = false;
    void task.run(bridge.emptyRecords({}));
  }
</script>

<div class="row bar">
  {#if records.current}
    {@const { isOn, bytes, limitBytes } = records.current}
    <label>
      <input
        type="checkbox"
        checked={isOn}
        onchange={({ currentTarget }) => bridge.keepRecords({ isOn: currentTarget.checked })}
      />
      Keep logs and runs on disk
    </label>
    <span class="muted clipped grow">{formatBytes(bytes)} of {formatBytes(limitBytes)}</span>
    <button type="button" class="small" onclick={() => task.run(bridge.showRecords({}))}>
      Show Folder
    </button>
    <button type="button" class="small" onclick={() => (isAsking = true)}>Empty…</button>
  {/if}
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
