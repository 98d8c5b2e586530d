<script lang="ts">
  import type { RunSummary } from '../../preload/contract';

  let {
    verdict,
    isBrief,
  }: { verdict: NonNullable<RunSummary['verdict']> | 'done'; isBrief?: boolean } = $props();
  const word = $derived(verdict === 'trouble' ? 'aborted' : verdict);
</script>

<span class="badge {verdict}" title="The latest run of a script on this unit">
  {isBrief ? word : `Last run ${word}`}
</span>

<style>
  .badge {
    background: var(--error-wash);
    color: var(--error);
  }
  .passed,
  .done,
  .stopped {
    background: none;
    color: var(--muted);
  }
  .passed {
    color: var(--good);
  }
</style>
