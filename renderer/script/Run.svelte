<!--
  Shows a run: either a unit's latest, while it goes and after it ends, or one from the disk. An
  instance shows one run for its whole life, so the parent creates another for the next run.
-->
<script lang="ts">
  import type { RunRef, RunView } from '../../preload/contract';
  import { formatDate } from '../log/dates';
  import ChannelTable from '../self-test/ChannelTable.svelte';
  import Alert from '../shared/Alert.svelte';
  import { comeIntoView } from '../shared/focus';
  import { formatCount, formatTime } from '../shared/format';
  import MenuButton from '../shared/MenuButton.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';
  import Failures from './Failures.svelte';
  import ItemField from './ItemField.svelte';
  import ScriptAsItRan from './ScriptAsItRan.svelte';
  import { formatElapsed, formatTook } from './wording';

  const STATES = { running: 'Running', paused: 'Paused', finishing: 'Cleaning up', finished: '' };
  const OTHER_FORMATS = [
    ['text', 'As Text…'],
    ['csv', 'As CSV…'],
    ['junit', 'As JUnit…'],
  ] as const;

  type Fold = 'failures' | 'script' | 'details' | 'notes';

  interface Props {
    run: RunRef;
    view: RunView;
    /** Whether the run fills the Script view, with no editor above it. */
    isAlone?: boolean;
  }
  let { run, view, isAlone = false }: Props = $props();
  const store = useStore();
  const { bridge } = store;
  const task = new Task();
  const { progress, ending, failureCount } = $derived(view);
  const summary = $derived(store.state.units.find(({ id }) => id === run)?.run);
  const isBad = $derived(ending?.verdict.kind === 'failed' || ending?.verdict.kind === 'trouble');
  const unitId = $derived(typeof run === 'number' ? run : undefined);

  // svelte-ignore state_referenced_locally
  const notes = $state({ operator: view.operator ?? '', note: view.note ?? '' });

  const facts = $derived.by(() => {
    const { name, unit, startedAt, elapsedMs } = view;
    const date = formatDate(startedAt) === formatDate(Date.now()) ? '' : formatDate(startedAt);
    const time = `${date} ${formatTime(startedAt).slice(0, 8)}`.trim();
    const counts = ending?.counts ?? [];
    const about = ending?.channels ? [name] : [name, unit];
    const all = [...about, time, formatTook(elapsedMs), ...counts, notes.operator, notes.note];
    return all.filter(Boolean).join(' · ');
  });

  const folds = $derived(
    Object.entries({
      failures: failureCount > 0 && `Failures (${formatCount(failureCount)})`,
      script: isAlone && `The script as it ${progress ? 'runs' : 'ran'}`,
      details: !!ending?.details.length && 'Details',
      notes: !!ending && 'Operator and note',
    }).filter((fold): fold is [Fold, string] => fold[1] !== false),
  );
  // While a run goes, its script or its failures are unfolded. They fold when it ends.
  const isGoing = $derived(progress !== undefined);
  let unfolded = $derived<Fold | undefined>(
    isGoing ? (isAlone ? 'script' : 'failures') : undefined,
  );
  const shown = $derived(folds.find(([fold]) => fold === unfolded)?.[0]);

  // A verdict may sit on a screen all night, so it counts as seen only at a key or pointer event.
  let isSeen = false;
  function markSeen(): void {
    if (!isBad || isSeen) return;
    isSeen = true;
    void bridge.noteRun({ run });
  }
  $effect(() => {
    if (typeof run === 'string') markSeen();
  });
</script>

<svelte:window onpointermove={markSeen} onpointerdown={markSeen} onkeydown={markSeen} />

<section
  class="run stack {ending?.verdict.kind}"
  class:isAlone
  class:isUnfolded={shown === 'script'}
  aria-label="Result"
