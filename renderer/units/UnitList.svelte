<script lang="ts">
  import { moveWithArrows } from '../shared/arrow-keys';
  import type { Opener } from './opener.svelte';
  import type { Row } from './rows';
  import UnitRow from './UnitRow.svelte';

  let { rows, opener }: { rows: Row[]; opener: Opener } = $props();
  const pickedIndex = $derived(rows.findIndex(({ isPicked }) => isPicked));
  let list: HTMLElement;
  let height = $state(0);

  $effect(() => {
    // This also runs when the list shrinks, since the picked row must stay in sight.
    const row = height > 0 && list.children[pickedIndex]?.getBoundingClientRect();
    if (!row) return;
    const { top, bottom } = list.getBoundingClientRect();
    // scrollIntoView is avoided, because it also moves the place that the Tab key starts from.
    list.scrollTop += Math.min(row.top - top, 0) || Math.max(row.bottom - bottom, 0);
  });
</script>

<div
  class="list"
  role="listbox"
  aria-label="Attached units"
  style:--count={rows.length}
  bind:this={list}
  bind:clientHeight={height}
>
  {#each rows as row, i (row.key)}
    <div
      role="option"
      aria-selected={row.isPicked}
      tabindex={i === Math.max(pickedIndex, 0) ? 0 : -1}
      onclick={() => opener.pick(row)}
      ondblclick={() => opener.open(row)}
      onkeydown={(event) => {
        if (event.key === 'Enter') void opener.open(row);
        else if (event.key === ' ') opener.pick(row);
        else moveWithArrows(event);
      }}
    >
      <UnitRow {row} />
    </div>
  {/each}
</div>

<style>
  .list {
    --row: 38px;
    /* Up to eight rows are kept in sight, even if that pushes down what is below the list. */
    min-height: min(min(var(--count), 8) * var(--row) + 1px, max(100vh - 290px, 2 * var(--row)));
    overflow-y: auto;
    border-top: 1px solid var(--edge);
  }
  [role='option'] {
    height: var(--row);
    padding: 2px 10px;
    outline-offset: -2px;
    cursor: default;
    user-select: none;
  }
  [role='option']:hover {
    background: var(--well);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-wash);
    box-shadow: inset 3px 0 var(--accent);
  }
</style>
