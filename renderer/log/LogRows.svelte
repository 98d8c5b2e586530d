<!-- Draws only the rows in view, which it asks the main process for. -->
<script lang="ts">
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';
  import LogLine from './LogLine.svelte';

  const LINE_HEIGHT = 20;
  const SPARE_ROWS = 8;

  interface Props {
    /** The log's revision, or undefined when no unit has been opened. */
    revision: number | undefined;
    filter: string;
    showsHex: boolean;
  }
  let { revision, filter, showsHex }: Props = $props();
  const { bridge, unitId } = useStore();

  let viewport: HTMLElement;
  let viewportHeight = $state(0);
  /** The first row in view, or undefined while the view follows the newest entry. */
  let topRow = $state<number>();
  const rowHeight = $derived(showsHex ? 2 * LINE_HEIGHT : LINE_HEIGHT);
  const count = $derived(Math.ceil(viewportHeight / rowHeight) + 2 * SPARE_ROWS);
  const start = $derived(topRow === undefined ? undefined : Math.max(topRow - SPARE_ROWS, 0));
  const page = query(
    bridge.readLog,
    () => (revision === undefined ? undefined : { unitId, filter, count, start }),
    () => revision,
  );
  const { total = 0, shifted = 0, start: offset = 0, rows = [] } = $derived({ ...page.current });

  /**
   * Where this component last scrolled to. That scroll's event comes a frame late, when the box may
   * have shrunk, and must not be taken for the user scrolling away from the end.
   */
  let followedTo: number | undefined;
  function onscroll({ currentTarget }: { currentTarget: HTMLElement }): void {
    // The event can come just after a change of unit has removed the log, and emptied `viewport`.
    const { scrollHeight, scrollTop, clientHeight } = currentTarget;
    const below = scrollHeight - scrollTop - Math.max(clientHeight, viewportHeight);
    if (scrollTop !== followedTo) followedTo = undefined;
    const isAtEnd = scrollTop === followedTo || below < LINE_HEIGHT / 2;
    topRow = isAtEnd ? undefined : Math.floor(scrollTop / rowHeight);
  }

  let before = { shifted: 0, rowHeight: LINE_HEIGHT, filter: '' };
  $effect(() => {
    if (filter !== before.filter) topRow = undefined;
    if (topRow === undefined) {
      viewport.scrollTop = total * rowHeight + viewportHeight;
      followedTo = viewport.scrollTop;
    } else if (shifted !== before.shifted || rowHeight !== before.rowHeight) {
      // Keeps the same rows in view as older ones are dropped or the rows change height.
      viewport.scrollTop = (topRow - (shifted - before.shifted)) * rowHeight;
    }
    before = { shifted, rowHeight, filter };
  });
</script>

<!-- The pipes announce replies, so the log does not. It takes the focus for scrolling by key. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="viewport"
  role="log"
  aria-label="Log entries"
  aria-live="off"
  tabindex="0"
  bind:this={viewport}
  bind:clientHeight={viewportHeight}
  {onscroll}
>
  <div style:height="{total * rowHeight}px" style:padding-top="{offset * rowHeight}px">
    {#each rows as row, i (offset + shifted + i)}
      <LogLine {row} height={rowHeight} {showsHex} />
    {/each}
  </div>
  {#if total === 0}
    <p class="empty">
      {#if revision === undefined}Connect to a unit to see its log, earlier entries included.
      {:else if filter.trim()}No entry matches the filter.
      {:else}Everything sent and received appears here.{/if}
    </p>
  {/if}
</div>

<style>
  .viewport {
    flex: 1;
    overflow: auto;
    overflow-anchor: none;
    contain: strict;
    outline-offset: -2px;
    font-size: 12px;
    line-height: 20px;
  }
  .empty {
    padding: 10px;
  }
</style>
