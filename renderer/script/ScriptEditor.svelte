<script lang="ts">
  import type { EditorView } from '@codemirror/view';
  import { untrack } from 'svelte';
  import type { Finding, LineRange, RunView } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { useStore } from '../store.svelte';
  import { ScriptActions } from './actions.svelte';
  import Editor from './Editor.svelte';
  import { draftOf } from './editor/draft.svelte';
  import { setMarks } from './editor/marks';
  import Toolbar from './Toolbar.svelte';

  /**
   * The check waits this long, so that a line is not called wrong while it is still being typed.
   */
  const CHECK_DELAY_MS = 400;
  /** A long script keeps a core busy for seconds, so its check waits for a longer pause. */
  const DELAY_MS_A_LINE = 0.004;

  interface Props {
    /** The picked unit's latest run, if it ran this text. */
    run: RunView | undefined;
    onearlier: () => void;
    onview: (lines: LineRange) => void;
    /** Called once the text has stayed unchanged for a moment. */
    onpause: () => void;
  }
  let { run, onearlier, onview, onpause }: Props = $props();
  const store = useStore();
  const { bridge } = store;
  const draft = draftOf(store);
  const actions = new ScriptActions(store, () => draft.revision);
  const unit = $derived(store.state.selected);
  const { id: unitId, name: unitName } = $derived({ ...unit });
  const isRunning = $derived(unit?.run.isRunning ?? false);
  const { loads, path } = $derived(store.state.script);
  const timeoutMs = $derived(store.state.preferences.timeoutMs);
  const watchdogMs = $derived(unit?.watchdog.armedMs);

  let editor = $state<Editor>();
  let view = $state.raw<EditorView>();
  let findings = $state.raw<Finding[]>([]);

  $effect(() => {
    const shown = view;
    void [loads, path, isRunning];
    let isCurrent = true;
    if (shown) void untrack(() => draft.follow(shown, () => isCurrent));
    return () => (isCurrent = false);
  });

  // Check again when the unit's name changes, as it does when another model's commands are assumed.
  $effect(() => {
    void [draft.revision, unitId, unitName, timeoutMs, watchdogMs];
    let isCurrent = true;
    const timer = setTimeout(
      async () => {
        onpause();
        const result = await bridge.checkScript({ unitId });
        if (!isCurrent || !result.ok || !result.value) return;
        findings = result.value;
        const marks = findings.map(({ line, severity, message }) => {
          return { line, kind: severity, note: message };
        });
        view?.dispatch({ effects: setMarks.of({ findings: marks }) });
      },
      CHECK_DELAY_MS + DELAY_MS_A_LINE * (view?.state.doc.lines ?? 0),
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  });

  const line = $derived(run?.progress?.line);
  const isPaused = $derived(run?.progress?.state === 'paused');

  const finding = $derived(findings[0]);
  const problem = $derived.by(() => {
    if (!finding) return actions.task.problem;
    const more = findings.length > 1 ? ` (and ${findings.length - 1} more)` : '';
    return actions.task.problem ?? { message: `Line ${finding.line}: ${finding.message}${more}` };
  });
  const isError = $derived(actions.task.problem !== undefined || finding?.severity === 'error');
</script>

<Toolbar {actions} {isRunning} {isPaused} {onearlier} onfind={() => editor?.find()} />

<Editor
  bind:this={editor}
  bind:view
  kept={draft}
  {line}
  {isPaused}
  outcomes={run?.lines}
  {onview}
/>

{#if unit?.panel.live.isOn && watchdogMs}
  <p class="remark">
    The watchdog is armed. Live waits while a script runs, so only the script will feed it.
  </p>
{/if}
{#if !isRunning || actions.task.problem}
  <Alert {problem} tone={isError ? 'error' : 'warning'}>
    {#if finding}
      <button type="button" class="small" onclick={() => editor?.goTo(finding.line)}>
        Go to Line
      </button>
    {/if}
  </Alert>
{/if}
