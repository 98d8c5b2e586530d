<script lang="ts">
  import type { Control, PulseView } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import type { GroupProps } from './props';

  let { controls, panel }: Omit<GroupProps, 'operate'> = $props();
  const { bridge, unitId } = useStore();
  const task = new Task(() => typed);
  const { relays, outcome }: PulseView = $derived(panel.pulse);
  // svelte-ignore state_referenced_locally
  const typed = $state({ relay: panel.pulse.last.relay, time: String(panel.pulse.last.ms) });
  const isBusy = $derived(relays.includes(typed.relay));
  const writes = $derived(controls.find(({ id }) => id === typed.relay)?.writes ?? []);

  const titleOf = ({ id }: Control): string => `${id} ${panel.labels[id]?.name ?? ''}`;

  function pulse(): void {
    if (!isBusy) void task.run(bridge.pulse({ unitId, ...typed }));
  }
</script>

<!-- This is not a form, since Enter in the time field must not switch a relay. -->
<div class="row">
  <button
    type="button"
    onclick={pulse}
    class="small"
    aria-disabled={isBusy}
    title="Sends {writes[1]}, waits, and sends {writes[0]}"
  >
    Pulse
  </button>
  <select
    class="small"
    aria-label="Relay to pulse"
    value={typed.relay}
    onchange={({ currentTarget }) => (typed.relay = currentTarget.value)}
  >
    {#each controls as control (control.id)}
      <option value={control.id}>{titleOf(control)}</option>
    {/each}
  </select>
  <label>
    for
    <input
      class="small mono"
      aria-label="Pulse time"
      inputmode="numeric"
      aria-invalid={task.problem?.code === 'invalid'}
      bind:value={typed.time}
    />
    ms
  </label>
  <span class="grow clipped muted" role="status" title={outcome?.message}>
    {#if outcome?.closedMs !== undefined && !task.problem}lasted {outcome.closedMs.toFixed(1)} ms{/if}
  </span>
</div>
{#if task.problem}
  <Alert problem={task.problem} />
{:else if outcome?.code}
  <Alert problem={outcome} tone={outcome.code === 'cancelled' ? 'warning' : 'error'} />
{/if}

<style>
  .row {
    gap: 0 6px;
    font-size: 12px;
  }
  select {
    max-width: 104px;
  }
  input {
    width: 56px;
    padding: 0 5px;
    text-align: right;
  }
  span {
    font-size: 11px;
    text-align: right;
  }
</style>
