<script lang="ts">
  import type { ModelDescription } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { query } from '../shared/query.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import AssumedModel from './AssumedModel.svelte';
  import Pipe from './Pipe.svelte';

  const NAMES = {
    title: 'Device Pipe',
    field: 'Device command',
    send: 'Send ADU',
    reply: 'Device reply',
    receive: 'Receive ADU',
  };

  let { model }: { model?: ModelDescription } = $props();
  const store = useStore();
  const drafts = store.draftsOf(store.unitId);
  const assuming = new Task();
  const help = query(store.bridge.helpWithCommand, () => ({
    ...store.state.model,
    text: drafts.device,
  }));
  const { explanation, problem, guessedLike, completions = [] } = $derived({ ...help.current });

  // Tab leaves the field as usual, unless there is exactly one completion.
  const only = $derived(!explanation && completions.length === 1 ? completions[0] : undefined);
  const typed = $derived(drafts.device.trim().toUpperCase());
  const completion = $derived(
    typed && only?.text.startsWith(typed) && only.text !== typed ? only.text : undefined,
  );

  async function takeGuess(fill: (text: string) => void): Promise<void> {
    const { bridge, unitId } = store;
    const result = await assuming.run(bridge.assumeModel({ unitId, like: guessedLike }));
    // The button disappears, so the field takes the focus.
    if (result.ok) fill(drafts.device);
  }
</script>

<Pipe
  names={NAMES}
  placeholder="Type a command; ↑ and ↓ recall earlier ones"
  bind:text={drafts.device}
  message={{ pipe: 'device', text: drafts.device, unchecked: false }}
  {completion}
>
  {#snippet options()}
    {#if store.state.selected && model?.likeChoices.length}<AssumedModel
        {model}
        task={assuming}
      />{/if}
  {/snippet}
  {#snippet hint(fill)}
    <div class="row">
      {#if problem}
        <span class="problem">{problem.message}</span>
      {:else if explanation}
        <span class="explanation">{explanation}</span>
      {:else if guessedLike && store.state.selected}
        <button type="button" class="small" onclick={() => takeGuess(fill)}>
          Use the ADU{guessedLike}’s Commands
        </button>
        <span class="muted">That is a guess: no command of the {model?.name} is confirmed.</span>
      {:else if completions.length === 0}
        <span class="muted">{model?.caveat ?? 'The Reference tab lists every command.'}</span>
      {:else if !typed}
        <span class="muted">Try</span>
      {/if}
      {#each completions as { text, label, detail } (label)}
        <button type="button" class="small" tabindex="-1" title={detail} onclick={() => fill(text)}>
          <b class="mono">{label}</b>
          {#if !explanation && completions.length <= 4}<span class="muted clipped">
              {detail}
            </span>{/if}
        </button>
      {/each}
      {#if completion}<span class="muted">Tab completes</span>{/if}
      {#if !typed && completions.length > 0 && model?.caveat}
        <span class="muted grow clipped" title={model.caveat}>{model.caveat}</span>
      {/if}
    </div>
  {/snippet}
</Pipe>
<Alert problem={assuming.problem} />

<style>
  .row {
    gap: 4px;
    padding-left: 9px;
    overflow: hidden;
    font-size: 12px;
    line-height: 14px;
  }
  .explanation {
    flex: none;
    max-width: 100%;
    margin-right: 6px;
  }
  button + span {
    margin-left: 4px;
  }
  .problem {
    color: var(--warning);
  }
  button.small {
    max-height: calc(var(--field) - 4px);
    flex: 0 1 auto;
    border-color: var(--edge);
  }
  button.small:has(.clipped) {
    min-width: 0;
  }
  @media (max-height: 260px) {
    .row {
      display: none;
    }
  }
</style>
