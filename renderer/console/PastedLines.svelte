<!--
  Offers to send pasted lines as separate commands. The focus stays in the emptied field, where
  Enter sends them.
-->
<script lang="ts">
  import type { Message } from '../../preload/contract';
  import { comeIntoView } from '../shared/focus';
  import { formatCount } from '../shared/format';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import SendProblem from './SendProblem.svelte';

  const MOST_SHOWN = 100;

  interface Props {
    lines: string[];
    /** Each line is sent as a copy of this message, with the line as its text. */
    template: Message;
    onpick: (line: string) => void;
    onclose: () => void;
  }
  let { lines, template, onpick, onclose }: Props = $props();
  const store = useStore();
  const { bridge, unitId } = store;
  const task = new Task(() => [lines, { ...template, text: '' }, store.state.model]);
  let isStarting = false;

  export async function send(unchecked = false): Promise<void> {
    if (isStarting) return;
    const messages = lines.map((text) =>
      template.pipe === 'device' ? { ...template, text, unchecked } : { ...template, text },
    );
    isStarting = true;
    const result = await task.run(bridge.sendSeveral({ unitId, messages }));
    isStarting = false;
    if (result.ok) onclose();
  }
</script>

<div class="stack offer" role="group" aria-label="Pasted lines" {@attach comeIntoView}>
  <div class="row wrap">
    <p class="grow" role="status">
      Pasted as {formatCount(lines.length)} separate {lines.length === 1 ? 'command' : 'commands'},
      not sent yet.
    </p>
    <button type="button" class="small primary" onclick={() => send()}> Send in Order </button>
    <button type="button" class="small" onclick={onclose}> Cancel </button>
  </div>
  <ol>
    {#each lines.slice(0, MOST_SHOWN) as line, i (i)}
      <li>
        <span class="muted">{i + 1}</span>
        <button
          type="button"
          class="small mono"
          title="Put it in the field"
          onclick={() => onpick(line)}
        >
          <span class="clipped">{line}</span>
        </button>
      </li>
    {/each}
  </ol>
  <SendProblem problem={task.problem} sendAnyway={() => send(true)} />
</div>

<style>
  .offer {
    gap: 4px;
    padding: 5px 9px;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }
  p {
    flex-basis: 180px;
  }
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 3px 10px;
    max-height: 78px;
    margin: 0;
    padding: 2px 0;
    overflow-y: auto;
    list-style: none;
    font-size: 11px;
  }
  .mono {
    max-width: 42ch;
    border-color: var(--edge);
    font-family: var(--mono);
  }
  .clipped {
    white-space: pre;
  }
</style>
