<!-- A run's own text, which cannot be edited, with each line's outcome. -->
<script lang="ts">
  import type { LineRange, RunProgress, RunRef } from '../../preload/contract';
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';
  import Editor from './Editor.svelte';
  import { readOnlyText } from './editor/basics';

  let { run, progress, revision }: { run: RunRef; progress?: RunProgress; revision?: number } =
    $props();
  const { bridge } = useStore();
  let lines = $state.raw<LineRange>();
  const script = query(bridge.readRun, () => ({ run, withText: true }));
  const marked = query(
    bridge.readRun,
    () => lines && { run, lines },
    () => revision,
  );
</script>

{#if script.current}
  <Editor
    kept={{ state: readOnlyText(bridge, 'Script as it ran', script.current.text ?? '') }}
    line={progress?.line}
    isPaused={progress?.state === 'paused'}
    outcomes={marked.current?.lines}
    onview={(range) => (lines = range)}
  />
{/if}
