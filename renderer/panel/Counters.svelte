<script lang="ts">
  import Group from './Group.svelte';
  import { UNKNOWN, type GroupProps } from './props';

  let { controls, panel, operate }: GroupProps = $props();
</script>

<Group title="Counters" {controls} {panel}>
  {#each controls as { id, label, clear } (id)}
    {@const reading = panel.readings[id]}
    {@const { name, scale } = { ...panel.labels[id] }}
    <div class="counter" role="group" aria-label="Counter {label}">
      <span class="clipped" title="C{label} {name ?? ''}">
        <span class:muted={name}>C{label}</span>
        {name}
      </span>
      <b class="mono" class:muted={!reading}>{reading?.text ?? UNKNOWN}</b>
      <span class="mono muted rate">
        {reading?.rateText}
      </span>
      <button type="button" class="small" onclick={() => operate(clear)}>
        Clear <code>{clear}</code>
      </button>
      {#if scale}
        <b class="mono scaled">{reading?.scaled?.text ?? UNKNOWN}</b>
        <span class="mono muted scaled-rate">{reading?.scaled?.rate}</span>
      {/if}
    </div>
  {/each}
</Group>

<style>
  .counter {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto 58px auto;
    align-items: center;
    gap: 0 8px;
  }
  b {
    font-size: 14px;
    text-align: right;
  }
  .rate,
  .scaled-rate {
    font-size: 11px;
    white-space: nowrap;
  }
  .scaled {
    grid-column: 1 / 3;
  }
  .scaled-rate {
    grid-column: 3 / 5;
  }
  button {
    border-color: var(--edge);
  }
</style>
