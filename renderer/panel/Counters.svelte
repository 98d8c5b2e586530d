<script lang="ts">
  import Group from './Group.svelte';
  import type { GroupProps } from './props';

  let { controls, readings, operate }: GroupProps = $props();
  const formatRate = (rate: number): string => `${rate.toFixed(rate < 100 ? 1 : 0)}/s`;
</script>

<Group title="Counters" {controls} {readings}>
  {#each controls as { id, label, clear } (id)}
    {@const reading = readings[id]}
    <div class="row" role="group" aria-label="Counter {label}">
      <span class="grow clipped">{label}</span>
      <b class="mono">{reading?.text ?? '?'}</b>
      <span class="mono muted rate">
        {reading?.rate === undefined ? '' : formatRate(reading.rate)}
      </span>
      <button type="button" class="small" onclick={() => operate(clear)}>
        Clear <code>{clear}</code>
      </button>
    </div>
  {/each}
</Group>

<style>
  b {
    font-size: 15px;
  }
  .rate {
    width: 9ch;
    font-size: 12px;
    text-align: right;
  }
</style>
