<!-- What scripts are asking, in every view. It takes no focus, so a key meant for something else cannot answer. -->
<script lang="ts">
  import { useStore } from '../store.svelte';

  const store = useStore();
</script>

<div class="questions" aria-live="assertive">
  {#each store.state.units as { id: unitId, name, nickname, run: { question } } (unitId)}
    {#if question}
      {@const answer = (isYes: boolean): unknown =>
        store.bridge.answerScript({ unitId, questionId: question.id, isYes })}
      <div class="row" role="group" aria-label="Question on {name}">
        <p class="grow">
          <b>{question.text}</b>
          <span>{nickname ? `${nickname}, ${name}` : name}</span>
        </p>
        <button type="button" onclick={() => answer(true)}>Yes</button>
        <button type="button" onclick={() => answer(false)}>No</button>
      </div>
    {/if}
  {/each}
</div>

<style>
  .questions {
    max-height: 35vh;
    overflow-y: auto;
  }
  .row {
    padding: var(--gap) 12px;
    border-top: 2px solid var(--accent);
    background: var(--accent-wash);
  }
  p {
    overflow-wrap: anywhere;
  }
  b {
    display: block;
    font-size: 16px;
    font-weight: 600;
    line-height: 1.3;
  }
  span {
    font-size: 12px;
  }
  button {
    flex: none;
    width: 72px;
  }
</style>
