<script lang="ts">
  import type { PanelView } from '../../preload/contract';
  import { formatDuration } from '../shared/format';

  let { panel }: { panel: PanelView } = $props();
  const { live, watchdogMs } = $derived(panel);
</script>

{#if live.isOn && !live.isHeld && watchdogMs}
  <p class="remark" role="status">
    {live.periodMs < watchdogMs
      ? 'The watchdog is armed, but polling feeds it: it will not fire while Live is on.'
      : `The watchdog is armed. Polling feeds it, but only every ${formatDuration(live.periodMs)}, so it may fire in between.`}
  </p>
{/if}
