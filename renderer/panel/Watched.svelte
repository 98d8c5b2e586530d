<!-- Lets the user choose what Live reads. The choice is by query, as each query takes time. -->
<script lang="ts">
  import type { Control, PanelView, RoundQuery } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { borrowFocus } from '../shared/focus';
  import { formatDuration } from '../shared/format';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  interface Props {
    controls: Control[];
    panel: PanelView;
    onclose: () => void;
  }
  let { controls, panel, onclose }: Props = $props();
  const { bridge, unitId } = useStore();
  const task = new Task();
  const { live, round, labels } = $derived(panel);

  function describe({ signalIds }: RoundQuery): string {
    const [id = ''] = signalIds;
    if (signalIds.length > 1) return `${id} to ${signalIds.at(-1)}`;
    const control = controls.find((control) => control.id === id);
    return control?.kind === 'setting' ? control.label : `${id} ${labels[id]?.name ?? ''}`;
  }

  async function watch({ signalIds }: RoundQuery, box: HTMLInputElement): Promise<void> {
    const isWatched = box.checked;
    const result = await task.run(bridge.watchSignals({ unitId, signalIds, isWatched }));
    if (!result.ok) box.checked = !isWatched;
  }
</script>

<section class="card stack" aria-label="What Live reads">
  <div class="row">
    <h2 class="grow">What Live reads</h2>
    <button type="button" class="small" onclick={onclose} {@attach borrowFocus}>Done</button>
  </div>
  <div class="choices">
    {#each round as query (query.signalIds[0])}
      <label>
        <input
          type="checkbox"
          checked={query.isWatched}
          onchange={({ currentTarget }) => watch(query, currentTarget)}
        />
        <span class="clipped">{describe(query)}</span>
        <code class="muted">{query.command}</code>
      </label>
    {/each}
  </div>
  <p>
    A round takes about {formatDuration(live.roundMs)}, so Live reads
    <b>every {formatDuration(live.periodMs)}</b>.
    {#if live.periodMs > live.intervalMs}Choose less to reach {formatDuration(
        live.intervalMs,
      )}.{/if}
  </p>
  <label>
    <input
      type="checkbox"
      checked={live.isLogged}
      onchange={() => bridge.setLive({ unitId, changes: { isLogged: !live.isLogged } })}
    />
    Log polling
  </label>
  <Alert problem={task.problem} />
</section>

<style>
  section {
    flex: 1 0 auto;
  }
  .choices {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 6px 12px;
  }
  code {
    font-size: 11px;
  }
</style>
