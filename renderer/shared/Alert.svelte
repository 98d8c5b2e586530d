<script lang="ts">
  import type { Snippet } from 'svelte';
  import { useStore } from '../store.svelte';

  interface Props {
    problem: { message: string; remedy?: string } | undefined;
    tone?: 'error' | 'warning';
    /** Buttons that act on the problem. */
    children?: Snippet;
  }
  let { problem, tone = 'error', children }: Props = $props();
  const { bridge } = useStore();
  let copied = $state<string>();

  async function copy(text: string): Promise<void> {
    if ((await bridge.copyText({ text })).ok) copied = text;
  }
</script>

{#if problem}
  {@const { message, remedy } = problem}
  <div class="alert {tone}" role="alert">
    <div class="line">
      <span class="mark" aria-hidden="true">!</span>
      <p>{message}</p>
      {@render children?.()}
    </div>
    {#if remedy}
      <pre>{remedy}</pre>
      <button type="button" class="small" onclick={() => copy(remedy)}>
        {copied === remedy ? 'Copied' : 'Copy Commands'}
      </button>
    {/if}
  </div>
{/if}

<style>
  .alert {
    flex: none;
    padding: 3px 4px 3px 8px;
    border-radius: var(--radius);
    background: var(--error-wash);
    color: var(--error);
  }
  .warning {
    background: var(--warning-wash);
    color: var(--warning);
  }
  .line {
    display: flex;
    align-items: flex-start;
    gap: 8px;
  }
  p {
    flex: 1;
    min-width: 0;
    padding: 2px 0;
    overflow-wrap: anywhere;
  }
  .mark {
    flex: none;
    width: 16px;
    margin-top: 3px;
    border: 1.5px solid;
    border-radius: 50%;
    font: 700 11px/13px var(--sans);
    text-align: center;
  }
  pre {
    margin: 4px 4px 4px 0;
    padding: 6px;
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    font: 11px/15px var(--mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
