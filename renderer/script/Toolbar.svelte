<script lang="ts">
  import { onMenu, useStore } from '../store.svelte';
  import type { ScriptActions } from './actions.svelte';
  import Examples from './Examples.svelte';
  import RunButtons from './RunButtons.svelte';
  import ScriptQuestion from './ScriptQuestion.svelte';

  interface Props {
    actions: ScriptActions;
    isRunning: boolean;
    isPaused: boolean;
    onfind: () => void;
    onearlier: () => void;
  }
  let { actions, isRunning, isPaused, onfind, onearlier }: Props = $props();
  const store = useStore();
  const { bridge } = store;
  const { name, path, isSaved, keepsGoing } = $derived(store.state.script);

  const startNew = (): void => actions.replace(() => bridge.newScript({}));
  const open = (): unknown => isRunning || actions.replace(() => bridge.openScript({}));
  const setKeepGoing = (isOn: boolean): unknown =>
    bridge.setKeepGoing({ unitId: store.state.selected?.id, isOn });

  onMenu({ 'script:open': open, 'script:save': () => actions.save(false) });
</script>

<div class="toolbar">
  <div class="row run">
    <RunButtons {actions} {isPaused} />
    <label title="Counts a failed check and goes on, for endurance runs">
      <input
        type="checkbox"
        checked={keepsGoing}
        disabled={isRunning}
        onchange={({ currentTarget }) => setKeepGoing(currentTarget.checked)}
      />
      Keep going
    </label>
    <span class="row name" title={path}>
      <b class="clipped">{name ?? 'Untitled'}</b>
      {#if !isSaved}<i class="muted">unsaved</i>{/if}
    </span>
  </div>
  <div class="files">
    <button type="button" class="small quiet" disabled={isRunning} onclick={startNew}>New</button>
    <button type="button" class="small quiet" disabled={isRunning} onclick={open}>
      Open Script…
    </button>
    <Examples
      isLocked={isRunning}
      onpick={(name) => actions.replace(() => bridge.openExample({ name }))}
    />
    <button type="button" class="small quiet" onclick={() => actions.save(false)}> Save </button>
    <button type="button" class="small quiet" onclick={() => actions.save(true)}> Save As… </button>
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
