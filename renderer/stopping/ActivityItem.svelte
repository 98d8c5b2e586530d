<script lang="ts">
  import type { ActivityView, UnitSummary } from '../../preload/contract';
  import { useStore } from '../store.svelte';

  interface Props {
    unit: UnitSummary;
    activity: ActivityView;
    namesUnit: boolean;
  }
  let { unit, activity, namesUnit }: Props = $props();
  const { bridge } = useStore();
  const { id: activityId, name, progress, fraction, isCleaningUp, needsLive } = $derived(activity);
</script>

<div
  class="row"
  class:caution={isCleaningUp || needsLive}
  role="group"
  aria-label="{name} on {unit.name}"
>
  {#if namesUnit}
    <span class="clipped unit" title={unit.name}>
      {unit.nickname || unit.info.serial || unit.name}
    </span>
    {#if unit.info.simulated}<abbr title="simulated">sim</abbr>{/if}
  {/if}
  <b class="clipped" title={name}>{name}</b>
  <span class="grow clipped" title={progress}>{progress}</span>
  {#if fraction !== undefined}
    <progress aria-label="Progress of {name}" value={fraction}></progress>
  {/if}
  {#if needsLive && unit.status === 'open'}
    <button
      type="button"
      class="small"
      onclick={() => bridge.setLive({ unitId: unit.id, changes: { isOn: true } })}
    >
      Turn Live On
    </button>
  {/if}
  <!-- Give Up is a separate button, so that a second press of Stop cannot skip the clean-up. -->
  {#if isCleaningUp}
    <button
      type="button"
      class="small"
      title="Skips the rest of the clean-up"
      onclick={() => bridge.giveUpActivity({ activityId })}
    >
      Give Up
    </button>
  {/if}
  <button
    type="button"
    class="small"
    aria-label="Stop {name}"
    aria-disabled={isCleaningUp}
    data-stops
    onclick={() => bridge.stopActivity({ activityId })}
  >
    Stop
  </button>
</div>

<style>
  .row {
    position: relative;
    gap: 7px;
    padding: 2px 2px 2px 8px;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }
  .row.caution {
    background: var(--warning-wash);
    color: var(--warning);
  }
  .unit {
    flex: none;
    max-width: 22%;
  }
  abbr {
    margin-left: -3px;
    color: var(--warning);
    font-size: 11px;
    text-decoration: none;
  }
  b {
    max-width: 40%;
    font-weight: 600;
  }
  .grow {
    min-width: 25%;
  }
  progress {
    position: absolute;
    inset: auto 0 0;
    width: 100%;
    height: 2px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
