<script lang="ts">
  import Group from './Group.svelte';
  import { UNKNOWN, type GroupProps } from './props';

  let { controls, panel, operate }: GroupProps = $props();
</script>

<Group title="Counters" {controls} {panel}>
  <div class="counters">
    {#each controls as { id, label, clear } (id)}
      {@const reading = panel.readings[id]}
      {@const { name, scale } = { ...panel.labels[id] }}
      <div class="counter" role="group" aria-label="Counter {label}">
        <span title="Counter {label}">{id}</span>
        {#if name || scale}
          <p class="row wrap">
            {#if name}<span class="clipped" title={name}>{name}</span>{/if}
            {#if scale}
              <b class="mono">{reading?.scaled?.text ?? UNKNOWN}</b>
              <span class="mono rate clipped">{reading?.scaled?.rate}</span>
            {/if}
          </p>
        {/if}
        <b class="mono count" class:raw={scale} class:muted={!reading}>
          {reading?.text ?? UNKNOWN}
        </b>
        <span class="mono muted rate">{reading?.rateText}</span>
        <button
          type="button"
          class="small"
          aria-label="Clear {clear}"
          title="Sends {clear}"
          onclick={() => operate(clear)}
        >
          Clear
        </button>
      </div>
    {/each}
  </div>
</Group>

<style>
  .counters {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(182px, 1fr));
    gap: 3px 12px;
    overflow: clip;
    overflow-clip-margin: 4px;
  }
  .counter {
    position: relative;
    display: grid;
    align-content: start;
    grid-template-columns: auto 1fr minmax(58px, auto) auto;
    align-items: baseline;
    gap: 0 4px;
  }
  /*
   * A rule between counters keeps a Clear from being taken for the next counter's. The rule before
   * the first column is clipped.
   */
  .counter::before {
    content: '';
    position: absolute;
    inset: -2px auto -1px -6px;
    border-left: 1px solid var(--edge);
  }
  b {
    font-size: 14px;
    text-align: right;
    white-space: nowrap;
  }
  .count {
    grid-column: 2;
  }
  .raw {
    color: var(--muted);
    font-size: 12px;
    font-weight: 400;
  }
  .rate {
    padding-left: 4px;
    font-size: 11px;
    white-space: nowrap;
  }
  p {
    grid-column: 2 / -1;
    contain: inline-size;
    align-items: baseline;
    gap: 0 4px;
  }
  button {
    padding: 0 4px;
    border-color: var(--edge);
  }
</style>
