<script lang="ts">
  import type { RunView } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import RecordsBar from './RecordsBar.svelte';
  import Run from './Run.svelte';
  import RunList from './RunList.svelte';

  let { onback }: { onback: () => void } = $props();
  const { bridge } = useStore();
  const task = new Task();
  let filter = $state('');
  let opened = $state.raw<{ run: string; view: RunView }>();
  /** The run that was clicked last, until it has been read from disk. */
  let opening = $state.raw<{ runId: string }>();
  let back: HTMLElement;

  async function open(runId: string): Promise<void> {
    const own = (opening = { runId });
    task.clear();
    const result = await bridge.readRun({ run: runId });
    if (opening !== own) return;
    opening = undefined;
    if (result.ok) opened = result.value && { run: runId, view: result.value };
    else task.problem = result.problem;
  }

  // The button that led here is gone, so the Back button takes the focus.
  $effect(() => {
    void opened;
    back.focus();
  });
</script>

<div class="row heading">
  <button type="button" bind:this={back} onclick={() => (opened ? (opened = undefined) : onback())}>
    <span aria-hidden="true">←</span>
    {opened ? 'Earlier Runs' : 'Editor'}
  </button>
  {#if !opened}<h2>Earlier runs</h2>{/if}
</div>

{#if opened}
  <Run {...opened} isAlone />
{:else}
  <RunList {task} bind:filter openingId={opening?.runId} onopen={open} />
  <RecordsBar {task} />
{/if}
<Alert problem={task.problem} />

<style>
  .heading {
    flex: none;
    gap: 10px;
  }
</style>
