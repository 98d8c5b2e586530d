<script lang="ts">
  import { onMenu, useStore } from '../store.svelte';
  import type { ScriptActions } from './actions.svelte';

  let { actions, isPaused }: { actions: ScriptActions; isPaused: boolean } = $props();
  const store = useStore();
  const isRunning = $derived(store.state.selected?.run.isRunning ?? false);

  onMenu({ 'script:run': () => actions.control('run') });
</script>

<button
  type="button"
  class="primary"
  aria-disabled={isRunning && !isPaused}
  onclick={() => actions.control('run')}
>
  Run
</button>
<button type="button" data-repeatable onclick={() => actions.control('step')}>Step</button>
<button
  type="button"
  title="Shift+F5"
  aria-disabled={!isRunning}
  data-stops
  onclick={() => actions.control('stop')}
>
  Stop
</button>
