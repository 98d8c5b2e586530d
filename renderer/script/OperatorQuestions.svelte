<!--
  Shows the questions that scripts are asking, in every view. Yes and No take no focus, so a key
  meant for something else cannot answer. The rows stack upwards from the bottom of the window, and
  a unit keeps its row while there is a question above it, so no question moves when another comes
  or goes.
-->
<script lang="ts">
  import { untrack } from 'svelte';
  import { useStore } from '../store.svelte';
  import ItemField from './ItemField.svelte';

  const store = useStore();
  const asking = $derived(
    store.state.units.flatMap(({ id, name, nickname, run: { question } }) =>
      question ? { unitId: id, name, nickname, question } : [],
    ),
  );
  type Row = (typeof asking)[number];

  /** The rows, from the bottom up. The row of a question that has been answered is blank. */
  let rows = $state.raw<Row[]>([]);

  $effect.pre(() => {
    const byUnit = new Map([...untrack(() => rows), ...asking].map((row) => [row.unitId, row]));
    const all = [...byUnit.values()];
    rows = all.slice(0, all.findLastIndex((row) => asking.includes(row)) + 1);
  });
</script>

<div class="questions" aria-live="assertive">
  {#each rows as row (`${row.unitId} ${row.question.id}`)}
    {@const { unitId, name, nickname, question } = row}
    {@const answer = (answer: boolean | string) =>
      store.bridge.answerScript({ unitId, questionId: question.id, answer })}
    <div
      class="row"
      role="group"
      aria-label="Question on {name}"
      style:visibility={asking.includes(row) ? undefined : 'hidden'}
    >
      <p class="grow">
        <b>{question.text}</b>
        <span>{nickname ? `${nickname}, ${name}` : name}</span>
      </p>
      {#if !question.isItem}
        <button type="button" onclick={() => answer(true)}>Yes</button>
        <button type="button" onclick={() => answer(false)}>No</button>
      {:else if asking.includes(row)}
        <ItemField onitem={answer} />
      {/if}
    </div>
  {/each}
</div>

<style>
  .questions {
    display: flex;
    flex-direction: column-reverse;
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
