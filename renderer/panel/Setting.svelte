<!-- A setting has buttons, since arrow keys in a drop-down would send each value in passing. -->
<script lang="ts">
  import type { Control, Reading } from '../../preload/contract';
  import type { GroupProps } from './props';

  interface Props extends Pick<GroupProps, 'operate'> {
    control: Control;
    reading: Reading | undefined;
  }
  let { control, reading, operate }: Props = $props();
</script>

<div class="setting" role="group" aria-label={control.label}>
  <span>{control.label}</span>
  {#each control.writes as command, value (command)}
    <button
      type="button"
      class="small"
      aria-pressed={reading?.value === value}
      onclick={() => operate(command)}
    >
      {control.options?.[value]}
      <code>{command}</code>
    </button>
  {/each}
  {#if control.caveat}<p class="muted">Shown by number: {control.caveat}.</p>{/if}
</div>

<style>
  .setting {
    display: grid;
    grid-template-columns: 64px repeat(4, minmax(0, 1fr));
    align-items: center;
    gap: 2px 3px;
    font-size: 12px;
  }
  p {
    grid-column: 2 / -1;
    font-size: 11px;
    line-height: 14px;
  }
  button.small {
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 3px;
    height: auto;
    min-height: 22px;
    padding: 0 4px;
    font-size: 11px;
    line-height: 13px;
    border-color: var(--edge);
  }
  button code {
    font-size: 10px;
    font-weight: 400;
  }
  button.small[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
    box-shadow: inset 0 0 0 1px var(--accent);
    font-weight: 700;
  }
</style>
