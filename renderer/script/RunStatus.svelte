<script lang="ts">
  import type { ReportFormat, RunView } from '../../preload/contract';
  import Verdict from './Verdict.svelte';
  import { formatElapsed } from './wording';

  const STATES = {
    running: 'Running',
    paused: 'Paused',
    finishing: 'Cleaning up',
    finished: '',
  };

  let { run, onsave }: { run: RunView; onsave: (format: ReportFormat) => void } = $props();
</script>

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
  <Verdict verdict={undefined} {summary} {onsave} />
{:else}
  <Verdict verdict={run.isUnchecked ? 'done' : run.verdict} summary={run.summary} {onsave} />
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
