<!--
  The field for `ask item`. It takes the focus, so that a barcode scanner is all that an operator
  needs.

  A scanner types whether or not a field is ready. If the field comes in the middle of a scan, it
  gets only the end, and "0123" must not be kept as the item of board SN-000123. So the page notes
  each key, and a line that had begun before the field took the focus is asked for again.

  A scanner may also read one label twice. The second reading would count the board twice, or start
  a run on another unit under this board's item. So a line that repeats at once is ignored, in any
  field.
-->
<script lang="ts" module>
  /** The longest pause between two characters of one scan. */
  const SCAN_PAUSE_MS = 300;
  /** No board is changed in less time than this. */
  const DOUBLE_SCAN_MS = 2000;
  const PARTIAL_SCAN = 'The scan began before this field was ready. Scan again.';
  const DOUBLE_SCAN = 'The same item came twice, so the second scan was ignored.';

  /** The latest scan that was accepted, in any field. */
  let accepted = { text: '', at: 0 };

  const isCharacter = ({ key, ctrlKey, metaKey }: KeyboardEvent): boolean =>
    key.length === 1 && !ctrlKey && !metaKey;

  /** Keys are timed by their own stamps, because a busy page handles them late. */
  let lineEndsAt = 0;
  function noteKey(event: KeyboardEvent): void {
    if (isCharacter(event)) lineEndsAt = event.timeStamp + SCAN_PAUSE_MS;
    else if (event.key === 'Enter') lineEndsAt = 0;
  }
  window.addEventListener('keydown', noteKey, { capture: true });
</script>

<script lang="ts">
  import { tick } from 'svelte';
  import type { Result } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { Task } from '../shared/task.svelte';

  let { onitem }: { onitem: (item: string) => Promise<Result<unknown>> } = $props();
  const task = new Task();
  let field: HTMLInputElement;
  let text = $state('');
  /** A key that comes before this time continues a line whose start the field has missed. */
  let partialUntil = 0;
  let isPartial = false;

  $effect(() => {
    void tick().then(() => {
      // Another unit may be waiting for its item, and the next scan is meant for that one.
      if (document.activeElement?.matches('[aria-label=Item]')) return;
      partialUntil = lineEndsAt;
      field?.focus();
    });
  });

  /** A click on a button takes the focus away, and the next scan brings it back. */
  function takeStrayScan(event: KeyboardEvent): void {
    const isTyping = document.activeElement?.closest(
      'input:not([type=checkbox], [type=radio]), textarea, [contenteditable=true], dialog',
    );
    if (isCharacter(event) && event.key !== ' ' && !isTyping) field.focus();
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    // A scanner may end its line twice, with CR and LF.
    if (text.trim() === '') return;
    const scan = { text, at: performance.now() };
    const isDoubled = text === accepted.text && scan.at - accepted.at < DOUBLE_SCAN_MS;
    const refusal = isPartial ? PARTIAL_SCAN : isDoubled && DOUBLE_SCAN;
    [text, isPartial, partialUntil] = ['', false, 0];
    if (refusal) task.problem = { code: 'invalid', message: refusal };
    else if ((await task.run(onitem(scan.text))).ok) accepted = scan;
  }
</script>

<svelte:window onkeydown={takeStrayScan} />

<form class="row" data-takes-scans onsubmit={submit}>
  <input
    class="mono"
    aria-label="Item"
    placeholder="Scan or type"
    autocomplete="off"
    spellcheck="false"
    bind:this={field}
    bind:value={text}
    onkeydown={({ timeStamp }) => (isPartial ||= timeStamp < partialUntil)}
  />
  <Alert problem={task.problem} />
</form>

<style>
  form {
    flex: 1 1 50%;
    font-size: 13px;
  }
  input {
    flex: 1 0 140px;
    max-width: 340px;
    height: var(--field);
    font-size: 16px;
  }
  form > :global(.alert) {
    flex: 0 1 auto;
  }
</style>
