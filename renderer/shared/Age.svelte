<script lang="ts">
  import { now } from './clock';
  import { formatAge } from './format';

  /** When a value was read; undefined if it is not known. */
  let { time }: { time: number | undefined } = $props();
</script>

<span class="age">{time === undefined ? 'not read' : formatAge(now() - time)}</span>

<style>
  .age {
    color: var(--muted);
    font-size: 11px;
    white-space: nowrap;
  }
</style>
