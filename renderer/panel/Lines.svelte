<script lang="ts">
  import type { Snippet } from 'svelte';
  import Group from './Group.svelte';
  import type { GroupProps } from './props';

  let { controls, readings, operate, children }: GroupProps & { children: Snippet } = $props();
  const canDrive = $derived(controls.some(({ writes }) => writes.length > 0));
</script>

<Group title={canDrive ? 'Inputs and outputs' : 'Inputs'} {controls} {readings}>
  <ul>
    {#each controls as { id, writes } (id)}
      {@const value = readings[id]?.value}
      <li class="stack">
        <span class="row state">
          <span
            class="lamp"
            class:lit={value}
            class:unknown={value === undefined}
            aria-hidden="true"
          ></span>
          <b>{id}</b>
          <span class="muted">{value === undefined ? '?' : value ? 'high' : 'low'}</span>
        </span>
        {#each writes as command, level (command)}
          <button type="button" class="small" onclick={() => operate(command)}>
            {level ? 'High' : 'Low'} <code>{command}</code>
          </button>
        {/each}
      </li>
    {/each}
  </ul>
  {@render children()}
</Group>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 6px;
  }
  li {
    gap: 4px;
  }
  .state {
    gap: 5px;
  }
  .muted {
    font-size: 11px;
  }
  .lamp {
    flex: none;
    width: 14px;
    height: 14px;
    border-radius: 50%;
    background: var(--edge);
  }
  .lit {
    background: var(--good);
    box-shadow: 0 0 6px var(--good);
  }
  .unknown {
    border: 1px dashed var(--control-edge);
    background: none;
  }
</style>
