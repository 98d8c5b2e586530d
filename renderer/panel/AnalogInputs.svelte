<script lang="ts">
  import type { RangeChoice } from '../../preload/contract';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import Group from './Group.svelte';
  import { UNKNOWN, type GroupProps } from './props';

  let { controls, panel, task }: Omit<GroupProps, 'operate'> & { task: Task } = $props();
  const { bridge, unitId } = useStore();
  const chosen = $derived(panel.round.map(({ command }) => command));

  function choose(ranges: RangeChoice[], { fullScale, bipolar }: RangeChoice): void {
    const range = ranges.find(
      (range) => range.fullScale === fullScale && range.bipolar === bipolar,
    );
    if (range) void task.run(bridge.chooseRange({ unitId, command: range.command }));
  }
</script>

<Group title="Analog inputs" {controls} {panel}>
  {#each controls as { id, ranges } (id)}
    {@const current = ranges.find(({ command }) => chosen.includes(command))}
    {@const reading = panel.readings[id]}
    {@const { name, scale } = { ...panel.labels[id] }}
    {#if current}
      <div class="input" role="group" aria-label={id}>
        <span>{id}</span>
        {#if name || scale}
          <p class="row">
            <span class="clipped" title={name}>{name}</span>
            {#if reading?.scaled?.looksDisconnected}
              <b
                class="mono warning"
                title="Far below its scale, at {reading.scaled.text}. Check the sensor’s wiring."
              >
                looks disconnected
              </b>
            {:else if scale}
              <b class="mono" class:muted={!reading?.scaled}>{reading?.scaled?.text ?? UNKNOWN}</b>
            {/if}
          </p>
        {/if}
        <b
          class="mono volts"
          class:raw={scale}
          class:muted={!reading}
          class:warning={reading?.isOverRange}
          title={reading?.text}
        >
          {reading?.isOverRange ? 'over range' : (reading?.text ?? UNKNOWN)}
        </b>
        <select
          class="small"
          aria-label="Range of {id}"
          value={current.fullScale}
          onchange={({ currentTarget }) =>
            choose(ranges, { ...current, fullScale: currentTarget.value })}
        >
          {#each ranges.filter(({ bipolar }) => !bipolar) as { fullScale } (fullScale)}
            <option value={fullScale}>{fullScale}</option>
          {/each}
        </select>
        <select
          class="small"
          aria-label="Polarity of {id}"
          value={current.bipolar}
          onchange={() => choose(ranges, { ...current, bipolar: !current.bipolar })}
        >
          <option value={false}>unipolar</option>
          <option value={true}>bipolar</option>
        </select>
        <code class="muted">{current.command}</code>
      </div>
    {/if}
  {/each}
</Group>

<style>
  .input {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) 88px auto auto;
    align-items: center;
    gap: 0 6px;
  }
  b {
    font-size: 14px;
    text-align: right;
    white-space: nowrap;
  }
  .volts {
    grid-column: 2;
  }
  .raw {
    color: var(--muted);
    font-size: 12px;
    font-weight: 400;
  }
  .warning {
    color: var(--warning);
  }
  code {
    font-size: 11px;
  }
  p {
    grid-column: 2 / -1;
    align-items: baseline;
  }
</style>
