<!-- The views' tabs, the latest run's verdict, and the buttons that fold the panes. -->
<script lang="ts">
  import { moveWithArrows } from '../shared/arrow-keys';
  import { useStore } from '../store.svelte';
  import Verdict from '../units/Verdict.svelte';
  import FoldButton from './FoldButton.svelte';

  const store = useStore();
  const verdict = $derived(store.state.selected?.run.verdict);
</script>

<div class="row bar">
  <div class="tabs" role="tablist" aria-label="Views">
    {#each store.state.views as view (view)}
      <button
        type="button"
        role="tab"
        aria-selected={view === store.view}
        tabindex={view === store.view ? 0 : -1}
        onclick={() => (store.view = view)}
        onkeydown={moveWithArrows}
      >
        {view}
      </button>
    {/each}
  </div>
  <span class="grow verdict">
    {#if verdict && store.view !== 'Script'}<Verdict
        kind={verdict.kind}
        text="Last run {verdict.word.toLowerCase()}"
      />{/if}
  </span>
  {#if store.state.selected?.status === 'open'}
    <button type="button" class="small quiet test" onclick={() => store.obey('script:test')}>
      Test This Unit…
    </button>
  {/if}
  <FoldButton label="Side Bar" pane={store.sidebar} side="left" />
  <FoldButton label="Log" pane={store.log} side="bottom" />
</div>

<style>
  .bar {
    flex: none;
    gap: 0;
    margin-bottom: var(--gap);
    box-shadow: inset 0 -1px var(--edge);
    container-type: inline-size;
  }
  .tabs {
    display: flex;
  }
  [role='tab'] {
    height: var(--field);
    padding: 0 min(12px, 1.6vw);
    border-width: 0 0 2px;
    border-color: transparent;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-weight: 500;
    outline-offset: -2px;
  }
  [role='tab'][aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }
  .verdict {
    display: flex;
    justify-content: safe flex-end;
    margin-right: 6px;
    overflow: hidden;
  }
  .verdict > :global(*) {
    flex-shrink: 1;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  /* A narrow bar drops Test This Unit, which the Unit menu also has. */
  @container (width < 500px) {
    .test {
      display: none;
    }
  }
</style>
