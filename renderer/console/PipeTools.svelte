<!-- A pipe's heading row, with Repeat and Save, which act on the text in its field. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Message } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { takeFocus } from '../shared/focus';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  let { message, children }: { message: Message; children: Snippet } = $props();
  const { bridge, unitId } = useStore();

  let tool = $state<'repeat' | 'save'>();
  let interval = $state('1000');
  let name = $state('');
  let tools: HTMLElement | undefined;
  const task = new Task(() => [message, interval, name]);

  function toggle(chosen?: typeof tool): void {
    if (chosen === undefined) tools?.querySelector<HTMLElement>('[aria-expanded=true]')?.focus();
    tool = tool === chosen ? undefined : chosen;
    name = '';
    task.clear();
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const request =
      tool === 'repeat'
        ? bridge.startRepeat({ unitId, message, interval })
        : bridge.saveCommand({ name, message });
    if ((await task.run(request)).ok) toggle();
  }

  const onkeydown = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape') toggle();
  };
</script>

<div class="row wrap heading">
  {@render children()}
  <span class="tools" bind:this={tools}>
    <button
      type="button"
      class="small quiet"
      aria-expanded={tool === 'repeat'}
      onclick={() => toggle('repeat')}
    >
      Repeat…
    </button>
    <button
      type="button"
      class="small quiet"
      aria-expanded={tool === 'save'}
      onclick={() => toggle('save')}
    >
      Save…
    </button>
  </span>
</div>

{#if tool}
  <form class="row wrap" data-takes-scans={tool === 'save' || undefined} onsubmit={submit}>
    <span class="clipped">
      {tool === 'repeat' ? 'Send' : 'Keep'}
      {#if message.text}<code>{message.text}</code>{:else}the text below{/if}
      {tool === 'repeat' ? 'every' : 'as a button named'}
    </span>
    {#if tool === 'repeat'}
      <input
        class="small mono"
        aria-label="Interval"
        size="7"
        bind:value={interval}
        {onkeydown}
        {@attach takeFocus}
      />
      ms
    {:else}
      <input
        class="small"
        aria-label="Button name"
        placeholder={message.text}
        bind:value={name}
        {onkeydown}
        {@attach takeFocus}
      />
    {/if}
    <button class="small primary">{tool === 'repeat' ? 'Start' : 'Add Button'}</button>
    <button type="button" class="small" onclick={() => toggle()}>Cancel</button>
  </form>
  <Alert problem={task.problem} />
{/if}

<style>
  .heading {
    justify-content: flex-end;
    gap: 0 6px;
  }
  .tools {
    display: flex;
    margin-right: 19px;
  }
  form {
    padding: 5px 9px;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }
</style>
