<script lang="ts">
  import type { SelectedUnit } from '../../main/desktop/state';
  import { useStore } from '../store.svelte';

  let { unit }: { unit: SelectedUnit } = $props();
  const { bridge } = useStore();
  // Read once: leaving the field can be the very click that selects another unit.
  // svelte-ignore state_referenced_locally
  const { id: session, nickname: initial } = unit;
  let nickname = $state(initial);
</script>

{#if unit.status !== 'open'}
  <button
    type="button"
    class="small"
    title="Its log goes with it"
    onclick={() => bridge.removeSession({ session })}
  >
    Remove Tab
  </button>
{/if}
{#if unit.unit.serial}
  <input
    class="small"
    aria-label="Nickname"
    placeholder="Nickname"
    size="16"
    bind:value={nickname}
    onchange={() => bridge.setNickname({ session, nickname })}
  />
{/if}

<style>
  input {
    border-color: var(--edge);
    background: none;
  }
</style>
