<script lang="ts">
  interface Props {
    label: string;
    items: readonly { name: string; about?: string; pick: () => unknown }[];
    disabled: boolean;
    /** Shows only an arrow, as the right half of a split button. Screen readers get the label. */
    isArrowOnly?: boolean;
  }
  let { label, items, disabled, isArrowOnly = false }: Props = $props();
  const id = $props.id();
  let button: HTMLElement | undefined;
  let menu: HTMLElement;

  export const open = (): void => button?.click();

  function onkeydown(event: KeyboardEvent): void {
    const buttons = [...menu.querySelectorAll('button')];
    const at = buttons.findIndex((item) => item === document.activeElement);
    const target = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    buttons.at(target % buttons.length)?.focus();
  }
</script>

<button
  type="button"
  class={isArrowOnly ? 'arrow' : 'small quiet opener'}
  aria-label={label}
  aria-haspopup="menu"
  popovertarget={id}
  style:anchor-name="--{id}"
  {disabled}
  bind:this={button}
>
  {isArrowOnly ? '' : label}<span aria-hidden="true">▾</span>
</button>
<div
  {id}
  role="menu"
  aria-label={label}
  tabindex="-1"
  popover
  style:position-anchor="--{id}"
  bind:this={menu}
  {onkeydown}
  ontoggle={({ newState, currentTarget }) =>
    newState === 'open' && currentTarget.querySelector('button')?.focus()}
>
  {#each items as { name, about, pick } (name)}
    <button
      type="button"
      role="menuitem"
      title={about}
      popovertarget={id}
      popovertargetaction="hide"
      onclick={pick}
    >
      <span>{name}</span>
      {#if about}<span class="muted clipped">{about}</span>{/if}
    </button>
  {/each}
</div>

<style>
  .arrow {
    padding: 0 7px;
    border-radius: 0 var(--radius) var(--radius) 0;
  }
  .opener {
    gap: 3px;
  }
  /* The menu opens below its button, or wherever else it fits. */
  [popover] {
    inset: anchor(bottom) auto auto anchor(left);
    position-try-fallbacks:
      flip-inline,
      flip-block,
      flip-inline flip-block,
      --at-the-edge;
    width: max-content;
    max-width: min(440px, 100vw - 16px);
    max-height: min(420px, 60vh);
    margin: 2px 0;
    padding: 4px;
    border: 1px solid var(--control-edge);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: 0 4px 14px #0003;
  }
  @position-try --at-the-edge {
    inset: auto 8px 8px auto;
  }
  [role='menuitem'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    width: 100%;
    height: auto;
    padding: 3px 8px;
    border: none;
    outline-offset: -2px;
    text-align: left;
  }
  .muted {
    font-size: 12px;
  }
</style>
