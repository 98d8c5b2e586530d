<!-- The picked unit's run, with the text that it runs, once the editor has gone on to another. -->
<script lang="ts">
  import { query } from '../shared/query.svelte';
  import Alert from '../shared/Alert.svelte';
  import { useStore } from '../store.svelte';
  import { ScriptActions } from './actions.svelte';
  import Editor from './Editor.svelte';
  import { readOnlyText } from './editor/basics';
  import RunStatus from './RunStatus.svelte';
  import Toolbar from './Toolbar.svelte';

  let { onback, onearlier }: { onback: () => void; onearlier: () => void } = $props();
  const store = useStore();
  const { bridge, unitId } = store;
  const actions = new ScriptActions(store);
  const isRunning = $derived(store.state.selected?.run.isRunning ?? false);
  let editor = $state<Editor>();
  let inView = $state.raw({ firstLine: 1, lastLine: 1 });

  const script = query(
    bridge.getRunScript,
    () => ({ unitId }),
    () => isRunning,
  );
  const text = $derived(script.current?.text ?? '');
  const kept = $derived({ state: readOnlyText(bridge, 'Script as it runs', text) });
  const progress = query(
    bridge.readRun,
    () => ({ unitId, ...inView, isOfOwnText: true }),
    () => store.state.selected?.run.revision,
  );
  const run = $derived(progress.current);
  const isPaused = $derived(run?.state === 'paused');
</script>

{#if script.current}
  <Toolbar
    {actions}
    {isRunning}
    {isPaused}
    {onearlier}
    runScript={script.current}
    onfind={() => editor?.find()}
  />
  {#key kept}
    <Editor
      bind:this={editor}
      {kept}
      {isPaused}
      line={run?.line}
      outcomes={run?.lines}
      onview={(lines) => (inView = lines)}
    />
  {/key}
  <div class="row">
    <p class="grow muted">
      This is the text that this unit {isRunning ? 'is running' : 'ran'}. The editor now holds
      another.
    </p>
    {#if !isRunning}
      <button type="button" class="small" onclick={onback}>Back to Editor</button>
    {/if}
  </div>
  <Alert problem={actions.task.problem} />
  {#if run}<RunStatus {run} onsave={(request) => actions.saveReport(request)} />{/if}
{/if}

<style>
  .row {
    flex: none;
    min-height: 22px;
  }
</style>
