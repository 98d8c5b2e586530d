import type { WebContents } from 'electron';

/**
 * Takes Shift+Esc ahead of the page. The menu's accelerator gets a key only once the page has
 * passed it on, which a busy page does late. Neither of them sees a key that is taken here.
 */
export function takeStopKey(page: WebContents, stopAll: () => void): void {
  page.on('before-input-event', (event, { type, key, shift, isAutoRepeat }) => {
    if (type !== 'keyDown' || key !== 'Escape' || !shift) return;
    event.preventDefault();
    if (!isAutoRepeat) stopAll();
  });
}
