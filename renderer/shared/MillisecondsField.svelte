<!-- A field for a time in milliseconds, which the main process checks and stores. -->
<script lang="ts">
  import type { Result } from '../../preload/contract';
  import Alert from './Alert.svelte';
  import { Task } from './task.svelte';

  interface Props {
    label: string;
    title: string;
    /** The time that is in force. */
    ms: number;
    set: (payload: { text: string }) => Promise<Result<void>>;
  }
  let { label, title, ms, set }: Props = $props();
  // svelte-ignore state_referenced_locally
  let text = $state(String(ms));
  const task = new Task(() => text);
  const problem = $derived(
    task.problem && { message: `${task.problem.message} It stays at ${ms}.` },
  );
</script>

<label {title}>
  {label}
  <input
    class="small mono"
    aria-label={label}
    inputmode="numeric"
    aria-invalid={problem !== undefined}
    bind:value={text}
    onchange={() => task.run(set({ text }))}
  />
  ms
</label>
{#if problem}<div><Alert {problem} /></div>{/if}

<style>
  input {
    width: 52px;
    padding: 0 5px;
    text-align: right;
  }
  div {
    order: 1;
    width: 100%;
  }
</style>
