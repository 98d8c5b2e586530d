<script lang="ts">
  import type { Control } from '../../preload/contract';
  import Age from '../shared/Age.svelte';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  let { control, task }: { control: Control; task: Task } = $props();
  const store = useStore();
  const { bridge, unitId } = store;
  const reading = $derived(store.state.selected?.panel.readings[control.id]);
  const shown = $derived(reading ? control.writes[reading.value] : '');

  function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    const command = select.value;
    // The list shows what the unit reports, so the choice appears once it has been read back.
    select.value = shown ?? '';
    void task.run(
      command === control.read
        ? bridge.readSignal({ unitId, signalId: control.id })
        : bridge.operate({ unitId, command }),
    );
  }

  /** On a closed list these keys change the value, which would send each rate on the way past. */
  function onkeydown(event: KeyboardEvent): void {
    const stepsThrough = /^(Arrow|Page|Home|End)/.test(event.key);
    if (stepsThrough && !event.altKey && !event.ctrlKey && !event.metaKey) event.preventDefault();
  }
</script>

{#if reading}<Age readAt={reading.readAt} />{/if}
<label class="muted">
  Baud rate
  <select class="small" value={shown} title="Space opens the list" onchange={choose} {onkeydown}>
    <option value="" disabled>not read</option>
    {#each control.writes as command, value (command)}
      <option value={command}>{control.options?.[value]} ({command})</option>
    {/each}
    <option value={control.read}>read it ({control.read})</option>
  </select>
</label>

<style>
  label {
    font-size: 12px;
  }
</style>
