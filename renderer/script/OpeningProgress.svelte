<!-- Shows, in a run's row of the list, how much of the run has been read from disk. -->
<script lang="ts">
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';

  const POLL_MS = 150;

  let polls = $state(0);
  const fraction = query(
    useStore().bridge.readOpeningProgress,
    () => ({}),
    () => polls,
  );

  $effect(() => {
    const timer = setInterval(() => polls++, POLL_MS);
    return () => clearInterval(timer);
  });
</script>

<span class="row">
  Opening…
  <progress class="grow" aria-label="Opening" value={fraction.current ?? 0}></progress>
</span>

<style>
  .row {
    flex-wrap: nowrap;
    min-width: 0;
  }
</style>
