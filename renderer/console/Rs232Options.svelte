<!-- How this unit's RS232 text is sent, and when its reply is over. -->
<script lang="ts">
  import { TERMINATORS, type Terminator } from '../../preload/contract/names';
  import MillisecondsField from '../shared/MillisecondsField.svelte';
  import { useStore } from '../store.svelte';

  const LINE_COUNTS = Array.from({ length: 21 }, (_, count) => count);

  const store = useStore();
  const { bridge, unitId } = store;
  const { terminator, rs232Escapes, rs232Lines, gapMs } = $derived(store.state.preferences);
  let isUnfolded = $state(false);
  /** These options change what is sent or awaited, so they are summarised even when folded. */
  const inForce = $derived(
    [rs232Escapes && 'escapes on', rs232Lines !== undefined && `reply lines: ${rs232Lines}`]
      .filter(Boolean)
      .join(', '),
  );
</script>

<label>
  Terminator
  <select
    class="small"
    value={terminator}
    disabled={!store.state.selected}
    onchange={({ currentTarget }) =>
      bridge.setRs232Options({ unitId, terminator: currentTarget.value as Terminator })}
  >
    {#each TERMINATORS as name (name)}<option value={name}>{name}</option>{/each}
  </select>
</label>
<button
  type="button"
  class="small quiet"
  aria-expanded={isUnfolded}
  disabled={!store.state.selected}
  onclick={() => (isUnfolded = !isUnfolded)}
>
  Options…
</button>
{#if isUnfolded}
  <label title="Reads \r, \n, \t, \xHH and \\ as in a script">
    <input
      type="checkbox"
      checked={rs232Escapes}
      onchange={({ currentTarget }) =>
        bridge.setRs232Options({ unitId, rs232Escapes: currentTarget.checked })}
    />
    Escapes
  </label>
  <label title="How many lines to expect. With 0, no reply is awaited.">
    Reply lines
    <select
      class="small"
      value={rs232Lines ?? 'any'}
      onchange={({ currentTarget: { value } }) =>
        bridge.setRs232Options({ unitId, rs232Lines: value === 'any' ? value : Number(value) })}
    >
      <option value="any">any</option>
      {#each LINE_COUNTS as count (count)}<option value={count}>{count}</option>{/each}
    </select>
  </label>
  {#if rs232Lines === undefined}
    <MillisecondsField
      label="Gap"
      title="A pause this long ends the reply"
      ms={gapMs}
      set={({ text }) => bridge.setGap({ unitId, text })}
    />
  {/if}
{:else}
  <span>{inForce}</span>
{/if}
