<script lang="ts">
  import Switch from '../shared/Switch.svelte';
  import Group from './Group.svelte';
  import type { GroupProps } from './props';
  import PulseForm from './PulseForm.svelte';

  let { controls, panel, operate }: GroupProps = $props();
  const prefix = $props.id();
</script>

<Group title="Relays" {controls} {panel}>
  <div class="relays">
    {#each controls as { id, writes, read } (id)}
      {@const value = panel.readings[id]?.value}
      {@const name = panel.labels[id]?.name}
      {@const isPulsing = panel.pulse.relays.includes(id)}
      {@const command = writes[value || isPulsing ? 0 : 1]}
      <div>
        {#if name}<p class="name clipped" id="{prefix}-{id}" title={name}>{name}</p>{/if}
        <Switch
          label={id}
          describedBy="{name ? `${prefix}-${id} ` : ''}{prefix}-{id}-state"
          title="Sends {command}, then {read}"
          isOn={value === undefined ? undefined : value === 1}
          onflip={(isOn) => operate(isOn ? command : writes[0])}
        />
        <div class="row state">
          {#if isPulsing}
            <span class="closed" id="{prefix}-{id}-state">pulsing</span>
          {:else if value === undefined}
            <!--
              From an unknown state the switch can only close the relay, so Open has a button.
            -->
            <span class="unseen" id="{prefix}-{id}-state">unknown</span>
            <button
              type="button"
              class="small"
              title="Opens {id}"
              data-stops
              onclick={() => operate(writes[0])}
            >
              Open <code>{writes[0]}</code>
            </button>
          {:else}
            <span class:closed={value} id="{prefix}-{id}-state">{value ? 'closed' : 'open'}</span>
          {/if}
        </div>
      </div>
    {/each}
    <div class="stack pulse"><PulseForm {controls} {panel} /></div>
  </div>
</Group>

<style>
  .relays {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    align-items: end;
    gap: 4px;
  }
  /* The pulse form sits beside a lone relay, and below several. */
  .pulse {
    grid-column: 1 / -1;
    align-self: start;
    gap: 3px;
  }
  .pulse:nth-child(2) {
    grid-column-start: 2;
  }
  .pulse:nth-child(2) :global(form) {
    flex-wrap: wrap;
  }
  .pulse:nth-child(2) :global([role='status']) {
    flex-basis: 100%;
    text-align: left;
  }
  .relays :global([role='switch']) {
    height: 24px;
    margin-left: -5px;
  }
  .name {
    height: 16px;
    font-size: 12px;
    line-height: 16px;
  }
  .state {
    position: relative;
    gap: 0;
    height: 20px;
    margin-top: -2px;
    font-size: 12px;
  }
  .state button {
    gap: 4px;
    height: 20px;
    padding: 0 5px;
    border-color: var(--edge);
    font-size: 11px;
  }
  code {
    font-size: 11px;
  }
  .closed {
    color: var(--accent);
    font-weight: 700;
  }
</style>
