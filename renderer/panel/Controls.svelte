<!--
  Lays out a model's controls in groups: analog inputs, relays, inputs, counters and settings.
-->
<script lang="ts">
  import type { Control, ModelDescription, PanelView } from '../../preload/contract';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import AnalogInputs from './AnalogInputs.svelte';
  import Counters from './Counters.svelte';
  import Group from './Group.svelte';
  import Lines from './Lines.svelte';
  import Outputs from './Outputs.svelte';
  import Relays from './Relays.svelte';
  import Setting from './Setting.svelte';

  const KINDS = ['analog', 'relay', 'line', 'directions', 'counter', 'setting'] as const;

  let { model, panel, task }: { model: ModelDescription; panel: PanelView; task: Task } = $props();
  const { bridge, unitId } = useStore();
  function ofKind(kind: Control['kind']): Control[] | undefined {
    const controls = model.controls.filter((control) => control.kind === kind);
    return controls.length > 0 ? controls : undefined;
  }
  const [analog, relay, line, directions = [], counter, setting] = $derived(KINDS.map(ofKind));

  async function operate(command: string | undefined): Promise<void> {
    if (command) await task.run(bridge.operate({ unitId, command }));
  }
</script>

<div class="card">
  {#if analog}<AnalogInputs controls={analog} {panel} {task} />{/if}
  {#if relay}<Relays controls={relay} {panel} {operate} />{/if}
  {#if line}
    <Lines controls={line} {panel}>
      {#each directions as control (control.id)}
        <Outputs {control} lines={line} lastSent={panel.lastSent[control.id]} {operate} />
      {/each}
    </Lines>
  {/if}
  {#if counter}<Counters controls={counter} {panel} {operate} />{/if}
  {#if setting}
    <Group title="Settings" controls={setting} {panel} isFolded>
      {#each setting as control (control.id)}
        <Setting {control} reading={panel.readings[control.id]} {operate} />
      {/each}
    </Group>
  {/if}
  {#if model.caveat}<p class="muted">{model.caveat}</p>{/if}
</div>

<style>
  .card {
    flex: 1 0 auto;
    padding: 0;
  }
  .card > :global(*) {
    gap: 3px;
    padding: 4px 10px 5px;
  }
  .card > :global(* + *) {
    border-top: 1px solid var(--edge);
  }
  p {
    font-size: 12px;
  }
</style>
