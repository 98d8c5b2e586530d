<script lang="ts">
  import TestChooser from '../self-test/TestChooser.svelte';
  import { onMenu, useStore } from '../store.svelte';
  import EarlierRuns from './EarlierRuns.svelte';
  import RunText from './RunText.svelte';
  import ScriptEditor from './ScriptEditor.svelte';

  const store = useStore();
  /** What stands in the script's place. */
  let page = $state<'earlier' | 'test'>();
  /** It stays so when the run ends, so that the verdict is seen beside its own text. */
  let showsRunText = $state(false);
  const onearlier = (): unknown => (page = 'earlier');
  const onback = (): unknown => (page = undefined);

  onMenu({ 'script:earlier': onearlier, 'script:test': () => (page = 'test') });
  // The editor's commands bring it back, but a key never runs a script that was out of sight.
  $effect(() => {
    const { command } = store;
    if (!page || !command?.startsWith('script:')) return;
    if (command === 'script:earlier' || command === 'script:test') return;
    if (command === 'script:run') store.command = undefined;
    onback();
  });

  function leaveTest(isStarted: boolean): void {
    showsRunText = isStarted;
    onback();
  }
</script>

<div class="script">
  {#if page === 'earlier'}
    <EarlierRuns {onback} />
  {:else if page === 'test'}
    <TestChooser onback={() => leaveTest(false)} onstart={() => leaveTest(true)} />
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
