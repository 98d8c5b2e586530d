<script lang="ts">
  import type { RunScript } from '../../preload/contract';
  import { onMenu, useStore } from '../store.svelte';
  import type { ScriptActions } from './actions.svelte';
  import Examples from './Examples.svelte';
  import ScriptQuestion from './ScriptQuestion.svelte';

  interface Props {
    actions: ScriptActions;
    isRunning: boolean;
    isPaused: boolean;
    /** Given when a run's own text is showing. The editor's, out of sight, is then left alone. */
    runScript?: RunScript;
    onfind: () => void;
    onearlier: () => void;
  }
  let { actions, isRunning, isPaused, runScript, onfind, onearlier }: Props = $props();
  const store = useStore();
  const { bridge } = store;
  const { name, path, isSaved, keepsGoing } = $derived(
    runScript ? { ...runScript, path: undefined, isSaved: true } : store.state.script,
  );
  const isLocked = $derived(isRunning || runScript !== undefined);
  const isOver = $derived(isLocked && !isRunning);

  const startNew = (): void => actions.replace(() => bridge.newScript({}));
  const open = (): unknown => isLocked || actions.replace(() => bridge.openScript({}));
  const save = (askWhere: boolean): unknown => runScript ?? actions.save(askWhere);
  const go = (command: 'run' | 'step'): unknown => isOver || actions.control(command);

  onMenu({
    'script:run': () => go('run'),
    'script:open': open,
    'script:save': () => save(false),
  });
</script>

<div class="toolbar">
  <div class="row run">
    <button
      type="button"
      class="primary"
      aria-disabled={isLocked && !isPaused}
      onclick={() => go('run')}
    >
      Run
    </button>
    <button type="button" data-repeatable aria-disabled={isOver} onclick={() => go('step')}>
      Step
    </button>
    <button
      type="button"
      title="Shift+F5"
      aria-disabled={!isRunning}
      data-stops
      onclick={() => actions.control('stop')}
    >
      Stop
    </button>
    <label title="Counts a failed check and goes on, for endurance runs">
      <input
        type="checkbox"
        checked={keepsGoing}
        disabled={isLocked}
        onchange={({ currentTarget }) => bridge.setKeepGoing({ isOn: currentTarget.checked })}
      />
      Keep going
    </label>
    <span class="row name" title={path}>
      <b class="clipped">{name ?? 'Untitled'}</b>
      {#if !isSaved}<i class="muted">unsaved</i>{/if}
    </span>
  </div>
  <div class="files">
    <button type="button" class="small quiet" disabled={isLocked} onclick={startNew}>New</button>
    <button type="button" class="small quiet" disabled={isLocked} onclick={open}>
      Open Script…
    </button>
    <Examples {isLocked} onpick={(name) => actions.replace(() => bridge.openExample({ name }))} />
    <button type="button" class="small quiet" disabled={!!runScript} onclick={() => save(false)}>
      Save
    </button>
    <button type="button" class="small quiet" disabled={!!runScript} onclick={() => save(true)}>
      Save As…
    </button>
    <button type="button" class="small quiet" onclick={onfind}>Find</button>
    <button type="button" class="small quiet earlier" onclick={onearlier}>Earlier Runs</button>
  </div>
</div>

<ScriptQuestion {actions} />

<style>
  .toolbar {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 3px 12px;
  }
  .run {
    flex: 100 1 420px;
    gap: 6px;
  }
  label {
    margin: 0 6px;
  }
  .name {
    gap: 6px;
    margin-left: auto;
  }
  b {
    font-weight: 600;
  }
  .files {
    display: flex;
    flex: 1 1 auto;
    flex-wrap: wrap;
  }
  .earlier {
    margin-left: auto;
  }
</style>
