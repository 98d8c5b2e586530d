<!--
  The Script view shows the editor, with the picked unit's latest run below it. If the editor does
  not hold that run's text, as with a unit's test, the run fills the view instead. It does so until
  the user goes on to the editor, after which one line below the editor leads back to the run.
-->
<script lang="ts">
  import type { LineRange } from '../../preload/contract';
  import NextTest from '../self-test/NextTest.svelte';
  import TestChooser from '../self-test/TestChooser.svelte';
  import Alert from '../shared/Alert.svelte';
  import { query } from '../shared/query.svelte';
  import { onMenu, useStore } from '../store.svelte';
  import { ScriptActions } from './actions.svelte';
  import EarlierRuns from './EarlierRuns.svelte';
  import Run from './Run.svelte';
  import RunButtons from './RunButtons.svelte';
  import ScriptEditor from './ScriptEditor.svelte';

  const store = useStore();
  const { unitId } = store;
  const drafts = store.draftsOf(unitId);
  const actions = new ScriptActions(store);
  /** The page that is shown in place of the editor, if any. */
  let page = $state<'earlier' | 'test'>();
  let lines = $state.raw<LineRange>();
  /** Counts the pauses in typing. After each, the editor's text may differ from the run's. */
  let pauses = $state(0);

  const summary = $derived(store.state.selected?.run);
  const latest = query(
    store.bridge.readRun,
    () => (summary?.number ? { run: unitId, lines } : undefined),
    () => [summary?.revision, summary?.isRunning, store.state.script.loads, pauses],
  );
  const view = $derived(latest.current);
  const isLeft = $derived(!view?.progress && drafts.leftRun === view?.number);
  const isAlone = $derived(view !== undefined && !view.isInEditor && !isLeft);
  /** If the unit has a run, nothing shows until it is read, as it may take the editor's place. */
  const wasRun = (store.state.selected?.run.number ?? 0) > 0;

  const onearlier = (): unknown => (page = 'earlier');
  const onback = (): unknown => (page = undefined);

  onMenu({ 'script:earlier': onearlier, 'script:test': () => (page = 'test') });
  // A menu command for the editor brings the editor back, but never runs a script that was hidden.
  $effect(() => {
    const { command } = store;
    if (!(page ?? isAlone) || !command?.startsWith('script:')) return;
    if (command === 'script:earlier' || command === 'script:test') return;
    if (isAlone && summary?.isRunning) {
      // The editor stays out of reach while the run lasts, and the key only resumes that run.
      if (page ?? command !== 'script:run') store.command = undefined;
    } else {
      if (command === 'script:run') store.command = undefined;
      store.leaveRun();
    }
    onback();
  });
</script>

<div class="script">
  {#if page === 'earlier'}
    <EarlierRuns {onback} />
  {:else if page === 'test'}
    <TestChooser {onback} onstart={onback} />
  {:else if view && isAlone}
    <div class="row heading">
      {#if view.progress && summary?.isRunning}
        <RunButtons {actions} isPaused={view.progress.state === 'paused'} />
        <b class="clipped">{view.name}</b>
        {#if view.progress.keepsGoing}<span class="badge">Keep going</span>{/if}
      {:else}
        <button type="button" onclick={() => store.leaveRun()}>
          <span aria-hidden="true">←</span> Editor
        </button>
      {/if}
      {#if store.state.nextTest}<NextTest next={store.state.nextTest} />{/if}
      <button type="button" class="small quiet earlier" onclick={onearlier}>Earlier Runs</button>
    </div>
    <Alert problem={actions.task.problem} />
    {#key view.number}<Run run={unitId} {view} isAlone />{/key}
  {:else if view ?? !wasRun}
    {#if store.state.nextTest}<div class="row heading">
        <NextTest next={store.state.nextTest} />
      </div>{/if}
    <ScriptEditor
      run={view?.isInEditor ? view : undefined}
      {onearlier}
      onview={(range) => (lines = range)}
      onpause={() => pauses++}
    />
    {#if view?.isInEditor}
      {#key view.number}<Run run={unitId} {view} />{/key}
    {:else if view?.ending}
      <div class="row aside">
        <span class="muted clipped grow">
          This text has not been run. The last run, of {view.name}: {view.ending.verdict.word}
        </span>
        <button type="button" class="small" onclick={() => (drafts.leftRun = undefined)}>
          Show Result
        </button>
      </div>
    {/if}
  {/if}
</div>

<style>
  .script {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 5px;
    min-width: 0;
    min-height: 0;
    padding: 3px 3px 0;
    container-type: inline-size;
  }
  .heading {
    flex: none;
    gap: 6px;
  }
  .aside {
    flex: none;
    padding-bottom: 3px;
  }
  b {
    margin-left: 6px;
    font-weight: 600;
  }
  .earlier {
    margin-left: auto;
  }
</style>
