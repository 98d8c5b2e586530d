<script lang="ts">
  import type { RecordingView } from '../../preload/contract';
  import { useStore } from '../store.svelte';
  import type { Task } from './task.svelte';

  interface Props {
    source: 'samples' | 'packets';
    recording: RecordingView | undefined;
    task: Task;
  }
  let { source, recording, task }: Props = $props();
  const store = useStore();

  function toggle(): void {
    void task.run(store.bridge.setRecording({ unitId: store.unitId, source, isOn: !recording }));
  }
</script>

<button type="button" title={recording?.path} onclick={toggle}>
  <span class="dot" class:square={recording} aria-hidden="true"></span>
  {#if recording}Stop <span class="long">Recording</span>{:else}Record…{/if}
</button>

<style>
  button {
    position: relative;
    gap: 5px;
  }
  .dot {
    width: 9px;
    height: 9px;
    border-radius: 50%;
    background: var(--error);
  }
  .square {
    border-radius: 1px;
  }
  /*
   * In a narrow Panel the label is only "Stop", as a longer one would wrap the bar and move the
   * switches.
   */
  @container panel (max-width: 760px) {
    .long {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
