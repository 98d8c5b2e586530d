<script lang="ts">
  import type { Message } from '../../preload/contract';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import SendProblem from './SendProblem.svelte';

  const store = useStore();
  const { bridge, unitId } = store;
  const task = new Task(() => [saved, store.state.model]);
  const saved = $derived(store.state.preferences.savedCommands);
  const scopes = $derived(Object.values(store.state.selected?.scopes ?? {}));
  const offered = $derived(saved.filter(({ onlyFor }) => !onlyFor || scopes.includes(onlyFor)));
  let isEditing = $state(false);
  let lastText = '';

  function send(message: Message): void {
    lastText = message.text;
    void task.run(bridge.send({ unitId, message }));
  }

  $effect(() => {
    if (saved.length === 0) isEditing = false;
  });
</script>

{#if saved.length > 0}
  <section class="row wrap" aria-label="Saved commands">
    {#each offered as { name, message }, i (i)}
      <button type="button" onclick={() => send(message)}>
        <span class="clipped">{name}</span>
        <code class="clipped">
          {message.pipe === 'rs232' ? 'RS232 ' : ''}{name === message.text ? '' : message.text}
        </code>
      </button>
    {:else}
      <span class="muted">The saved commands are for other units.</span>
    {/each}
    <button
      type="button"
      class="small quiet"
      aria-expanded={isEditing}
      onclick={() => (isEditing = !isEditing)}
    >
      {isEditing ? 'Done' : 'Edit'}
    </button>
  </section>
  <SendProblem
    problem={task.problem}
    sendAnyway={() => send({ pipe: 'device', text: lastText, unchecked: true })}
  />
  {#if isEditing}
    {#await import('./SavedEditor.svelte') then { default: SavedEditor }}<SavedEditor />{/await}
  {/if}
{/if}

<style>
  section {
    gap: 6px;
    padding: 0 2px 2px;
  }
  button {
    max-width: 280px;
  }
  code {
    flex: none;
    max-width: 16ch;
  }
  code:empty {
    display: none;
  }
</style>
