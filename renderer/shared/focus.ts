import { tick } from 'svelte';

/** An attachment that focuses its element. It waits, or focus events would fire mid-update. */
export function takeFocus(element: HTMLElement): void {
  void tick().then(() => {
    element.focus();
    if (element instanceof HTMLInputElement) element.select();
  });
}

/** An attachment that focuses its element, and gives the focus back when the element is removed. */
export function borrowFocus(element: HTMLElement): () => void {
  const before = document.activeElement;
  takeFocus(element);
  return () => {
    // Unless the user has moved on, the focus has just fallen to the body.
    void tick().then(() => {
      if (document.activeElement === document.body && before instanceof HTMLElement) before.focus();
    });
  };
}

/** An attachment that scrolls to its element, which may open below the edge of a low window. */
export function comeIntoView(element: HTMLElement): void {
  element.scrollIntoView({ block: 'nearest' });
}
