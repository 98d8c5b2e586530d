<!-- The levels of a unit's digital input lines. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Group from './Group.svelte';
  import { UNKNOWN, type GroupProps } from './props';

  let { controls, panel, children }: Omit<GroupProps, 'operate'> & { children: Snippet } = $props();
</script>

<Group title="Inputs" {controls} {panel}>
  <ul>
    {#each controls as { id } (id)}
      {@const value = panel.readings[id]?.value}
      {@const name = panel.labels[id]?.name}
      <li class="stack">
        {#if name}<span class="name clipped" title={name}>{name}</span>{/if}
        <span class="row state">
          <b>{id}</b>
          <span class="level" class:high={value} class:unknown={value === undefined}>
            {value === undefined ? UNKNOWN : value ? 'high' : 'low'}
          </span>
        </span>
      </li>
    {/each}
  </ul>
  {@render children()}
</Group>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 2px 4px;
  }
  li {
    justify-content: end;
    gap: 0;
  }
  b {
    font-weight: 600;
  }
  .name {
    height: 16px;
    font-size: 12px;
    line-height: 14px;
  }
  .state {
    gap: 4px;
  }
  /* A level is a flat tag, so that it is not taken for something to press. */
  .level {
    width: 34px;
    border-radius: 2px;
    background: var(--well);
    color: var(--muted);
    font: 11px/16px var(--mono);
    text-align: center;
  }
  .high {
    background: var(--good);
    color: var(--surface);
    font-weight: 700;
  }
  .unknown {
    background: none;
  }
</style>
