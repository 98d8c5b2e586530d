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
  const { failureCount, isRunning, question } = $derived({ ...store.state.selected?.run });
  /** Tells apart two runs so short that neither was seen going. */
  const ending = $derived(run.verdict && run.elapsedMs);
</script>

{#if !run.isOutdated}
  <Failures run={unitId} revision={[failureCount, isRunning, ending]} />
{/if}
{#if !run.verdict}
  <div class="row bar">
    <b>{question ? 'Waiting for an answer' : STATES[run.state]}</b>
    <progress class="grow" aria-label="Progress" value={run.fraction}></progress>
    <span class="muted clipped">{run.summary}</span>
    <span class="times">
      {formatElapsed(run.elapsedMs)} gone{question
        ? ''
        : `, ${formatElapsed(run.leftMs + 999)} left`}
    </span>
  </div>
{:else}
  {@const verdict = run.isUnchecked ? 'done' : run.verdict}
  {@const prefix = run.isOutdated
    ? `This text has not been run. The last run, of ${run.name}: `
    : ''}
  {#key ending}
    <Verdict
      run={unitId}
      verdict={run.isOutdated ? undefined : verdict}
      summary={prefix + run.summary}
      {onsave}
    />
  {/key}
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
