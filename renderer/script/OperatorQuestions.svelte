<!-- What scripts are asking, in every view. It takes no focus, so a key meant for something else cannot answer. -->
<script lang="ts">
  import { useStore } from '../store.svelte';

  const store = useStore();

  // The next question takes this one's place, so a held key or a double click would answer it unread.
  function ignoreRepeat(event: KeyboardEvent): void {
    if (event.repeat && event.key === 'Enter') event.preventDefault();
  }
</script>

<div class="questions" aria-live="assertive">
  {#each store.state.units as { id: unitId, name, nickname, run: { question } } (unitId)}
    {#if question}
      {@const answer = ({ detail: clicks }: MouseEvent, isYes: boolean): unknown =>
        clicks < 2 && store.bridge.answerScript({ unitId, questionId: question.id, isYes })}
      <div class="row" role="group" aria-label="Question on {name}">
        <p class="grow">
          <b>{question.text}</b>
          <span>{nickname ? `${nickname}, ${name}` : name}</span>
        </p>
        <button type="button" onkeydown={ignoreRepeat} onclick={(event) => answer(event, true)}>
          Yes
        </button>
        <button type="button" onkeydown={ignoreRepeat} onclick={(event) => answer(event, false)}>
          No
        </button>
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
