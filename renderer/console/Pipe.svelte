<!-- What the Device and RS232 pipes share: a field with history, Send, the reply and Receive. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Message } from '../../preload/contract';
  import { Task } from '../shared/task.svelte';
  import { onMenu, useStore } from '../store.svelte';
  import { HistoryCursor } from './history';
  import { severalLines } from './pasted-lines';
  import PastedLines from './PastedLines.svelte';
  import PipeTools from './PipeTools.svelte';
  import Reply from './Reply.svelte';
  import SendProblem from './SendProblem.svelte';

  interface Props {
    /** The names that Ontrak's manuals use for these controls. */
    names: { title: string; field: string; send: string; reply: string; receive: string };
    placeholder: string;
    text: string;
    message: Message;
    /** What Tab turns the text into. */
    completion?: string;
    options?: Snippet;
    hint: Snippet<[fill: (text: string) => void]>;
  }
  let {
    names,
    placeholder,
    text = $bindable(),
    message,
    completion,
    options,
    hint,
  }: Props = $props();

  const store = useStore();
  const { bridge, unitId } = store;
  const unit = $derived(store.state.selected);
  const pipe = $derived(message.pipe);
  const view = $derived(unit?.consoles[pipe]);
  const id = $props.id();
  const sending = new Task(() => [message, pasted, store.state.model]);
  const receiving = new Task();
  const history = new HistoryCursor();
  /** The text field. It is undefined once another view or unit is showing. */
  let field: HTMLInputElement | undefined;
  let isSelectionDue = false;
  /** Text that is typed anew has not been sent, even if it is the same as the last. */
  let isEdited = $state(false);
  const isSent = $derived(view?.sent !== undefined && view.typed === text && !isEdited);
  let pasted = $state.raw<string[]>();
  let offer = $state<{ send(): Promise<void> }>();

  function send(sent = message): void {
    history.reset();
    receiving.clear();
    field?.focus();
    [isSelectionDue, isEdited] = [true, false];
    void sending.run(bridge.send({ unitId, message: sent })).then(selectSentText);
  }

  /**
   * Selects the sent text, so that Enter sends it again and typing replaces it. This waits for the
   * reply or the next key, because drawing a frame for the selection alone would delay the reply.
   */
  function selectSentText(): void {
    if (isSelectionDue) field?.setSelectionRange(0, text.length);
    isSelectionDue = false;
  }

  function fill(replacement: string): void {
    [text, isEdited] = [replacement, true];
    field?.focus();
  }

  function takeText(event: Event, data: DataTransfer | null): void {
    const lines = severalLines(data?.getData('text/plain') ?? '');
    if (!lines) return;
    event.preventDefault();
    // The lines replace the field's text, which Enter would otherwise send in their place.
    fill('');
    pasted = lines.length > 0 ? lines : undefined;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (offer && text === '') void offer.send();
    else send();
  }

  function endOffer(): void {
    pasted = undefined;
    if (document.activeElement?.closest('[aria-label="Pasted lines"]')) field?.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    selectSentText();
    if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      fill(history.move(unit?.history[pipe] ?? [], text, event.key === 'ArrowUp' ? -1 : 1));
    } else if (event.key === 'Tab' && !event.shiftKey && completion) {
      fill(completion);
    } else {
      return;
    }
    event.preventDefault();
  }

  // svelte-ignore state_referenced_locally
  onMenu({ [`focus:${pipe}`]: () => field?.focus() });
</script>

<section class="card stack" aria-labelledby="{id}-title">
  <PipeTools {message}>
    <h2 id="{id}-title" class="title">{names.title}</h2>
    {@render options?.()}
  </PipeTools>

  <div class="grid">
    <!-- The form holds no other field, since Enter there would send the text too. -->
    <form data-takes-scans="when-chosen" {onsubmit}>
      <input
        class="mono"
        aria-label={names.field}
        aria-describedby="{id}-hint"
        autocomplete="off"
        {placeholder}
        bind:this={field}
        bind:value={text}
        onpointerdown={selectSentText}
        oninput={() => {
          [isSelectionDue, isEdited] = [false, true];
          history.reset();
        }}
        onpaste={(event) => takeText(event, event.clipboardData)}
        ondrop={(event) => takeText(event, event.dataTransfer)}
        {onkeydown}
      />
      <button class:primary={unit !== undefined}>{names.send}</button>
      <span class="ok">{isSent && !sending.problem ? 'OK' : ''}</span>
    </form>

    <div class="hint" id="{id}-hint">
      {#if sending.problem}
        <SendProblem
          problem={sending.problem}
          sendAnyway={() => send({ pipe: 'device', text, unchecked: true })}
        />
      {:else}
        {@render hint(fill)}
      {/if}
    </div>

    <Reply
      label={names.reply}
      {view}
      problem={receiving.problem}
      isEarlier={sending.problem !== undefined}
    />
    <button type="button" onclick={() => receiving.run(bridge.receive({ unitId, pipe }))}>
      {names.receive}
    </button>
    <span class="ok">{view?.isReceived ? 'OK' : ''}</span>
  </div>
  {#if pasted}
    <PastedLines
      bind:this={offer}
      lines={pasted}
      template={message}
      onpick={fill}
      onclose={endOffer}
    />
  {/if}
</section>

<style>
  section {
    gap: calc(var(--gap) / 2);
  }
  .title {
    margin-right: auto;
  }
  form {
    display: contents;
  }
  .grid {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 108px 18px;
    align-items: center;
    gap: 2px 8px;
  }
  input,
  button {
    align-self: start;
    height: var(--field);
  }
  .ok {
    align-self: start;
    line-height: var(--field);
  }
  input {
    font-size: 15px;
  }
  .hint {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: minmax(0, 1fr);
    align-items: center;
    min-height: calc(var(--field) - 4px);
    margin-right: 26px;
  }
  @media (max-height: 260px) {
    .hint {
      min-height: 0;
    }
  }
</style>
