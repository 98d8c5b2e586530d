/** Moves among the siblings of a tab or an option, and picks the one that it lands on. */
export function moveWithArrows(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const {
    nextElementSibling: next,
    previousElementSibling: previous,
    parentElement,
  } = event.currentTarget;
  const targets: Record<string, Element | null | undefined> = {
    ArrowRight: next,
    ArrowDown: next,
    ArrowLeft: previous,
    ArrowUp: previous,
    Home: parentElement?.firstElementChild,
    End: parentElement?.lastElementChild,
  };
  const target = targets[event.key];
  if (!(target instanceof HTMLElement)) return;
  event.preventDefault();
  target.focus();
  target.click();
}
