<!-- Offers the first read of a unit. It takes the timeline's place, so no control moves later. -->
<script lang="ts">
  import type { PanelView } from '../../preload/contract';

  let { panel, refresh }: { panel: PanelView; refresh: () => unknown } = $props();
</script>

<section class="card stack" aria-label="Timeline">
  <h2>The unit has not been read yet</h2>
  <p class="muted">Reading changes no relay and clears no counter.</p>
  <button type="button" class="primary" onclick={refresh}>Read the Unit</button>
  <p class="muted small">
    Sends <code>{panel.round.map(({ command }) => command).join(' ')}</code>.
    {#if !panel.live.isOn}<br />Turn Live on to keep reading, and to draw a timeline here.{/if}
  </p>
</section>

<style>
  section {
    align-items: center;
    justify-content: safe center;
    padding: 16px;
    overflow-y: auto;
    text-align: center;
  }
  .small {
    font-size: 11px;
  }
</style>
