<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** The state to show, or undefined if it is not known. A click alone never changes it. */
    isOn: boolean | undefined;
    title?: string;
    /** The ids of elements that describe the switch, such as the user's name for the channel. */
    describedBy?: string;
    /** May return a promise that settles once `isOn` has changed or the request has failed. */
    onflip: (wanted: boolean) => unknown;
    children?: Snippet;
  }
  let { label, isOn, title, describedBy, onflip, children }: Props = $props();

  /** A press that comes before the unit has confirmed "on" is meant to switch off again. */
  let isTurningOn = $state(false);
  const switchesOff = $derived(isOn === true || isTurningOn);

  async function flip(): Promise<void> {
    const wanted = !switchesOff;
    isTurningOn = wanted;
    await onflip(wanted);
    if (wanted) isTurningOn = false;
  }
</script>

<button
  type="button"
  role="switch"
  aria-label={label}
  aria-checked={isOn === true}
  aria-describedby={describedBy}
  {title}
  data-stops={switchesOff || undefined}
  onclick={flip}
>
  <span class="track" class:on={isOn} class:unknown={isOn === undefined}>
    <span class="knob"></span>
  </span>
  <b>{label}</b>
  {@render children?.()}
</button>

<style>
  button {
    gap: 7px;
    padding: 0 4px;
    border-color: transparent;
    background: none;
  }
  .track {
    flex: none;
    width: 34px;
    padding: 2px;
    border: 1px solid var(--control-edge);
    border-radius: 10px;
  }
  .knob {
    display: block;
    width: 13px;
    height: 13px;
    border-radius: 50%;
    background: var(--muted);
  }
  .on {
    border-color: var(--accent);
    background: var(--accent);
  }
  .on .knob {
    margin-left: auto;
    background: var(--on-accent);
  }
  .unknown {
    border-style: dashed;
  }
  .unknown .knob {
    margin: auto;
    border: 1px solid var(--control-edge);
    background: none;
  }
</style>
