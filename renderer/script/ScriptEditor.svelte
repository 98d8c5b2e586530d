<script lang="ts">
  import type { EditorView } from '@codemirror/view';
  import { untrack } from 'svelte';
  import type { Finding } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { query } from '../shared/query.svelte';
  import { useStore } from '../store.svelte';
  import { ScriptActions } from './actions.svelte';
  import Editor from './Editor.svelte';
  import { draftOf } from './editor/draft.svelte';
  import { setMarks } from './editor/marks';
  import RunStatus from './RunStatus.svelte';
  import Toolbar from './Toolbar.svelte';

  /** A line is not called wrong while it is still being typed. */
  const CHECK_DELAY_MS = 400;
  /** A long script keeps a core busy for seconds, so its check waits for a longer pause. */
  const DELAY_MS_A_LINE = 0.004;

  interface Props {
    onearlier: () => void;
    /** The picked unit is running a text that the editor no longer holds. */
    onothertext: () => void;
  }
  let { onearlier, onothertext }: Props = $props();
  const store = useStore();
  const { bridge } = store;
  const draft = draftOf(store);
  const actions = new ScriptActions(store);
  const unit = $derived(store.state.selected);
  const { id: unitId, name: unitName } = $derived({ ...unit });
  const isRunning = $derived(unit?.run.isRunning ?? false);
  const { loads, path } = $derived(store.state.script);
  const timeoutMs = $derived(store.state.preferences.timeoutMs);
  const watchdogMs = $derived(unit?.watchdog.armedMs);

  let editor = $state<Editor>();
  let view = $state.raw<EditorView>();
  let inView = $state.raw({ firstLine: 1, lastLine: 1 });
  let findings = $state.raw<Finding[]>([]);
  let checks = $state(0);

  $effect(() => {
    const shown = view;
    void [loads, path, isRunning];
    let isCurrent = true;
    if (shown) void untrack(() => draft.follow(shown, () => isCurrent));
    return () => (isCurrent = false);
  });

  $effect(() => {
    void draft.revision;
    actions.task.clear();
  });

  // The unit's name changes with the commands that it is assumed to have.
  $effect(() => {
    void [draft.revision, unitId, unitName, timeoutMs, watchdogMs];
    let isCurrent = true;
    const timer = setTimeout(
      async () => {
        checks++;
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

  const progress = query(
    bridge.readRun,
    () => (unitId === undefined ? undefined : { unitId, ...inView }),
    () => [unit?.run.revision, checks],
  );
  const run = $derived(progress.current);
  const line = $derived(run?.isOutdated ? undefined : run?.line);
  const isPaused = $derived(run?.state === 'paused');

  $effect(() => {
    if (isRunning && run?.isOutdated && !run.verdict) onothertext();
  });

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
  onview={(lines) => (inView = lines)}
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
{#if run && !(isError && run.isOutdated)}
  <RunStatus {run} onsave={(request) => actions.saveReport(request)} />
{/if}
