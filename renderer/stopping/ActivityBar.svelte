<!-- Lists everything that is running, on every unit. The columns are fixed, so no Stop moves. -->
<script lang="ts">
  import { useStore } from '../store.svelte';
  import ActivityItem from './ActivityItem.svelte';

  const store = useStore();
  const { units, isQuitting } = $derived(store.state);
  // Activities that switch relays come first, so that they stay in sight when not all fit.
  const running = $derived(
    units
      .flatMap((unit) => unit.activities.map((activity) => ({ unit, activity })))
      .toSorted((a, b) => Number(b.activity.isDriving) - Number(a.activity.isDriving)),
  );

  /** An activity that ends leaves a gap, so that no other Stop slides under the pointer. */
  let places = $state.raw<number[]>([]);
  let bar = $state<HTMLElement>();
  const closeGaps = (): void => void (places = running.map(({ activity }) => activity.id));

  $effect.pre(() => {
    if (running.some(({ activity }) => !places.includes(activity.id))) closeGaps();
  });
</script>

<svelte:window onclick={(event) => bar && !event.composedPath().includes(bar) && closeGaps()} />

{#if running.length > 0}
  <section aria-label="Running" bind:this={bar}>
    {#if isQuitting}<p class="remark" role="status">Quitting as soon as this has ended.</p>{/if}
    {#each places as id (id)}
      {@const item = running.find(({ activity }) => activity.id === id)}
      {#if item}
        <ActivityItem {...item} namesUnit={units.length > 1 || item.unit.id !== store.unitId} />
      {:else}
        <span class="gap"></span>
      {/if}
    {/each}
  </section>
{/if}

<style>
  section {
    display: grid;
    grid-auto-rows: max-content;
    grid-template-columns: repeat(auto-fit, minmax(min(360px, 100%), 1fr));
    gap: 3px;
    max-height: clamp(33px, 16vh, 120px);
    padding: 3px;
    overflow-y: auto;
    border-top: 1px solid var(--edge);
    background: var(--surface);
    font-size: 12px;
  }
  .gap {
    height: 26px;
  }
  p {
    grid-column: 1 / -1;
  }
</style>
