<!-- Explains each level of a unit's test, before anything is switched. -->
<script lang="ts">
  import type { TestLevel } from '../../preload/contract';
  import { ScriptActions } from '../script/actions.svelte';
  import ScriptQuestion from '../script/ScriptQuestion.svelte';
  import Alert from '../shared/Alert.svelte';
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';
  import Adu200Wiring from './Adu200Wiring.svelte';

  let { onback, onstart }: { onback: () => void; onstart: () => void } = $props();
  const store = useStore();
  const { bridge, unitId } = store;
  const actions = new ScriptActions(store);
  const unit = $derived(store.state.selected);
  const tests = query(
    bridge.listTests,
    () => unit && { unitId },
    () => unit?.name,
  );
  let wanted = $state<TestLevel>(store.state.preferences.testLevel);
  /** A model may lack the level remembered from another model, but every model has the first. */
  const chosen = $derived(
    tests.current?.find((test) => test.level === wanted) ?? tests.current?.[0],
  );
  const level = $derived(chosen?.level ?? 'connection');
  let back: HTMLElement;

  $effect(() => back.focus());

  async function start(): Promise<void> {
    const result = await actions.task.run(bridge.startTest({ unitId, level }));
    if (result.ok && result.value) onstart();
  }

  const openScript = (): void =>
    actions.replace(async () => {
      const result = await bridge.openTestScript({ unitId, level });
      if (result.ok) onback();
      return result;
    });
</script>

<div class="row heading">
  <button type="button" bind:this={back} onclick={onback}>
    <span aria-hidden="true">←</span> Editor
  </button>
  <h2>Test this unit</h2>
</div>

{#if !unit}
  <p class="card empty">Connect a unit to test it.</p>
{:else if tests.current}
  <div class="card choice">
    <div class="stack words">
      <div class="row wrap levels" role="radiogroup" aria-label="Level">
        {#each tests.current as test (test.level)}
          <label>
            <input
              type="radio"
              name="level"
              checked={test.level === level}
              onchange={() => (wanted = test.level)}
            />
            {test.title}
          </label>
        {/each}
      </div>
      <p>{chosen?.does}</p>
      {#if chosen?.needs}<p class="remark">{chosen.needs}</p>{/if}
      {#if level === 'loopback' && unit.simulator && !unit.simulator.isLoopedBack}
        <p class="muted">To wire this simulated unit, tick Loop-back in the side bar.</p>
      {/if}
      <div class="row">
        <button type="button" class="primary" disabled={!chosen} onclick={start}>Start Test</button>
        <button type="button" disabled={!chosen} onclick={openScript}>Open as Script</button>
      </div>
      <ScriptQuestion {actions} />
      <Alert problem={actions.task.problem} />
    </div>
    {#if level === 'loopback' && unit.info.productId === 200}<Adu200Wiring />{/if}
  </div>
{/if}

<style>
  .heading {
    flex: none;
    gap: 10px;
  }
  .choice {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: 12px 24px;
    padding-block: 12px;
  }
  .words {
    flex: 1 1 320px;
    gap: 10px;
    max-width: 560px;
  }
  .levels {
    gap: 4px 18px;
    font-weight: 600;
  }
</style>
