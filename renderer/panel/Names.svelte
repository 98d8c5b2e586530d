<script lang="ts">
  import type { ChannelLabel, Control, LabelAsTyped } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { borrowFocus } from '../shared/focus';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import ScaleFields from './ScaleFields.svelte';

  const GROUPS: { kind: Control['kind']; title: string; rawUnit?: string }[] = [
    { kind: 'analog', title: 'Analog inputs', rawUnit: 'V' },
    { kind: 'relay', title: 'Relays' },
    { kind: 'line', title: 'Inputs' },
    { kind: 'counter', title: 'Counters', rawUnit: 'events' },
  ];

  interface Props {
    controls: Control[];
    labels: Record<string, ChannelLabel>;
    onclose: () => void;
  }
  let { controls, labels, onclose }: Props = $props();
  const store = useStore();
  const { bridge, unitId } = store;
  const drafts = store.draftsOf(unitId);
  /**
   * What was typed before another tab or unit was shown. If there is any, the form takes no focus.
   */
  const earlier = drafts.names;
  const task = new Task(() => groups);

  function asTyped({ name = '', scale }: ChannelLabel = {}): LabelAsTyped {
    const texts = (span?: number[]): [string, string] => [
      `${span?.[0] ?? ''}`,
      `${span?.[1] ?? ''}`,
    ];
    return { name, from: texts(scale?.from), to: texts(scale?.to), unit: scale?.unit ?? '' };
  }
  const groups = $state(
    GROUPS.map((group) => ({
      ...group,
      channels: controls
        .filter(({ kind }) => kind === group.kind)
        .map(({ id }) => ({ id, typed: earlier?.[id] ?? asTyped(labels[id]) })),
    })).filter(({ channels }) => channels.length > 0),
  );

  let report = $state<string>();
  const channels = $derived(groups.flatMap((group) => group.channels));

  /**
   * Gives only the channels that were edited, so that the others stay exactly as they are stored.
   */
  const edits = (): Record<string, LabelAsTyped> =>
    Object.fromEntries(
      $state
        .snapshot(channels)
        .filter(({ id, typed }) => JSON.stringify(typed) !== JSON.stringify(asTyped(labels[id])))
        .map(({ id, typed }) => [id, typed]),
    );

  $effect(() => {
    drafts.names = edits();
  });

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if ((await task.run(bridge.labelChannels({ unitId, labels: edits() }))).ok) onclose();
  }

  async function exportNames(): Promise<void> {
    const result = await task.run(bridge.exportNames({ unitId, labels: edits() }));
    report = result.ok ? result.value : undefined;
  }

  async function importNames(): Promise<void> {
    const result = await task.run(bridge.importNames({ unitId }));
    const imported = result.ok ? result.value : undefined;
    report = imported?.message;
    for (const channel of channels) {
      const label = imported?.labels[channel.id];
      if (label) channel.typed = asTyped(label);
    }
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<form
  class="card stack"
  aria-label="Names"
  data-takes-scans
  onsubmit={save}
  onkeydown={({ key }) => key === 'Escape' && onclose()}
>
  <div class="row">
    <h2>Names and scales</h2>
    <p class="muted grow clipped">Kept for this unit. A scale is optional.</p>
    <button
      type="button"
      class="small"
      title="Takes the name lines of a names file or of any script"
      onclick={importNames}
    >
      Import…
    </button>
    <button
      type="button"
      class="small"
      title="Saves them as name lines, for another computer or a script"
      onclick={exportNames}
    >
      Export…
    </button>
    <button class="small primary">Save Names</button>
    <button type="button" class="small" onclick={onclose}>Cancel</button>
  </div>
  <Alert problem={task.problem} />
  {#if report}<p role="status">{report}</p>{/if}
  <div class="groups stack">
    {#each groups as { title, rawUnit, channels }, g (title)}
      <h3 class="muted">{title}</h3>
      <div class="channels" class:scaled={rawUnit}>
        {#each channels as channel, c (channel.id)}
          <div class="row wrap">
            <label>
              <b>{channel.id}</b>
              <input
                class="small"
                aria-label="Name of {channel.id}"
                bind:value={channel.typed.name}
                {@attach g + c === 0 && !earlier && borrowFocus}
              />
            </label>
            {#if rawUnit}<ScaleFields id={channel.id} {rawUnit} bind:typed={channel.typed} />{/if}
          </div>
        {/each}
      </div>
    {/each}
  </div>
</form>

<style>
  form {
    flex: 1;
    min-height: 96px;
  }
  .groups {
    gap: 4px;
    margin: 0 -4px;
    padding: 0 4px 4px;
    overflow-y: auto;
  }
  h3 {
    margin-top: 2px;
    font-size: 12px;
    font-weight: 500;
  }
  .channels {
    display: grid;
    grid-template-columns: repeat(auto-fill, 176px);
    gap: 4px 12px;
  }
  .scaled {
    grid-template-columns: minmax(0, 1fr);
  }
  .wrap {
    gap: 2px 12px;
  }
  b {
    width: 30px;
    font-weight: 600;
  }
  input {
    width: 140px;
  }
</style>
