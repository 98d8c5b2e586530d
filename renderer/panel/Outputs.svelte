<!-- Sets the direction of each line that can be an output, and drives it high or low. -->
<script lang="ts">
  import type { Control } from '../../preload/contract';
  import type { GroupProps } from './props';

  interface Props extends Pick<GroupProps, 'operate'> {
    control: Control;
    lines: Control[];
    lastSent: number | undefined;
  }
  let { control, lines, lastSent, operate }: Props = $props();

  // This is derived separately so that only a new value resets the choice, not every new state.
  const startingPoint = $derived(lastSent ?? control.writes.length - 1);
  /** The directions to send, with a set bit for an input. One command sets every line. */
  let chosen = $derived(startingPoint);
  const command = $derived(control.writes[chosen]);
</script>

<details>
  <summary>Use as outputs</summary>
  <div class="choices">
    {#each lines as { id, writes }, bit (id)}
      <div class="stack">
        <select
          class="small"
          aria-label="Direction of {id}"
          value={(chosen >> bit) & 1}
          onchange={() => (chosen ^= 1 << bit)}
        >
          <option value={1}>input</option>
          <option value={0}>output</option>
        </select>
        {#each writes as command, level (command)}
          <button type="button" class="small level" onclick={() => operate(command)}>
            {level ? 'High' : 'Low'} <code>{command}</code>
          </button>
        {/each}
      </div>
    {/each}
  </div>
  <div class="row">
    <button type="button" class="small" onclick={() => operate(command)}>
      Set Directions <code>{command}</code>
    </button>
    <span class="muted">
      Not readable.
      {lastSent === undefined ? 'None sent yet.' : `Last sent: ${control.writes[lastSent]}.`}
    </span>
  </div>
</details>

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 4px;
    margin: 3px 0;
  }
  .stack {
    gap: 2px;
  }
  .level {
    border-color: var(--edge);
  }
  summary {
    font-size: 12px;
    cursor: pointer;
  }
  .muted {
    font-size: 11px;
    line-height: 13px;
  }
</style>
