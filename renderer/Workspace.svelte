<!-- The picked unit's part of the window: the chosen view, its messages and its log. -->
<script lang="ts">
  import { innerHeight } from 'svelte/reactivity/window';
  import ConsoleView from './console/ConsoleView.svelte';
  import Splitter from './layout/Splitter.svelte';
  import LogPanel from './log/LogPanel.svelte';
  import { query } from './shared/query.svelte';
  import OffReports from './stopping/OffReports.svelte';
  import { useStore } from './store.svelte';
  import DelayedCommands from './units/DelayedCommands.svelte';
  import Notices from './units/Notices.svelte';

  const MIN_LOG_HEIGHT = 90;
  /** The height in pixels that the header, the tabs and the Device Pipe need. */
  const ABOVE_LOG = 220;

  const store = useStore();
  const { log } = store;
  const unit = $derived(store.state.selected);
  const description = query(store.bridge.describeModel, () => store.state.model);
  const model = $derived(description.current);
  let actual = $state(0);
  /** The Console needs little room, so the log takes the rest unless the user has resized it. */
  const isLogFilling = $derived(store.view === 'Console' && !log.size && !log.isFolded);
</script>

<!-- Only the Console is loaded at launch. -->
<div
  class="view stack"
  class:fitted={isLogFilling}
  class:roomy={store.view === 'Panel' && !log.size}
  role="tabpanel"
  aria-label={store.view}
>
  {#if store.view === 'Console'}
    <ConsoleView {model} />
  {:else if store.view === 'Script'}
    {#await import('./script/ScriptView.svelte') then { default: ScriptView }}
      <ScriptView />
    {/await}
  {:else if store.view === 'Reference'}
    {#await import('./reference/ReferenceView.svelte') then { default: ReferenceView }}
      <ReferenceView />
    {/await}
  {:else if !unit}
    <p class="card empty">Connect to a unit to use its {store.view.toLowerCase()}.</p>
  {:else if model && store.view === 'Panel'}
    {#await import('./panel/PanelView.svelte') then { default: PanelView }}
      <PanelView {unit} {model} />
    {/await}
  {:else if model}
    {#await import('./stream/StreamView.svelte') then { default: StreamView }}
      <StreamView {unit} {model} />
    {/await}
  {/if}
</div>

<!-- Messages come and go below the controls, so that no control moves under the pointer. -->
<div class="messages stack">
  <OffReports />
  <Notices />
  <DelayedCommands />
</div>

<Splitter
  label="Log height"
  pane={log}
  side="bottom"
  {actual}
  min={MIN_LOG_HEIGHT}
  max={Math.max((innerHeight.current ?? 0) - ABOVE_LOG, MIN_LOG_HEIGHT)}
/>
<!-- The log is hidden rather than removed, so that it keeps its filter. -->
<div
  class="log"
  hidden={log.isFolded}
  class:filling={isLogFilling}
  style:flex-basis={log.size && `${log.size}px`}
  bind:offsetHeight={actual}
>
  <LogPanel />
</div>

<style>
  /*
   * In a low window the view shrinks first, down to the Device Pipe, then the log, then the
   * messages.
   */
  .view {
    flex: 1 0 0;
    min-height: min(128px, 37vh);
    overflow-y: auto;
  }
  .fitted {
    flex: 0 10000 auto;
  }
  /* The Panel's controls have the room that they need before the log has its usual share. */
  .roomy {
    flex: 1 1000 auto;
  }
  .messages {
    flex: 0 1 auto;
    gap: 4px;
    max-height: 30vh;
    overflow-y: auto;
  }
  .messages:has(> :global(*)) {
    margin-top: var(--gap);
  }
  .log {
    display: flex;
    flex: 0 1e10 20vh;
    flex-direction: column;
    min-height: min(90px, 15vh);
    margin-bottom: var(--gap);
  }
  .log[hidden] {
    display: none;
  }
  .filling {
    flex: 1 100 max(90px, 18vh);
  }
  .log > :global(*) {
    flex: 1;
    min-height: 0;
  }
</style>
