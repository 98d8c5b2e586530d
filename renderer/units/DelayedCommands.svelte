<!-- Names the user's commands that are waiting behind one that has not had its reply. -->
<script lang="ts">
  import { useStore } from '../store.svelte';

  const store = useStore();
  const delayedCommands = $derived(store.state.selected?.delayedCommands ?? []);
</script>

{#if delayedCommands.length > 0}
  <div class="clipped" role="status">
    Not sent yet: <code>{delayedCommands.join(', ')}</code>. An earlier command awaits its reply.
  </div>
{/if}

<style>
  div {
    flex: none;
    padding: 3px 4px 3px 12px;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }
</style>
