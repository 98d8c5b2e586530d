<script lang="ts">
  import type { UnitSummary } from '../../preload/contract';
  import { useStore } from '../store.svelte';

  let { unit }: { unit: UnitSummary } = $props();
  const { bridge } = useStore();
  // The unit is read once, since the click that leaves the field may also pick another unit.
  // svelte-ignore state_referenced_locally
  const { id: unitId, nickname: initial } = unit;
  let nickname = $state(initial);
</script>

<input
  aria-label="Nickname"
  placeholder="Nickname"
  bind:value={nickname}
  onchange={() => bridge.setNickname({ unitId, nickname })}
/>

<style>
  input {
    flex: 1 0 76px;
    width: 0;
    max-width: 220px;
    height: 24px;
    padding: 0 4px;
    border-color: transparent;
    background: none;
    font-weight: 600;
    text-overflow: ellipsis;
  }
  input::placeholder {
    font-weight: 400;
  }
  input:hover,
  input:focus {
    border-color: var(--control-edge);
    background: var(--surface);
    outline-offset: -1px;
  }
</style>
