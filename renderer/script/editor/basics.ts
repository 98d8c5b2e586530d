import { defaultKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Bridge } from '../../../preload/contract';
import { highlighting } from './highlighting';
import { marks } from './marks';
import { theme } from './theme';
import { typingOver } from './typing-over';

/** A key that the page takes never reaches the menu, and these are the menu's. */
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

/** What every view of a script has, whether or not it can be edited. */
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
