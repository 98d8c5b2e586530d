import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletion,
  startCompletion,
  type CompletionSource,
} from '@codemirror/autocomplete';
import type { EditorState, Extension, Text } from '@codemirror/state';
import { EditorView, keymap, type Command } from '@codemirror/view';
import type { ScriptHelp } from '../../../preload/contract';
import { setMarks } from './marks';

type AskForHelp = (line: string, column: number) => Promise<ScriptHelp | undefined>;

/** Tab accepts the chosen completion, or the first. With none showing, Tab leaves the editor. */
const acceptAny: Command = (view) => {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
};

/** Finds where to add a name line: after the opening comments and name lines, above the caret. */
function placeOfNameLine(doc: Text, caret: number): number {
  let place = 0;
  for (let n = 1; n < doc.lineAt(caret).number; n++) {
    const { text, to } = doc.line(n);
    if (/^\s*name\s/i.test(text) || (/^\s*[;#]/.test(text) && place === doc.line(n).from))
      place = to + 1;
    else if (!/^\s*(?:[;#]|$)/.test(text)) break;
  }
  return place;
}

/** An extension that offers completions, and explains the caret's line in a note beside it. */
export function help(ask: AskForHelp): Extension {
  function askAt({ doc }: EditorState, place: number): ReturnType<AskForHelp> {
    const line = doc.lineAt(place);
    return ask(line.text, place - line.from);
  }

  const complete: CompletionSource = async (context) => {
    const { state, pos, explicit } = context;
    const answer =
      explicit || context.matchBefore(/[\p{L}\p{M}\p{N}_]/u) ? await askAt(state, pos) : undefined;
    // A list that opened after the focus had left would stay, with nothing to close it.
    if (!answer || !context.view?.hasFocus) return null;
    const options = answer.completions.map(({ text, label, detail, nameLine }) => ({
      label,
      detail,
      apply(view: EditorView, _: unknown, from: number, to: number) {
        const line = nameLine ? `${nameLine}\n` : '';
        view.dispatch({
          changes: [
            { from: placeOfNameLine(view.state.doc, from), insert: line },
            { from, to, insert: text },
          ],
          selection: { anchor: from + line.length + text.length },
          userEvent: 'input.complete',
        });
        // Picking a pattern such as SKn inserts SK, and then offers SK0 to SK3.
        if (label !== text && !label.includes(' ')) startCompletion(view);
      },
    }));
    return { from: state.doc.lineAt(pos).from + answer.completionsFrom, options, filter: false };
  };

  async function explain(view: EditorView): Promise<void> {
    const { state } = view;
    const { head } = state.selection.main;
    const note = view.hasFocus ? (await askAt(state, head))?.explanation : undefined;
    if (view.state.doc !== state.doc || view.state.selection.main.head !== head) return;
    const line = state.doc.lineAt(head).number;
    view.dispatch({ effects: setMarks.of({ help: note ? [{ line, kind: 'help', note }] : [] }) });
  }

  return [
    // Nothing is chosen at first, so Enter after PK starts a new line and keeps the command as it
    // is.
    autocompletion({
      override: [complete],
      selectOnOpen: false,
      icons: false,
      interactionDelay: 0,
    }),
    keymap.of([{ key: 'Tab', run: acceptAny }]),
    EditorView.updateListener.of(({ view, docChanged, selectionSet, focusChanged }) => {
      if (docChanged || selectionSet || focusChanged) void explain(view);
    }),
  ];
}
