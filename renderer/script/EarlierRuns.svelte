<script lang="ts">
  import type { KeptRunView } from '../../preload/contract';
  import { formatDate } from '../log/dates';
  import Alert from '../shared/Alert.svelte';
  import { formatTime } from '../shared/format';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import KeptRun from './KeptRun.svelte';
  import RecordsBar from './RecordsBar.svelte';
  import RunList from './RunList.svelte';
  import { formatElapsed } from './wording';

  let { onback }: { onback: () => void } = $props();
  const { bridge } = useStore();
  const task = new Task();
  let opened = $state.raw<KeptRunView>();
  /** The last click, until its run has been read. */
  let opening = $state.raw<{ runId: string }>();
  let back: HTMLElement;

  async function open(runId: string): Promise<void> {
    const own = (opening = { runId });
    task.clear();
    const result = await bridge.openKeptRun({ runId });
    if (opening !== own) return;
    opening = undefined;
    if (result.ok) opened = result.value;
    else task.problem = result.problem;
  }

  // The button that led here is gone, and the focus would go with it.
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
  {#if opened}
    {@const { name, unit, startedAt, durationMs } = opened}
    <h2 class="clipped">{name}</h2>
    <span class="muted about">
      {formatDate(startedAt)}
      {formatTime(startedAt).slice(0, 8)}, for {formatElapsed(durationMs)}, on {unit}
    </span>
  {:else}
    <h2>Earlier runs</h2>
  {/if}
</div>

{#if opened}
  <KeptRun run={opened} {task} />
{:else}
  <RunList {task} openingId={opening?.runId} onopen={open} />
  <RecordsBar {task} />
{/if}
<Alert problem={task.problem} />

<style>
  .heading {
    flex: none;
    gap: 10px;
  }
  .about {
    flex: 1 0 40%;
    font-size: 12px;
    line-height: 14px;
  }
</style>
