<!-- The edge between the view and a pane. A double click gives the pane its usual size again. -->
<script lang="ts">
  import type { Pane } from './pane.svelte';

  const STEP = 20;

  interface Props {
    label: string;
    pane: Pane;
    side: 'left' | 'bottom';
    /** The pane's size on screen, which in a small window may be less than was asked for. */
    actual: number;
    min: number;
    max: number;
  }
  let { label, pane, side, actual, min, max }: Props = $props();
  const shown = $derived(pane.isFolded ? 0 : actual);
  let dragStart: { at: number; shown: number; size?: number } | undefined;

  const positionOf = (event: PointerEvent): number =>
    side === 'left' ? event.clientX : -event.clientY;
  const clamp = (size: number): number => Math.round(Math.max(Math.min(size, max), min));

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    dragStart = { at: positionOf(event), shown, size: pane.size };
  }

  function onpointermove(event: PointerEvent): void {
    if (!dragStart) return;
    const wanted = dragStart.shown + positionOf(event) - dragStart.at;
    pane.fold(wanted < min / 2);
    pane.size = pane.isFolded ? dragStart.size : clamp(wanted);
  }

  function resize(size: number | undefined): void {
    dragStart = undefined;
    pane.size = size;
    pane.remember();
  }

  function onkeydown(event: KeyboardEvent): void {
    const [less, more] = side === 'left' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowDown', 'ArrowUp'];
    const sizes = { [less]: shown - STEP, [more]: shown + STEP, Home: min, End: max };
    const size = sizes[event.key];
    if (event.key === 'Enter' || (event.key === more && pane.isFolded)) pane.fold();
    else if (size === undefined) return;
    else if (!pane.isFolded) resize(clamp(size));
    event.preventDefault();
  }
</script>

<!-- A separator that takes the focus is an interactive widget, though Svelte does not know it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class={side}
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-orientation={side === 'left' ? 'vertical' : 'horizontal'}
  aria-valuenow={shown}
  aria-valuemin={0}
  aria-valuemax={max}
  {onpointerdown}
  {onpointermove}
  onlostpointercapture={() => resize(pane.size)}
  ondblclick={() => resize(undefined)}
  {onkeydown}
></div>

<style>
  div {
    display: grid;
    flex: none;
    place-content: center;
    outline-offset: -2px;
    touch-action: none;
    user-select: none;
  }
  div::before {
    content: '';
    width: 32px;
    height: 2px;
    border-radius: 1px;
    background: var(--control-edge);
    opacity: 0.6;
  }
  div:hover {
    background: var(--accent-wash);
  }
  .bottom {
    height: 8px;
    cursor: row-resize;
  }
  .left {
    width: 8px;
    cursor: col-resize;
  }
  .left::before {
    width: 2px;
    height: 32px;
  }
</style>
