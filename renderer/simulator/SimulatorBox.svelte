<script lang="ts">
  import type { Payload, SelectedUnit } from '../../preload/contract';
  import { formatCount } from '../shared/format';
  import { useStore } from '../store.svelte';

  const PULSE_RATES = [1, 10, 100, 1000];
  const PACKET_RATES = [10, 1000, 10_000];

  let { unit }: { unit: SelectedUnit } = $props();
  const { bridge } = useStore();
  const wiring = $derived(unit.simulator);
  const lineName = (line: number): string => `P${line < 4 ? 'A' : 'B'}${line % 4}`;

  function drive(drive: Payload<'driveSimulated'>['drive']): void {
    void bridge.driveSimulated({ unitId: unit.id, drive });
  }
</script>

<div class="row">
  <h2 class="grow">Simulator</h2>
  <button
    type="button"
    class="small"
    onclick={() => bridge.plugSimulated({ unitId: unit.id, isPlugged: !wiring })}
  >
    {wiring ? 'Unplug' : 'Plug In'}
  </button>
</div>

{#if wiring?.inputs.length}
  <div class="inputs" role="group" aria-label="Simulated inputs; checked is high">
    {#each wiring.inputs as { isHigh }, line (line)}
      <label class="mono">
        <input
          type="checkbox"
          checked={isHigh}
          onchange={() => drive({ to: 'input', line, signal: !isHigh })}
        />
        {lineName(line)}
      </label>
    {/each}
  </div>
  <label>
    <span class="grow">Pulses on PA0</span>
    <select
      class="small"
      value={wiring.inputs[0]?.hertz}
      onchange={({ currentTarget }) =>
        drive({ to: 'input', line: 0, signal: Number(currentTarget.value) })}
    >
      <option value={0}>none</option>
      {#each PULSE_RATES as hertz (hertz)}<option value={hertz}>{hertz} Hz</option>{/each}
    </select>
  </label>
{/if}

{#if wiring?.volts.length}
  <div class="volts">
    {#each wiring.volts as volts, channel (channel)}
      <label class="stack">
        <span class="muted">AN{channel}, volts</span>
        <input
          class="small"
          type="number"
          step="any"
          defaultValue={volts}
          onchange={({ currentTarget }) =>
            drive({ to: 'analog', channel, volts: currentTarget.valueAsNumber || 0 })}
        />
      </label>
    {/each}
  </div>
{/if}

{#if wiring?.faults.length}
  <div class="row">
    {#if wiring.inputs.length}
      <label title="Wires each relay to the input of its number">
        <input
          type="checkbox"
          checked={wiring.isLoopedBack}
          onchange={() => drive({ to: 'relays', isLoopedBack: !wiring.isLoopedBack })}
        />
        Loop-back
      </label>
    {/if}
    <select
      class="small grow"
      aria-label="Simulated fault"
      value={wiring.fault}
      onchange={({ currentTarget }) =>
        drive({ to: 'hardware', fault: Number(currentTarget.value) })}
    >
      <option value={-1}>no fault</option>
      {#each wiring.faults as { channel, kind }, index (index)}
        <option value={index}>{channel} {kind}</option>
      {/each}
    </select>
  </div>
{/if}

{#if wiring?.packetsPerSecond}
  <label>
    <span class="grow">Packets a second</span>
    <select
      class="small"
      value={wiring.packetsPerSecond}
      onchange={({ currentTarget }) =>
        drive({ to: 'stream', packetsPerSecond: Number(currentTarget.value) })}
    >
      {#each PACKET_RATES as rate (rate)}<option value={rate}>{formatCount(rate)}</option>{/each}
    </select>
  </label>
{/if}

{#if wiring?.hasRs232}
  <p class="muted">Its RS232 device answers <code>rd</code>.</p>
{/if}

<style>
  .inputs,
  .volts {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 2px 4px;
    font-size: 12px;
  }
  .volts {
    grid-template-columns: repeat(3, minmax(0, 1fr));
  }
  .volts label {
    align-items: stretch;
    gap: 0;
    font-size: 11px;
  }
  .volts input {
    padding: 0 4px;
  }
  .volts input::-webkit-inner-spin-button {
    appearance: none;
  }
  p {
    font-size: 11px;
  }
</style>
