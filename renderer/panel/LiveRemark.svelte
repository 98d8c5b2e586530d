<!-- Warns that Live's polling feeds an armed watchdog. -->
<script lang="ts">
  import type { PanelView } from '../../preload/contract';
  import { formatDuration } from '../shared/format';

  let { live, watchdogMs }: { live: PanelView['live']; watchdogMs: number } = $props();
</script>

{#if live.isOn && !live.isHeld && watchdogMs}
  <p class="remark" role="status">
    {live.intervalMs < watchdogMs
      ? 'The watchdog is armed, but polling feeds it: it will not fire while Live is on.'
      : `The watchdog is armed. Polling feeds it, but only every ${formatDuration(live.intervalMs)}, so it may fire in between.`}
  </p>
{/if}
