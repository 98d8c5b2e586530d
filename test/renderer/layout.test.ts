import { screen } from '@testing-library/svelte';
import { tick } from 'svelte';
import { afterEach, expect, test } from 'vitest';
import { showWindow } from './window';

const USUAL = innerWidth;
const ZOOMED = 550;

function resize(width) {
  window.innerWidth = width;
  window.dispatchEvent(new Event('resize'));
  return tick();
}
const isSideBarShowing = () => screen.queryByRole('button', { name: 'Show List' }) !== null;

afterEach(() => resize(USUAL));

test.each([0, ZOOMED])(
  'a page that starts %i wide folds its side bar on a later zoom',
  async (width) => {
    await resize(width);
    const { open } = await showWindow([200, 'A00222']);
    await resize(USUAL);
    await open('A00222');
    await resize(ZOOMED);
    expect(isSideBarShowing()).toBe(false);
  },
);

test.each([0, ZOOMED])('a zoomed page that starts %i wide offers the units', async (width) => {
  await resize(width);
  await showWindow([200, 'A00222']);
  await resize(ZOOMED);
  expect(isSideBarShowing()).toBe(true);
});
