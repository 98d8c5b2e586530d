<script lang="ts">
  import type { RunSummary } from '../../preload/contract';
  import { formatCount } from '../shared/format';

  interface Props {
    verdict: NonNullable<RunSummary['verdict']> | 'done';
    isBrief?: boolean;
    /** Of its failed steps. */
    count?: number;
  }
  let { verdict, isBrief, count }: Props = $props();
  const [word, verb] = $derived(
    verdict === 'trouble' ? ['error', 'had an error'] : [verdict, verdict],
  );
</script>

<span class="badge {verdict}" title="The latest run of a script on this unit">
  {count ? formatCount(count) : ''}
  {isBrief ? word : `Last run ${verb}`}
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
