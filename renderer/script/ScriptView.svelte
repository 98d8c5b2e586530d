<script lang="ts">
  import { onMenu, useStore } from '../store.svelte';
  import EarlierRuns from './EarlierRuns.svelte';
  import RunText from './RunText.svelte';
  import ScriptEditor from './ScriptEditor.svelte';

  const store = useStore();
  let showsEarlier = $state(false);
  /** It stays so when the run ends, so that the verdict is seen beside its own text. */
  let showsRunText = $state(false);
  const onearlier = (): unknown => (showsEarlier = true);

  onMenu({ 'script:earlier': onearlier });
  // The editor's commands bring it back, but a key never runs a script that was out of sight.
  $effect(() => {
    const { command } = store;
    if (!showsEarlier || !command?.startsWith('script:') || command === 'script:earlier') return;
    if (command === 'script:run') store.command = undefined;
    showsEarlier = false;
  });
</script>

<div class="script">
  {#if showsEarlier}
    <EarlierRuns onback={() => (showsEarlier = false)} />
  {:else if showsRunText}
    <RunText {onearlier} onback={() => (showsRunText = false)} />
  {:else}
    <ScriptEditor {onearlier} onothertext={() => (showsRunText = true)} />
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
</style>
