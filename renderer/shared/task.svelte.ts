import type { Problem, Result } from '../../preload/contract';
import { useStore } from '../store.svelte';

/**
 * Holds the outcome of the latest request from one part of the window, to be shown in that part. A
 * problem lasts as long as its cause: it goes when the main process stops listing it as active, or
 * when what was typed for the request changes. Create a task while a component is initialising.
 */
export class Task {
  readonly #store = useStore();
  #failure = $state.raw<{ problem: Problem; input: string }>();

  /** `input` reads what the request is made from, such as the text of a field. */
  constructor(private readonly input: () => unknown = () => undefined) {}

  get problem(): Problem | undefined {
    if (!this.#failure || this.#failure.input !== this.#currentInput) return undefined;
    const { problem } = this.#failure;
    const { lastId, activeIds } = this.#store.state.problems;
    // A problem is newer than `lastId` if its answer has overtaken the state that lists it.
    const isActive = !problem.id || problem.id > lastId || activeIds.includes(problem.id);
    return isActive ? problem : undefined;
  }

  set problem(problem: Problem | undefined) {
    this.#failure = problem && { problem, input: this.#currentInput };
  }

  async run<Value>(request: Promise<Result<Value>>): Promise<Result<Value>> {
    this.clear();
    const input = this.#currentInput;
    const result = await request;
    // A lost connection has its own notice, and a cancellation is what the user asked for.
    if (!result.ok && !['lost', 'cancelled'].includes(result.problem.code)) {
      this.#failure = { problem: result.problem, input };
    }
    return result;
  }

  clear(): void {
    this.#failure = undefined;
  }

  get #currentInput(): string {
    return JSON.stringify([this.input()]);
  }
}
