<!-- An earlier run: its script as it was then, with each line's outcome. -->
<script lang="ts">
  import type { KeptRunView } from '../../preload/contract';
  import { query } from '../shared/query.svelte';
  import type { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import Editor from './Editor.svelte';
  import { readOnlyText } from './editor/basics';
  import Failures from './Failures.svelte';
  import Verdict from './Verdict.svelte';

  let { run, task }: { run: KeptRunView; task: Task } = $props();
  const { bridge } = useStore();
  const kept = $derived({ state: readOnlyText(bridge, 'Script as it ran', run.text) });
  let inView = $state.raw({ firstLine: 1, lastLine: 1 });
  const outcomes = query(bridge.readKeptLines, () => ({ runId: run.id, ...inView }));
</script>

{#key kept}
  <Editor {kept} outcomes={outcomes.current} onview={(lines) => (inView = lines)} />
{/key}
<Failures run={run.id} />
<Verdict
  run={run.id}
  verdict={run.isUnchecked ? 'done' : run.verdict}
  summary={run.summary}
  onsave={(request) => task.run(bridge.saveKeptReport({ runId: run.id, ...request }))}
/>
