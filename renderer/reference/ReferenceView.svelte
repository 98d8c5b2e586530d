<script lang="ts">
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';

  const store = useStore();
  const { productId, like } = $derived(store.state.model);
  let shownId = $derived(productId);
  let search = $state('');
  const model = query(store.bridge.describeModel, () => ({
    productId: shownId,
    like: shownId === productId ? like : undefined,
  }));
  const choices = $derived([...new Set([productId, ...store.state.models.described])]);

  function isFound(entry: object): boolean {
    const text = Object.values(entry).join(' ').toLowerCase();
    return search
      .toLowerCase()
      .split(/\s+/)
      .every((word) => text.includes(word));
  }
  const entries = $derived(model.current?.reference.filter(isFound) ?? []);
  const words = $derived(model.current?.scriptWords.filter(isFound) ?? []);
  const startsWithWords = store.viewBefore === 'Script';

  function tryOut(example: string): void {
    store.draftsOf(store.unitId).device = example;
    store.obey('focus:device');
  }
</script>

<div class="row wrap toolbar">
  <input type="search" aria-label="Search commands" placeholder="Search" bind:value={search} />
  <select aria-label="Model" bind:value={shownId}>
    {#each choices as id (id)}<option value={id}>
        ADU{id}{id === productId && like ? `, ADU${like} assumed` : ''}
      </option>{/each}
  </select>
  <p class="muted grow advice">
    {model.current?.caveat ?? 'Click a command’s example to put it in the Device Pipe.'}
  </p>
</div>

{#snippet scriptWords()}
  {#if words.length > 0}
    <table aria-label="Script words">
      <thead>
        <tr><th>Script word</th><th>What it does</th><th>Example</th></tr>
      </thead>
      <tbody>
        {#each words as { word, syntax, help } (word)}
          <tr>
            <th class="mono word" scope="row">{word}</th>
            <td>{help}</td>
            <td class="mono muted">{syntax === word ? '' : syntax}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
{/snippet}

<div class="card">
  {#if startsWithWords}{@render scriptWords()}{/if}
  {#if entries.length > 0}
    <table>
      <thead>
        <tr><th>Command</th><th>What it does</th><th>Reply</th><th>Example</th></tr>
      </thead>
      <tbody>
        {#each entries as entry, i (entry.syntax)}
          {#if entry.group !== entries[i - 1]?.group}
            <tr class="group"><th colspan="4" scope="colgroup">{entry.group}</th></tr>
          {/if}
          <tr>
            <th class="mono" scope="row">{entry.syntax}</th>
            <td>{entry.summary}<br /><span class="muted">{entry.range}</span></td>
            <td class="muted reply">{entry.reply || 'none'}</td>
            <td>
              <button type="button" class="small mono" onclick={() => tryOut(entry.example)}>
                {entry.example}
              </button>
              <span class="muted">
                {entry.example === entry.syntax ? '' : entry.exampleMeaning}
              </span>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else if model.current && !(search && words.length > 0)}
    <p class="empty">
      {search
        ? `No command matches “${search}”.`
        : `No command of the ${model.current.name} is known.`}
    </p>
  {/if}
  {#if !startsWithWords}{@render scriptWords()}{/if}
</div>

<style>
  .toolbar {
    padding: 3px 0 0 3px;
  }
  .advice {
    flex-basis: 150px;
    line-height: 14px;
  }
  .card {
    flex: 1;
    min-height: 70px;
    padding: 0;
    overflow: auto;
    container-type: inline-size;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 4px 12px;
    border-top: 1px solid var(--edge);
    text-align: left;
    vertical-align: baseline;
  }
  thead th {
    position: sticky;
    top: 0;
    border: none;
    background: var(--surface);
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }
  .group th {
    background: var(--well);
    font-weight: 600;
  }
  .muted {
    font-size: 12px;
  }
  .reply,
  .word {
    white-space: nowrap;
  }
  td button {
    margin-right: 4px;
    font-family: var(--mono);
  }
  @container (width < 640px) {
    th,
    td {
      padding-inline: 8px 4px;
    }
    .reply {
      width: 15ch;
      white-space: normal;
    }
    td button + span {
      display: block;
    }
  }
</style>
