<script lang="ts">
  import type { ModelDescription, SelectedUnit } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import Controls from './Controls.svelte';
  import FirstRead from './FirstRead.svelte';
  import LiveBar from './LiveBar.svelte';
  import LiveRemark from './LiveRemark.svelte';
  import Names from './Names.svelte';
  import Timeline from './timeline/Timeline.svelte';
  import Watched from './Watched.svelte';

  let { unit, model }: { unit: SelectedUnit; model: ModelDescription } = $props();
  const store = useStore();
  const { bridge, unitId } = store;
  const drafts = store.draftsOf(unitId);
  const task = new Task();
  const panel = $derived(unit.panel);
  const isUnread = $derived(panel.nextSampleId === 0);
  let sheet = $state<'names' | 'watched' | undefined>(drafts.names && 'names');

  $effect(() => {
    if (sheet !== 'names') drafts.names = undefined;
  });

  const refresh = (): unknown => task.run(bridge.refresh({ unitId }));
</script>

<div class="panel stack">
  <LiveBar {panel} {task} {refresh} bind:sheet />

  {#if sheet === 'names'}
    <Names controls={model.controls} labels={panel.labels} onclose={() => (sheet = undefined)} />
  {:else}
    <div class="columns">
      <div class="stack side">
        {#if sheet === 'watched'}
          <Watched controls={model.controls} {panel} onclose={() => (sheet = undefined)} />
        {:else}
          <Controls {model} {panel} {task} />
        {/if}
      </div>
      {#if isUnread}
        <FirstRead {panel} {refresh} />
      {:else}
        <Timeline {panel} />
      {/if}
    </div>
  {/if}
  <LiveRemark live={panel.live} watchdogMs={unit.watchdog.armedMs} />
  <Alert problem={task.problem ?? panel.live.problem} />
</div>

<style>
  .panel {
    flex: 1;
    min-height: 0;
    container: panel / inline-size;
  }
  .columns {
    display: grid;
    flex: 1;
    grid-auto-rows: max-content;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap);
    min-height: 64px;
    overflow-y: auto;
    /* The gutter keeps the switches from moving when a message below makes the controls scroll. */
    scrollbar-gutter: stable;
  }
  @container (min-width: 700px) {
    .columns {
      grid-template: minmax(0, 1fr) / clamp(410px, 36%, 560px) minmax(0, 1fr);
      gap: 2px;
      scrollbar-gutter: auto;
    }
    .side {
      overflow-y: auto;
      scrollbar-gutter: stable;
    }
    /* Only the controls decide the height. The timeline beside them adapts to it. */
    .side + :global(*) {
      contain: size;
    }
  }
</style>
