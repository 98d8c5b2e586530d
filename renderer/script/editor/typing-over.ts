import { EditorView } from '@codemirror/view';

/**
 * Replaces a selection with what is typed over it. Left to do that, Chromium would carry the old
 * text's colour over in an inline style, which the content policy refuses.
 */
export const typingOver = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    // The page's selection, of which the editor may not have heard yet.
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
