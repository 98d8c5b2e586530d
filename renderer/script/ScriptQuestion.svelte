<script lang="ts">
  import type { ScriptActions } from './actions.svelte';

  let { actions }: { actions: ScriptActions } = $props();

  function answer(act: () => unknown): void {
    actions.question = undefined;
    act();
  }
</script>

{#if actions.question}
  <div class="remark row wrap" role="alert">
    <p>{actions.question.message}</p>
    <span class="row">
      {#each Object.entries(actions.question.answers) as [label, act] (label)}
        <button type="button" class="small" onclick={() => answer(act)}>{label}</button>
      {/each}
    </span>
  </div>
{/if}

<style>
  div {
    flex: none;
    justify-content: space-between;
    row-gap: 3px;
    padding-right: 4px;
  }
</style>
