import { createSubscriber } from 'svelte/reactivity';

const subscribe = createSubscriber((update) => {
  const timer = setInterval(update, 1000);
  return () => clearInterval(timer);
});

/** The time, which makes its reader run again each second. It ticks only while it has one. */
export function now(): number {
  subscribe();
  return Date.now();
}
