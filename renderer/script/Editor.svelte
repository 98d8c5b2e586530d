<!-- The CodeMirror view of a script, with each line's outcome. -->
<script lang="ts">
  import { openSearchPanel } from '@codemirror/search';
  import type { EditorState, StateEffect } from '@codemirror/state';
  import { EditorView } from '@codemirror/view';
  import { untrack } from 'svelte';
  import type { LineOutcome, LineRange } from '../../preload/contract';
  import { setMarks } from './editor/marks';
  import { markOf } from './wording';

  interface Props {
    /**
     * The view starts from this state and scroll position, and stores them back here for next time.
     */
    kept: { state: EditorState; scroll?: StateEffect<unknown> };
    outcomes: LineOutcome[] | undefined;
    /** The line that a run has got to. */
    line?: number;
    isPaused?: boolean;
    onview: (lines: LineRange) => void;
    view?: EditorView;
  }
  let { kept, outcomes, line, isPaused, onview, view = $bindable() }: Props = $props();

  export function find(): void {
    if (view) openSearchPanel(view);
  }

  export function goTo(line: number): void {
    if (!view) return;
    const { from } = view.state.doc.line(Math.min(line, view.state.doc.lines));
    const effects = EditorView.scrollIntoView(from, { y: 'center' });
    view.dispatch({ selection: { anchor: from }, effects });
    view.focus();
  }

  function report({ state, viewport }: EditorView): void {
    const lineAt = (place: number): number => state.doc.lineAt(place).number;
    onview({ firstLine: lineAt(viewport.from), lastLine: lineAt(viewport.to) });
  }

  function attach(parent: HTMLElement): () => void {
    const own = kept;
    const shown = new EditorView({ parent, state: own.state, scrollTo: own.scroll });
    // Scrolling moves the viewport with no transaction, but always redraws the lines.
    const observer = new MutationObserver(() => report(shown));
    observer.observe(shown.contentDOM, { childList: true });
    const rememberScroll = (): unknown => (own.scroll = shown.scrollSnapshot());
    shown.scrollDOM.addEventListener('scroll', rememberScroll);
    report(shown);
    view = shown;
    return () => {
      observer.disconnect();
      own.state = shown.state;
      shown.destroy();
    };
  }

  $effect(() => {
    view?.dispatch({ effects: setMarks.of({ outcomes: outcomes?.map(markOf) }) });
  });

  // The editor follows the running line until the user scrolls away from it.
  let height = $state(0);
  let before: { line?: number; height: number; scrollTop?: number } = { height: 0 };
  $effect(() => {
    if (!view) return;
    const { doc } = view.state;
    const topOf = (line: number): number => doc.line(Math.min(line, doc.lines)).from;
    const { scrollTop } = view.scrollDOM;
    const block = before.line ? view.lineBlockAt(topOf(before.line)) : undefined;
    // A line still counts as in sight if the box has shrunk away from it, or has yet to scroll.
    const bottom = scrollTop + Math.max(height, before.height);
    const wasInSight = !block || (block.bottom > scrollTop && block.top < bottom);
    const follows = line && (isPaused || wasInSight || scrollTop === before.scrollTop);
    view.dispatch({
      effects: [
        setMarks.of({ current: line ? [{ line, kind: 'current' }] : [] }),
        ...(follows ? [EditorView.scrollIntoView(topOf(line), { yMargin: 20 })] : []),
      ],
    });
    before = { line, height, scrollTop: follows ? scrollTop : undefined };
  });
</script>

<div
  class="editor"
  bind:clientHeight={height}
  {@attach (parent) => untrack(() => attach(parent))}
></div>

<style>
  .editor {
    position: relative;
    flex: 1;
    min-height: 50px;
    overflow: hidden;
    border: 1px solid var(--control-edge);
    border-radius: var(--radius);
  }
  .editor:focus-within {
    border-color: var(--accent);
  }
  /* The editor is positioned absolutely, so that its text does not affect the size of the box. */
  .editor > :global(.cm-editor) {
    position: absolute !important;
    inset: 0;
  }
</style>
