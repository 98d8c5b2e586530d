<script lang="ts">
  import type { Snippet } from 'svelte';
  import Alert from '../shared/Alert.svelte';
  import { fileName } from '../shared/format';
  import type { Task } from '../shared/task.svelte';
  import { onMenu, useStore } from '../store.svelte';

  let { task, isLocked, children }: { task: Task; isLocked: boolean; children: Snippet } = $props();
  const store = useStore();
  const { bridge } = store;
  const { path, isSaved } = $derived(store.state.script);
  /** What is waiting for the user's word that unsaved text may go. */
  let pending = $state<'newScript' | 'openScript'>();

  function replace(channel: NonNullable<typeof pending>, isConfirmed = isSaved): void {
    pending = isConfirmed ? undefined : channel;
    if (isConfirmed) void task.run(bridge[channel]({}));
  }

  function save(askWhere: boolean): void {
    pending = undefined;
    void task.run(bridge.saveScript({ askWhere }));
  }

  onMenu({
    'script:open': () => isLocked || replace('openScript'),
    'script:save': () => save(false),
  });
</script>

<div class="row bar">
  {@render children()}
  <span class="grow clipped name" title={path}>
    {path ? fileName(path) : 'Untitled'}
    {#if !isSaved}<i class="muted">unsaved</i>{/if}
  </span>
  <button type="button" disabled={isLocked} onclick={() => replace('newScript')}>New</button>
  <button type="button" disabled={isLocked} onclick={() => replace('openScript')}>
    Open Script…
  </button>
  <button type="button" onclick={() => save(false)}>Save</button>
  <button type="button" onclick={() => save(true)}>Save As…</button>
</div>

{#if pending}
  {@const channel = pending}
  <Alert tone="warning" problem={{ message: 'The script has changes that are not saved.' }}>
    <button type="button" class="small" onclick={() => replace(channel, true)}>Discard Them</button>
    <button type="button" class="small" onclick={() => (pending = undefined)}>Keep Editing</button>
  </Alert>
{/if}

<style>
  .bar {
    gap: 6px;
    padding: 3px 3px 0;
  }
  .name {
    padding: 0 6px;
    text-align: right;
  }
</style>
