<script lang="ts">
  import Alert from '../shared/Alert.svelte';
  import { fileName, formatCount } from '../shared/format';
  import MenuButton from '../shared/MenuButton.svelte';
  import { Task } from '../shared/task.svelte';
  import { onMenu, useStore } from '../store.svelte';
  import LogRows from './LogRows.svelte';

  const store = useStore();
  const { bridge, unitId } = store;
  const task = new Task();
  const log = $derived(store.state.selected?.log);
  const revision = $derived(log?.revision);
  const isEmpty = $derived(!log?.size);

  let filter = $state('');
  let showsHex = $state(false);
  let filterField: HTMLInputElement | undefined;
  /** A confirmation such as "Copied", which is shown until the log changes. */
  let done = $state.raw<{ message: string; revision?: number }>();
  const report = (message: string): void => {
    done = { message, revision };
  };

  async function copy(): Promise<void> {
    if ((await task.run(bridge.copyLog({ unitId, filter }))).ok) report('Copied');
  }

  async function save(format: 'text' | 'csv'): Promise<void> {
    const result = await task.run(bridge.saveLog({ unitId, filter, format }));
    if (result.ok && result.value) report(`Saved ${fileName(result.value)}`);
  }

  async function saveAsScript(): Promise<void> {
    const result = await task.run(bridge.saveLogAsScript({ unitId }));
    if (!result.ok || !result.value) return;
    report(`Saved ${fileName(result.value.path)}`);
    if (result.value.isInEditor) store.view = 'Script';
  }

  async function saveAsPython(): Promise<void> {
    const result = await task.run(bridge.saveLogAsPython({ unitId }));
    if (result.ok && result.value) report(`Saved ${fileName(result.value)}`);
  }

  const formats = [
    { name: 'As Text…', pick: () => save('text') },
    { name: 'As CSV…', pick: () => save('csv') },
    { name: 'As Script…', pick: saveAsScript },
    { name: 'As Python…', pick: saveAsPython },
  ];
  const clear = (): unknown => task.run(bridge.clearLog({ unitId }));
  onMenu({
    'log:text': () => isEmpty || save('text'),
    'log:csv': () => isEmpty || save('csv'),
    'log:script': () => isEmpty || saveAsScript(),
    'log:python': () => isEmpty || saveAsPython(),
    'log:clear': () => isEmpty || clear(),
    'focus:filter': () => filterField?.focus(),
  });
</script>

<section class="card" aria-labelledby="log-title">
  <div class="row toolbar">
    <h2 id="log-title">Log</h2>
    <input
      class="small"
      type="search"
      aria-label="Filter"
      placeholder="Filter"
      bind:this={filterField}
      bind:value={filter}
    />
    <label><input type="checkbox" bind:checked={showsHex} />Hex</label>
    <span class="grow muted clipped" role="status">
      {done && done.revision === revision ? done.message : ''}
    </span>
    <span class="actions">
      <button type="button" class="small quiet" disabled={isEmpty} onclick={copy}>Copy</button>
      <button type="button" class="small quiet" disabled={isEmpty} onclick={clear}>Clear</button>
      <MenuButton label="Save Log" items={formats} disabled={isEmpty} />
    </span>
  </div>
  <Alert problem={task.problem}>
    <button type="button" class="small" onclick={() => task.clear()}>Dismiss</button>
  </Alert>
  {#if log?.droppedCount}
    <p class="dropped clipped">
      The log keeps the latest {formatCount(log.capacity)} entries. Older ones dropped: {formatCount(
        log.droppedCount,
      )}.
    </p>
  {/if}
  <LogRows {revision} {filter} {showsHex} />
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    padding: 0;
    overflow: hidden;
  }
  .toolbar {
    gap: 10px;
    padding: 4px 6px 4px 12px;
    border-bottom: 1px solid var(--edge);
  }
  [type='search'] {
    flex: 0 1 150px;
  }
  label,
  [role='status'] {
    font-size: 12px;
  }
  .actions {
    display: flex;
  }
  .dropped {
    flex: none;
    padding: 1px 12px;
    background: var(--warning-wash);
    color: var(--warning);
    font-size: 12px;
  }
</style>