>
  {#if ending}
    <div class="banner">
      <div class="words" role={isBad ? 'alert' : 'status'}>
        <h2>
          <span class="verdict" data-sign={ending.verdict.mark}>{ending.verdict.word}</span>
          {#if ending.extent}<span class="extent">{ending.extent}</span>{/if}
          {#if view.item}<span class="mono item">{view.item}</span>{/if}
          <!-- A unit's test names its unit, since the next unit may be named just above. -->
          {#if ending.channels}<span class="tested">{view.unit}</span>{/if}
        </h2>
        <p class="cause">
          {ending.cause}
          {#if ending.line}<span class="muted line">(line {ending.line})</span>{/if}
        </p>
        {#each ending.warnings as warning, index (index)}<p class="warning">{warning}</p>{/each}
      </div>
      <div class="row actions">
        {#if unitId !== undefined && !store.state.nextTest}
          <button type="button" onclick={() => task.run(bridge.runAgain({ unitId }))}>
            Run Again
          </button>
        {/if}
        <span class="split">
          <button
            type="button"
            onclick={() => task.run(bridge.saveReport({ run, format: 'html' }))}
          >
            Save Report
          </button>
          <MenuButton
            label="Other formats"
            isArrowOnly
            disabled={false}
            items={OTHER_FORMATS.map(([format, name]) => ({
              name,
              pick: () => task.run(bridge.saveReport({ run, format })),
            }))}
          />
        </span>
      </div>
      <p class="facts" title={facts}>{facts}</p>
    </div>
    <Alert problem={task.problem} />
    {#if view.nextItem !== undefined && unitId !== undefined}
      <div class="row next">
        <b>{view.nextItem}</b>
        <ItemField onitem={(item) => bridge.runAgain({ unitId, item })} />
      </div>
    {/if}
    {#if ending.channels}
      <ChannelTable table={ending.channels} notTested={ending.notTested} />
    {:else if ending.notTested.length > 0}
      <section class="untested" aria-label="Not tested">
        <b>Not tested:</b>
        {ending.notTested.join(' ')}
      </section>
    {/if}
  {:else if progress}
    <div class="row bar">
      <b>{summary?.question ? 'Waiting for an answer' : STATES[progress.state]}</b>
      {#if view.item}<b class="mono clipped">{view.item}</b>{/if}
      <progress class="grow" aria-label="Progress" value={progress.fraction}></progress>
      <span class="muted clipped">{progress.text}</span>
      <span>
        {formatElapsed(view.elapsedMs)} gone{summary?.question
          ? ''
          : `, ${formatElapsed(progress.leftMs + 999)} left`}
      </span>
    </div>
  {/if}

  {#if folds.length > 0}
    <div class="folds">
      {#each folds as [fold, label] (fold)}
        <button
          type="button"
          class="small quiet"
          aria-expanded={fold === shown}
          onclick={() => (unfolded = fold === shown ? undefined : fold)}
        >
          <span aria-hidden="true">{fold === shown ? '▾' : '▸'}</span>{label}
        </button>
      {/each}
    </div>
  {/if}
  {#if shown === 'failures'}
    <Failures {run} count={failureCount} {isGoing} />
  {:else if shown === 'script'}
    <ScriptAsItRan {run} {progress} revision={summary?.revision} />
  {:else if shown === 'details'}
    <p class="details" {@attach comeIntoView}>{ending?.details.join(' ')}</p>
  {:else if shown === 'notes'}
    <div class="row fields" {@attach comeIntoView}>
      <label>
        Operator
        <input
          size="16"
          maxlength="1000"
          bind:value={notes.operator}
          oninput={() => bridge.noteRun({ run, operator: notes.operator })}
        />
      </label>
      <label class="grow">
        Note
        <input
          class="grow"
          maxlength="1000"
          bind:value={notes.note}
          oninput={() => bridge.noteRun({ run, note: notes.note })}
        />
      </label>
    </div>
  {/if}
</section>

<style>
  /* Below the editor, the run takes the room that it needs, and scrolls if the window has less. */
  .run {
    --tone: var(--muted);
    --wash: var(--surface);
    --verdict-size: clamp(22px, 6vh, 64px);
    flex: 0 1 auto;
    gap: 4px;
    min-height: 0;
    padding-bottom: 3px;
    overflow-y: auto;
  }
  .run > :global(*) {
    flex-shrink: 0;
  }
  .isAlone {
    --verdict-size: clamp(26px, 8vh, 80px);
    --list-height: none;
  }
  .isUnfolded {
    flex-grow: 2;
  }
  .passed {
    --tone: var(--good);
    --wash: color-mix(in srgb, var(--good) 13%, var(--surface));
  }
  .failed {
    --tone: var(--error);
    --wash: var(--error-wash);
  }
  /* An error blames the bench, so from afar it must not look like a failed board. */
  .trouble {
    --tone: var(--warning);
    --wash: var(--warning-wash);
  }
  .banner {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 2px 12px;
    padding: var(--gap) 12px;
    border: 1px solid var(--edge);
    border-left: 8px solid var(--tone);
    border-radius: var(--radius);
    background: var(--wash);
  }
  /* The heading shares its row with the buttons, and the sentences run on below them. */
  .words {
    display: grid;
    grid-area: 1 / 1 / span 2 / -1;
    grid-template-columns: subgrid;
    gap: 2px;
  }
  .banner p {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
  h2 {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 0.4em;
    min-height: 28px;
    font-size: var(--verdict-size);
    line-height: 1.15;
  }
  .verdict,
  .extent {
    color: var(--tone);
    font-weight: 700;
  }
  .verdict::before {
    content: attr(data-sign) ' ' / '';
  }
  .extent,
  .tested {
    font-size: max(13px, 0.42em);
  }
  .item {
    font-size: max(13px, 0.66em);
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .cause {
    font-size: max(13px, var(--verdict-size) * 0.38);
    line-height: 1.3;
  }
  .cause:has(+ .warning),
  .warning,
  b {
    font-weight: 600;
  }
  /* Below the name of a faulty part, the sentence only explains it. */
  .failed:has(.tested) .warning {
    font-weight: 400;
  }
  .actions {
    grid-area: 1 / 2;
    align-self: start;
    gap: 6px;
  }
  .split {
    display: flex;
  }
  .split > button {
    margin-right: -1px;
    border-radius: var(--radius) 0 0 var(--radius);
  }
  .facts {
    color: var(--muted);
    font-size: 12px;
  }
  .line {
    white-space: nowrap;
  }
  /* In a low window the field for the next item, or the table of channels, needs the room. */
  @media (max-height: 480px) {
    .run {
      --verdict-size: 22px;
      gap: 2px;
      padding-bottom: 0;
    }
    .facts {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }
  .next {
    gap: 12px;
    padding: 2px 3px;
    font-size: 16px;
  }
  .untested,
  .details {
    padding: 0 8px;
  }
  .bar {
    gap: 10px;
    height: 22px;
    padding-inline: 3px;
    white-space: nowrap;
  }
  .folds {
    display: flex;
    flex-wrap: wrap;
  }
  .folds button {
    gap: 4px;
    outline-offset: -2px;
  }
  .fields {
    gap: 12px;
    padding: 0 8px 2px;
  }
</style>
