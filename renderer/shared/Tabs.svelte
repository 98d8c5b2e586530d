<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { moveWithArrows } from './arrow-keys';

  interface Props {
    label: string;
    items: readonly Item[];
    isSelected: (item: Item) => boolean;
    onselect: (item: Item) => void;
    look: 'folder' | 'underline';
    children: Snippet<[Item]>;
  }
  let { label, items, isSelected, onselect, look, children }: Props = $props();

  const selectedIndex = $derived(items.findIndex(isSelected));
  let list: HTMLElement;
  let listWidth = $state(0);
  const widths = $state<number[]>([]);

  $effect(() => {
    // Also when a tab grows or the window shrinks, since the selected one must stay in sight.
    void [listWidth, ...widths];
    const tab = list.children[selectedIndex]?.getBoundingClientRect();
    const { left, right } = list.getBoundingClientRect();
    // Not scrollIntoView, which also moves the place that the Tab key starts from.
    if (tab) list.scrollLeft += Math.min(tab.left - left, 0) || Math.max(tab.right - right, 0);
  });
</script>

<div class={look} role="tablist" aria-label={label} bind:this={list} bind:clientWidth={listWidth}>
  {#each items as item, i (i)}
    <button
      type="button"
      role="tab"
      aria-selected={i === selectedIndex}
      tabindex={i === selectedIndex ? 0 : -1}
      onclick={() => onselect(item)}
      bind:clientWidth={widths[i]}
      onkeydown={moveWithArrows}
    >
      {@render children(item)}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 4px;
    min-width: 0;
    overflow-x: auto;
  }
  button {
    height: 32px;
    border-color: transparent;
    background: none;
    color: var(--muted);
    outline-offset: -2px;
  }
  [aria-selected='true'] {
    color: var(--text);
  }
  .underline button {
    border-width: 0 0 2px;
    border-radius: 0;
    font-weight: 500;
  }
  .underline [aria-selected='true'] {
    border-color: var(--accent);
  }
  /* Room for the scroll bar is kept, so that nothing moves when it appears. */
  .folder {
    height: 40px;
    margin-bottom: -8px;
  }
  .folder::-webkit-scrollbar {
    height: 8px;
  }
  .folder button {
    border-color: var(--edge);
  }
  .folder [aria-selected='true'] {
    border-color: var(--accent);
    background: var(--surface);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
</style>
