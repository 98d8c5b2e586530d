<!--
  Lets only deliberate presses reach the controls. It sees each key and click on its way down from
  the window, so a control is guarded without asking to be. These are not presses:

  - the repeats of a held Enter or Space, and the second click of a double click;
  - the keys of a barcode scanner, which types quickly into whatever has the focus;
  - a click on a button that has just come under the pointer, or on a question that has just come.

  Say that Run was clicked, and so has the focus, and the operator scans "SN 12". A button has no
  use for "S", so that key starts a scan. The space and the closing Enter follow it too quickly to
  be presses, and are dropped. An Enter a moment later runs the script.

  Three attributes relax the guard:

  - `data-stops`: the button stops something or switches it off, so any press will do.
  - `data-repeatable`: the button is meant to be clicked quickly, as Step is.
  - `data-takes-scans`: a scan may submit this form. With the value `when-chosen` it may not after a
    click elsewhere, since the page has then put the focus there, as Send does for the next command.
-->
<script lang="ts">
  /** How long a button that has just appeared ignores clicks. */
  const SETTLE_MS = 500;
  /** On a control that takes no text, a scan lasts this long after each of its characters. */
  const SCAN_PAUSE_MS = 500;
  /** The longest pause between a scan's leading space and its text, or between its CR and LF. */
  const SCAN_KEY_MS = 100;
  /**
   * In a field, only speed tells a scan from typing: this many characters and Enter in this time.
   */
  const FIELD_SCAN = { characters: 5, ms: 300 };

  const FIELD = 'input:not([type=checkbox], [type=radio])';
  const EDITOR = 'textarea, [contenteditable=true]';
  const PRESSED_BY_SPACE = 'button, input, summary';

  const ZERO_WIDTH_SPACE = '\u200b';

  let scanEndsAt = 0;
  /** Whether the last thing pressed was not a field. A click or an Enter in a field clears it. */
  let wasPressedElsewhere = false;
  /** When the latest characters were typed into the field that has the focus. */
  let typedAt: number[] = [];
  let heldBackSpace: { control: HTMLElement; timer: number } | undefined;
  let pointer: [x: number, y: number] | undefined;
  /** The button that the pointer was last known to be on. */
  let aimedAt: HTMLElement | undefined;

  function drop(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
  }

  const hasModifier = (event: KeyboardEvent): boolean =>
    event.ctrlKey || event.metaKey || event.altKey;
  const isCharacter = (event: KeyboardEvent): boolean =>
    event.key.length === 1 && !hasModifier(event);

  function onkeydowncapture(event: KeyboardEvent): void {
    const { target, key, repeat } = event;
    if (!(target instanceof HTMLElement)) return;
    if (target.matches(EDITOR) && !hasModifier(event)) return;
    const isField = target.matches(FIELD);
    if (repeat) {
      if (key === 'Enter' || (key === ' ' && !isField)) drop(event);
    } else if (isField) {
      guardField(event, target);
    } else {
      guardControl(event, target);
    }
  }

  /** Keeps a scan's Enter from submitting a form, which might send a command or start a repeat. */
  function guardField(event: KeyboardEvent, field: HTMLElement): void {
    const { key, timeStamp } = event;
    typedAt = typedAt.filter((at) => timeStamp - at < FIELD_SCAN.ms);
    if (isCharacter(event)) typedAt.push(timeStamp);
    const form = field.closest('form');
    if (key !== 'Enter' || !form) return;
    const { takesScans } = form.dataset;
    const mayScan = takesScans === 'when-chosen' ? !wasPressedElsewhere : takesScans !== undefined;
    if (!mayScan && typedAt.length >= FIELD_SCAN.characters) drop(event);
    else typedAt = [];
  }

  function guardControl(event: KeyboardEvent, control: HTMLElement): void {
    const { key, timeStamp } = event;
    const isScanning = timeStamp < scanEndsAt;
    // A switch keeps the focus after the click that turned it on, and a scan must not undo that.
    const takesAnyKey = control.matches('[data-stops]:not([role=switch])');
    if (isCharacter(event) && (key !== ' ' || isScanning || heldBackSpace)) {
      endSpace(false);
      scanEndsAt = timeStamp + SCAN_PAUSE_MS;
      if (key === ' ' && !takesAnyKey) drop(event);
    } else if (key === 'Enter' && isScanning && !takesAnyKey) {
      scanEndsAt = timeStamp + SCAN_KEY_MS;
      drop(event);
    } else if (key === ' ' && control.matches(PRESSED_BY_SPACE) && !takesAnyKey) {
      // A barcode may start with a space, so the press waits to see whether text follows.
      heldBackSpace = { control, timer: window.setTimeout(() => endSpace(true), SCAN_KEY_MS) };
      drop(event);
    } else if (key !== 'Shift') {
      endSpace(true);
    }
  }

  function endSpace(isPress: boolean): void {
    const { control, timer } = { ...heldBackSpace };
    heldBackSpace = undefined;
    clearTimeout(timer);
    if (isPress) control?.click();
  }

  /**
   * A drop-down list jumps to the option that starts with what is typed, and while it is open the
   * page does not see those keys. So while a list has the focus, each label is given an invisible
   * first character, which no key can match.
   */
  function setTypeahead(list: unknown, isOn: boolean): void {
    if (!(list instanceof HTMLSelectElement)) return;
    for (const option of list.options) {
      if (isOn) option.removeAttribute('label');
      else option.label = ZERO_WIDTH_SPACE + option.text;
    }
  }

  function onfocusin({ target }: FocusEvent): void {
    typedAt = [];
    setTypeahead(target, false);
  }

  const buttonOf = (target: unknown): HTMLElement | undefined =>
    (target instanceof Element && target.closest('button')) || undefined;
  const buttonAtPointer = (): HTMLElement | undefined =>
    pointer && buttonOf(document.elementFromPoint(...pointer));

  function onclickcapture(event: MouseEvent): void {
    const { target, detail } = event;
    // Enter in a field clicks its form's button, which leaves the focus in the field.
    const pressed = detail > 0 ? target : document.activeElement;
    wasPressedElsewhere = !(pressed instanceof HTMLElement && pressed.matches(FIELD));
    const isGuarded = buttonOf(target)?.matches(':not([data-stops], [data-repeatable])');
    if (isGuarded && detail > 1) drop(event);
  }

  /** If a button covers the place where the pointer already was, the button has moved there. */
  function onpointerovercapture({ target }: PointerEvent): void {
    const button = buttonOf(target);
    if (button && button !== aimedAt && button === buttonAtPointer()) settle(button);
    aimedAt = button;
  }

  /** Hides a button from the pointer for a moment. Automation tools wait until that is over. */
  function settle(button: HTMLElement | undefined): void {
    if (!button || button.matches('[data-stops]')) return;
    button.toggleAttribute('data-settling', true);
    setTimeout(() => {
      button.toggleAttribute('data-settling', false);
      if (button === buttonAtPointer()) aimedAt = button;
    }, SETTLE_MS);
  }
</script>

<svelte:window
  {onkeydowncapture}
  {onclickcapture}
  {onpointerovercapture}
  onpointermovecapture={({ clientX, clientY }) => (pointer = [clientX, clientY])}
  {onfocusin}
  onfocusout={({ target }) => setTypeahead(target, true)}
  onanimationstart={({ animationName, target }) =>
    animationName === 'question-comes' && settle(buttonOf(target))}
/>

<style>
  :global([data-settling]) {
    pointer-events: none;
  }
  /*
   * A question is any element that announces itself. Its buttons fade in, and the start of that
   * animation tells the guard that they have appeared.
   */
  :global(
    :is([role='alert'], [role='alertdialog'], [aria-live='assertive']) button:not([data-stops])
  ) {
    animation: question-comes 500ms ease-in;
  }
  @keyframes -global-question-comes {
    from {
      opacity: 0.3;
      pointer-events: none;
    }
  }
</style>
