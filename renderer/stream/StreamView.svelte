<script lang="ts">
  import type { ModelDescription, SelectedUnit } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { formatCount, formatTime } from '../shared/format';
  import RecordButton from '../shared/RecordButton.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  let { unit, model }: { unit: SelectedUnit; model: ModelDescription } = $props();
  const { bridge, unitId } = useStore();
  const task = new Task();
  const stream = $derived(unit.stream);

  const listen = (isOn: boolean): unknown => task.run(bridge.setStream({ unitId, isOn }));
  const send = (command: string): unknown => task.run(bridge.operate({ unitId, command }));
  const advice = $derived(
    model.startStream
      ? `Stream On only listens. The unit sends packets once it gets ${model.startStream}.`
      : `It is not known whether the ${model.name} has a stream. Stream On only listens; start the unit with a command on the Device Pipe.`,
  );
</script>

<section class="card stack" aria-labelledby="stream-title">
  <div class="row wrap">
    <h2 id="stream-title">Stream Pipe</h2>
    <button type="button" class:primary={!stream.isOn} onclick={() => listen(true)}>
      Stream On
    </button>
    <button type="button" data-stops onclick={() => listen(false)}>Stream Off</button>
    <span class="row">
      {#each [['Start Unit', model.startStream], ['Stop Unit', model.stopStream]] as [label, command] (label)}
        {#if command}
          <button
            type="button"
            data-stops={command === model.stopStream || undefined}
            onclick={() => send(command)}
          >
            {label} <code>{command}</code>
          </button>
        {/if}
      {/each}
    </span>
    <span class="grow"></span>
    <RecordButton source="packets" recording={stream.recording} {task} />
  </div>
  <Alert problem={task.problem} />

  <dl>
    <div>
      <dt>State</dt>
      <dd>{unit.status !== 'open' ? 'No unit' : stream.isOn ? 'Listening' : 'Not listening'}</dd>
    </div>
    <div>
      <dt>Packets</dt>
      <dd class="mono">{formatCount(stream.count)}</dd>
    </div>
    <div>
      <dt>Packets a second</dt>
      <dd class="mono">{formatCount(stream.rate)}</dd>
    </div>
  </dl>

  {#if stream.latest.length > 0}
    <ol class="mono" aria-label="Latest packets, the newest first">
      {#each stream.latest.toReversed() as { number, time, payload }, i (i)}
        <li>
          <span class="muted">{number}</span> <span class="muted">{formatTime(time)}</span>
          <span class="clipped" title={payload}>{payload}</span>
        </li>
      {/each}
    </ol>
  {:else}
    <p class="empty">{advice}</p>
  {/if}
</section>

<style>
  section {
    flex: 1 0 auto;
  }
  h2 {
    margin-right: 4px;
  }
  dl {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    margin: 0;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--well);
  }
  dt {
    color: var(--muted);
    font-size: 12px;
  }
  dd {
    margin: 0;
    font-size: 18px;
    font-weight: 600;
    line-height: 26px;
  }
  ol {
    margin: 0;
    padding: 0 12px;
    font-size: 12px;
    line-height: 20px;
  }
  li {
    display: grid;
    grid-template-columns: 10ch 14ch minmax(0, 1fr);
  }
  .clipped {
    white-space: pre;
  }
</style>
