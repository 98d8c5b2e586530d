<script lang="ts">
  import { useStore } from '../store.svelte';

  const store = useStore();
  const { bridge } = store;
  const unit = $derived(store.state.selected);

  /**
   * The main process intercepts a keyboard's Shift+Esc. One from an automation tool arrives here.
   */
  function onkeydowncapture(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) void bridge.stopAll({});
  }
</script>

<svelte:window {onkeydowncapture} />

<button
  type="button"
  title="Stops this unit's scripts and repeats, and opens its relays"
  disabled={!unit || (unit.status === 'closed' && unit.leftOn.length === 0)}
  data-stops
  onclick={() => bridge.allOff({ unitId: store.unitId })}
>
  All Off
</button>
<button
  type="button"
  class="stop"
  title="All Off for every connected unit (Shift+Esc)"
  aria-keyshortcuts="Shift+Escape"
  data-stops
  onclick={() => bridge.stopAll({})}
>
  <span aria-hidden="true"></span>Stop All
</button>

<style>
  button {
    padding: 0 min(11px, 1.6vw);
    font-weight: 600;
  }
  .stop,
  .stop:enabled:hover {
    border-color: #b42323;
    background: #b42323;
    color: #fff;
  }
  .stop:enabled:hover {
    filter: brightness(1.1);
  }
  span {
    width: 9px;
    height: 9px;
    background: currentColor;
  }
</style>
