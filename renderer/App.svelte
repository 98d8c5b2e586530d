<script lang="ts">
  import Splitter from './layout/Splitter.svelte';
  import ViewBar from './layout/ViewBar.svelte';
  import OperatorQuestions from './script/OperatorQuestions.svelte';
  import PressGuard from './shared/PressGuard.svelte';
  import ActivityBar from './stopping/ActivityBar.svelte';
  import Question from './stopping/Question.svelte';
  import { provideStore, type Store } from './store.svelte';
  import Sidebar from './units/Sidebar.svelte';
  import UnitHeader from './units/UnitHeader.svelte';
  import Workspace from './Workspace.svelte';

  const SIDEBAR = { min: 220, usual: 264, max: 480 };

  let { store }: { store: Store } = $props();
  // svelte-ignore state_referenced_locally
  const { sidebar } = provideStore(store);
  const unit = $derived(store.state.selected);
  const width = $derived(sidebar.size ?? SIDEBAR.usual);
  let actualWidth = $state(0);
</script>

<PressGuard />

<svelte:head>
  <title>{unit ? `${unit.name} – ADU Console` : 'ADU Console'}</title>
</svelte:head>

<div class="app">
  <div class="panes">
    <aside aria-label="Units" class:floating={sidebar.isCramped}>
      <!-- The side bar is hidden rather than removed, since the menu's Open uses its fields. -->
      <div
        class="side"
        hidden={sidebar.isFolded}
        style:width="{width}px"
        bind:offsetWidth={actualWidth}
      >
        <Sidebar />
      </div>
      {#if !sidebar.isCramped}
        <Splitter
          label="Side bar width"
          pane={sidebar}
          side="left"
          actual={actualWidth}
          min={SIDEBAR.min}
          max={SIDEBAR.max}
        />
      {/if}
    </aside>
    <main>
      <UnitHeader />
      <ViewBar />
      <!-- Nothing typed or shown for one unit may carry over to the next. -->
      {#key store.unitId}<Workspace />{/key}
    </main>
  </div>
  <OperatorQuestions />
  <ActivityBar />
</div>
<Question />

<style>
  .app {
    display: grid;
    grid-template: minmax(0, 1fr) auto auto / minmax(0, 1fr);
    height: 100vh;
    overflow: clip;
  }
  .panes {
    position: relative;
    display: flex;
  }
  aside {
    display: flex;
  }
  .side {
    max-width: max(220px, 100vw - 540px);
    overflow-y: auto;
    border-right: 1px solid var(--edge);
    background: var(--surface);
  }
  /* A floating side bar covers the view, but not the header with its Stop All. */
  .floating {
    position: absolute;
    z-index: 5;
    inset: var(--header) auto 0 0;
    box-shadow: 0 4px 16px #0005;
  }
  .floating .side {
    max-width: min(264px, 100vw - 72px);
    border-top: 1px solid var(--edge);
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    padding-right: 8px;
  }
  .floating + main {
    padding-left: 8px;
  }
</style>
