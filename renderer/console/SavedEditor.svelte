<!-- Renames, limits, reorders and deletes saved commands, including those for other units. -->
<script lang="ts">
  import type { Message, SavedCommand } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { comeIntoView } from '../shared/focus';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  const MOVES = [
    { way: 'up', step: -1, arrow: '↑' },
    { way: 'down', step: 1, arrow: '↓' },
  ];

  const store = useStore();
  const { bridge } = store;
  const task = new Task();
  const saved = $derived(store.state.preferences.savedCommands);
  const scopes = $derived(Object.values(store.state.selected?.scopes ?? {}));
  let list: HTMLElement;

  function describe(message: Message): string {
    if (message.pipe === 'device') return message.text;
    const { text, terminator, lines, escapes } = message;
    const options = [terminator, escapes && 'escapes', lines !== undefined && `lines ${lines}`];
    return `RS232 ${text} (${options.filter(Boolean).join(', ')})`;
  }

  async function edit(
    index: number,
    key: 'name' | 'onlyFor',
    field: { value: string },
  ): Promise<void> {
    const { name, onlyFor } = saved[index] as SavedCommand;
    const edited = {
      name,
      onlyFor,
      [key]: key === 'name' ? field.value : field.value || undefined,
    };
    const result = await task.run(bridge.editCommand({ index, ...edited }));
    if (!result.ok) field.value = saved[index]?.[key] ?? '';
  }

  function move(index: number, to: number, way: string): void {
    if (!saved[to]) return;
    void task.run(bridge.moveCommand({ index, to }));
    // The focus follows the moved command, so that the same key moves it further.
    list.children[to]?.querySelector<HTMLElement>(`.${way}`)?.focus();
  }
</script>

<section class="card stack" aria-label="Edit saved commands" {@attach comeIntoView}>
  <ul class="stack" bind:this={list}>
    {#each saved as { name, message, onlyFor }, index (index)}
      <li class="row">
        <input
          class="small"
          aria-label="Rename {name}"
          value={name}
          onchange={({ currentTarget }) => edit(index, 'name', currentTarget)}
        />
        <code class="muted grow clipped" title={describe(message)}>{describe(message)}</code>
        <select
          class="small"
          aria-label="Show {name} for"
          value={onlyFor ?? ''}
          onchange={({ currentTarget }) => edit(index, 'onlyFor', currentTarget)}
        >
          <option value="">All units</option>
          {#each new Set([...scopes, onlyFor].filter(Boolean)) as scope (scope)}
            <option value={scope}>Only {scope}</option>
          {/each}
        </select>
        {#each MOVES as { way, step, arrow } (way)}
          <button
            type="button"
            class="small {way}"
            aria-label="Move {name} {way}"
            aria-disabled={!saved[index + step]}
            onclick={() => move(index, index + step, way)}
          >
            {arrow}
          </button>
        {/each}
        <button
          type="button"
          class="small delete"
          aria-label="Delete {name}"
          onclick={() => task.run(bridge.deleteCommand({ index }))}
        >
          Delete
        </button>
      </li>
    {/each}
  </ul>
  <Alert problem={task.problem} />
</section>

<style>
  ul,
  li {
    gap: 4px;
  }
  input,
  select {
    flex: 0 1 170px;
    width: 0;
  }
  code {
    padding-left: 4px;
    font-size: 12px;
  }
  .delete {
    color: var(--error);
  }
</style>
