import type { Result } from '../../preload/contract';

/** Asks the main process again whenever the payload or the revision changes. */
export function query<Payload, Value>(
  request: (payload: Payload) => Promise<Result<Value>>,
  payload: () => Payload | undefined,
  revision: () => unknown = () => 0,
): { readonly current: Value | undefined } {
  let current = $state.raw<Value>();
  let [asked, answered] = [0, 0];
  // The payload is compared as text, because every state from the main process is a new object.
  const key = $derived(JSON.stringify({ payload: payload(), revision: revision() }));

  $effect(() => {
    const { payload } = JSON.parse(key) as { payload?: Payload };
    if (payload === undefined) return;
    const number = ++asked;
    void request(payload).then((result) => {
      if (number < answered || !result.ok) return;
      answered = number;
      current = result.value;
    });
  });

  return {
    get current() {
      return current;
    },
  };
}
