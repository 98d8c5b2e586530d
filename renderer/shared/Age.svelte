<!-- Says how long ago a value was read, as in "20 s ago", and keeps that up to date. -->
<script lang="ts">
  import { useStore } from '../store.svelte';
  import { describeAge } from './age';

  /** When a value was read, on the main process's clock; undefined if it is not known. */
  let { readAt }: { readAt: number | undefined } = $props();
  const store = useStore();
  // This is derived separately so that only a new reading restarts the timer, not every new state.
  const since = $derived(readAt);
  let ticks = $state(0);

  const age = $derived.by(() => {
    void ticks;
    return since === undefined ? undefined : describeAge(store.now() - since);
  });
  $effect(() => {
    if (!age) return;
    const timer = setTimeout(() => ticks++, age.holdsForMs);
    return () => clearTimeout(timer);
  });
</script>

<span class="age">{age?.text ?? 'not read'}</span>

<style>
  .age {
    color: var(--muted);
    font-size: 11px;
    white-space: nowrap;
  }
</style>
