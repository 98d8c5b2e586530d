/**
 * Makes a double click on a button count once, where it would pulse a relay, run a script twice or
 * clear a counter again. A button that is meant to be pressed quickly has `data-repeatable`.
 */
export function dropRepeatedClick(event: MouseEvent): void {
  const button = event.target instanceof Element && event.target.closest('button');
  if (event.detail < 2 || !button || 'repeatable' in button.dataset) return;
  event.preventDefault();
  event.stopPropagation();
}
