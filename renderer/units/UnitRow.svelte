<!-- A unit's row in the list. It is always two lines, so no row moves when work starts or ends. -->
<script lang="ts">
  import { formatCount } from '../shared/format';
  import Lamp from './Lamp.svelte';
  import { describeLeftOn, shortList, statusOf, type Row } from './rows';
  import Verdict from './Verdict.svelte';

  let { row }: { row: Row } = $props();
  const { info, nickname, unit } = $derived(row);
  const closed = $derived(
    unit?.relays.states.flatMap(({ id, isClosed }) => (isClosed ? id : [])) ?? [],
  );
  const verdict = $derived(unit?.run.verdict);
  const running = $derived(
    unit?.activities
      .map(({ name, fraction }) =>
        fraction === undefined ? name : `${name} ${Math.floor(fraction * 100)}%`,
      )
      .join(', '),
  );
  const detail = $derived(
    [running || statusOf(row), unit?.info.like && `ADU${unit.info.like} assumed`]
      .filter(Boolean)
      .join(', '),
  );
</script>

<div class="row">
  <Lamp isLit={unit?.status === 'open'} />
  <b class="clipped" title={nickname && `${nickname}, an ADU${info.productId}`}>
    {nickname || `ADU${info.productId}`}
  </b>
  <span class="mono muted serial">{info.serial || 'no serial'}</span>
  {#if closed.length > 0}
    <span class="relays mono clipped" title="Last read as closed: {closed.join(' ')}">
      {shortList(closed)}
      <span class="unseen">closed</span>
    </span>
  {/if}
</div>
<div class="row detail">
  <span class="clipped grow" class:muted={!running} title={detail}>{detail}</span>
  <!-- This is not shown for a lost unit, since the loss may have cut its power. -->
  {#if unit?.status === 'closed' && unit.leftOn.length > 0}
    <span class="badge caution" title="Last known as on: {unit.leftOn.join(' ')}">
      {describeLeftOn(unit)}
    </span>
  {/if}
  {#if verdict?.kind === 'trouble'}
    <Verdict kind="trouble" text={verdict.word.toLowerCase()} />
  {:else if unit?.run.failureCount}
    <Verdict kind="failed" text="{formatCount(unit.run.failureCount)} failed" />
  {/if}
  {#if unit?.status === 'open' && unit.notices.length > 0}<span class="badge caution">
      notice
    </span>{/if}
  {#if info.simulated}<span class="simulated">simulated</span>{/if}
</div>

<style>
  .row {
    gap: 6px;
  }
  b {
    min-width: 36px;
    font-weight: 600;
  }
  .serial {
    flex: none;
    font-size: 12px;
  }
  .relays {
    position: relative;
    flex: none;
    max-width: 46%;
    margin-left: auto;
    color: var(--accent);
    font-size: 11px;
    font-weight: 700;
  }
  .detail {
    gap: 4px;
    padding-left: 15px;
    font-size: 11px;
    line-height: 15px;
  }
  .simulated {
    color: var(--warning);
  }
</style>
