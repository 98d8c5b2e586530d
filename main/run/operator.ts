import { EventEmitter } from 'node:events';
import type { StepEnd } from './step';

export interface OperatorQuestion {
  /** An answer names it, so that a late or doubled one cannot answer the next. */
  id: number;
  text: string;
}

interface Events {
  question: [OperatorQuestion];
  /** A No is told as the run's failure. */
  yes: [question: string];
}

let lastId = 0;

/** The person at the bench, as a script sees them. The window or `aductl` puts the question. */
export class Operator extends EventEmitter<Events> {
  #waiting?: { question: OperatorQuestion; settle: (isYes?: boolean) => void };

  get question(): OperatorQuestion | undefined {
    return this.#waiting?.question;
  }

  answer(id: number, isYes: boolean): void {
    if (this.question?.id === id) this.#waiting?.settle(isYes);
  }

  /** A stop withdraws the question even in `finally`, which must not wait for someone who has left. */
  async ask(text: string, stopped: AbortSignal): Promise<StepEnd> {
    const withdraw = (): void => this.#waiting?.settle();
    stopped.addEventListener('abort', withdraw);
    const isYes = await new Promise<boolean | undefined>((settle) => {
      const question = { id: ++lastId, text };
      this.#waiting = { question, settle };
      if (stopped.aborted) withdraw();
      else this.emit('question', question);
    });
    stopped.removeEventListener('abort', withdraw);
    this.#waiting = undefined;

    if (isYes) {
      this.emit('yes', text);
      return { status: 'passed', reply: 'Yes', detail: 'The operator answered Yes' };
    }
    if (isYes === false) {
      return {
        status: 'failed',
        reply: 'No',
        detail: `Asked “${text}”, the operator answered No.`,
      };
    }
    const detail = 'The question was not answered';
    return { status: 'skipped', detail, cutBy: String(stopped.reason) };
  }
}
