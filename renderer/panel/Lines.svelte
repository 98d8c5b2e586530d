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
          <span
            class="lamp"
            class:lit={value}
            class:unknown={value === undefined}
            aria-hidden="true"
          ></span>
          <b>{id}</b>
          <span class="muted">{value === undefined ? UNKNOWN : value ? 'high' : 'low'}</span>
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
  .muted {
    font-size: 11px;
  }
  .lamp {
    flex: none;
    width: 12px;
    height: 12px;
    border-radius: 50%;
    border: 1.5px solid var(--control-edge);
  }
  .lit {
    border-color: var(--good);
    background: var(--good);
  }
  .unknown {
    border: 1px dotted var(--control-edge);
  }
</style>
