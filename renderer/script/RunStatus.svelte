<script lang="ts">
  import type { ReportRequest, RunView } from '../../preload/contract';
  import { useStore } from '../store.svelte';
  import Failures from './Failures.svelte';
  import Verdict from './Verdict.svelte';
  import { formatElapsed } from './wording';

  const STATES = {
    running: 'Running',
    paused: 'Paused',
    finishing: 'Cleaning up',
    finished: '',
  };

  let { run, onsave }: { run: RunView; onsave: (request: ReportRequest) => void } = $props();
  const store = useStore();
  const { unitId } = store;
  const { failureCount, isRunning } = $derived({ ...store.state.selected?.run });
</script>

{#if !run.isOutdated}<Failures
    run={unitId}
    revision={[failureCount, isRunning, run.verdict && run.elapsedMs]}
  />{/if}
{#if !run.verdict}
  <div class="row bar">
    <b>{STATES[run.state]}</b>
    <progress class="grow" aria-label="Progress" value={run.fraction}></progress>
    <span class="muted clipped">{run.summary}</span>
    <span class="times">
      {formatElapsed(run.elapsedMs)} gone, {formatElapsed(run.leftMs + 999)} left
    </span>
  </div>
{:else if run.isOutdated}
  {@const summary = `This text has not been run. The last run, of ${run.name}: ${run.summary}`}
  <Verdict run={unitId} verdict={undefined} {summary} {onsave} />
{:else}
  <Verdict
    run={unitId}
    verdict={run.isUnchecked ? 'done' : run.verdict}
    summary={run.summary}
    {onsave}
  />
{/if}

<style>
  .bar {
    flex: none;
    gap: 10px;
    height: 25px;
    padding-bottom: 3px;
    white-space: nowrap;
  }
</style>
