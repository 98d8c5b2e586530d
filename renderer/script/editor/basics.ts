import { defaultKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Bridge } from '../../../preload/contract';
import { highlighting } from './highlighting';
import { marks } from './marks';
import { theme } from './theme';

/** These shortcuts belong to the menu, which would never get them if the editor took them. */
const MENU_KEYS = ['Mod-Enter', 'Mod-d'];

const PHRASES = {
  next: 'Next',
  previous: 'Previous',
  'match case': 'Match case',
  replace: 'Replace',
  'replace all': 'Replace All',
  close: 'Close Find',
  go: 'Go',
};

/**
 * Replaces a selection with what is typed over it. If Chromium did that itself, it would carry the
 * old text's colour over in an inline style, which the content security policy refuses.
 */
const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    // Use the page's selection, because the editor may not have caught up with it yet.
    const selection = getSelection();
    if (inputType !== 'insertText' || !data || selection?.type !== 'Range') return false;
    if (view.state.readOnly) return true;
    const range = selection.getRangeAt(0);
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    const insert = view.state.toText(data);
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      scrollIntoView: true,
      userEvent: 'input.type',
    });
    return true;
  },
});

/** The extensions that every view of a script has, whether or not it can be edited. */
export function basics(bridge: Bridge, label: string): Extension {
  const nonce = document.querySelector<HTMLElement>('meta[name=style-nonce]')?.nonce ?? '';
  const keys = [...searchKeymap, ...defaultKeymap].filter(
    ({ key }) => !MENU_KEYS.includes(key ?? ''),
  );
  return [
    EditorView.cspNonce.of(nonce),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    EditorState.phrases.of(PHRASES),
    EditorState.languageData.of(() => [{ commentTokens: { line: ';' } }]),
    lineNumbers(),
    marks,
    highlighting(bridge),
    highlightSpecialChars(),
    search({ top: true, literal: true }),
    keymap.of([{ key: 'Enter', run: insertNewlineKeepIndent }, ...keys]),
    typingOver,
    theme,
  ];
}

export const readOnlyText = (bridge: Bridge, label: string, doc: string): EditorState =>
  EditorState.create({ doc, extensions: [basics(bridge, label), EditorState.readOnly.of(true)] });
