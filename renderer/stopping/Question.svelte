<!-- Asks before closing a unit or quitting. It is not modal, so Stop All stays in reach. -->
<script lang="ts">
  import { borrowFocus } from '../shared/focus';
  import { useStore } from '../store.svelte';

  const store = useStore();
  const question = $derived(store.state.question);
  const answer = (isYes: boolean): unknown => store.bridge.answerQuestion({ isYes });
</script>

<!-- The block is keyed, so that a question which replaces another gets new elements. -->
{#each question ? [question] : [] as { message, detail, yes, no } (message)}
  <div
    class="card stack"
    role="alertdialog"
    aria-labelledby="question"
    tabindex="-1"
    onkeydown={({ key }) => key === 'Escape' && answer(false)}
  >
    <p id="question"><b>{message}</b></p>
    <p class="muted">{detail}</p>
    <div class="row">
      <button type="button" onclick={() => answer(false)} {@attach borrowFocus}>
        {no}
      </button>
      <button type="button" class="primary" onclick={() => answer(true)}>{yes}</button>
    </div>
  </div>
{/each}

<style>
  .card {
    position: fixed;
    z-index: 10;
    top: max(25%, var(--header));
    max-height: calc(75% - 8px);
    overflow-y: auto;
    left: 50%;
    width: min(460px, 90vw);
    padding: 16px;
    border-color: var(--control-edge);
    box-shadow: 0 8px 32px #0006;
    translate: -50%;
    overflow-wrap: anywhere;
  }
  .row {
    justify-content: flex-end;
  }
</style>
