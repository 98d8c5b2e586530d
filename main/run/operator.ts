import { EventEmitter } from 'node:events';
import { checkItem } from '../script/item';
import type { Ask } from '../script/statement';
import type { StepEnd } from './step';

export interface OperatorQuestion {
  /** An answer must give this id, so that a late or doubled one cannot answer the next question. */
  id: number;
  text: string;
  /** The answer is a line of text, and not Yes or No. */
  isItem?: boolean;
  /** What the item must match. */
  pattern?: string;
}

/** Yes or No, or the text of an item. */
export type Answer = boolean | string;

interface Events {
  question: [OperatorQuestion];
  /** A No has no event, because it is reported as the run's failure. */
  yes: [question: string];
}

let lastId = 0;

/** The person at the bench, as a script sees them. The window or `aductl` puts the question. */
export class Operator extends EventEmitter<Events> {
  #waiting?: { question: OperatorQuestion; settle: (answer?: Answer) => void };

  /** Pass an `item` that has been through `checkItem` to have `ask item` use it without asking. */
  constructor(public item?: string) {
    super();
  }

  get question(): OperatorQuestion | undefined {
    return this.#waiting?.question;
  }

  /** Throws `invalid` for an item that does not fit, and the question then stays open. */
  answer(id: number, answer: Answer): void {
    const { question } = this;
    const isText = typeof answer === 'string';
    if (question?.id !== id || isText !== Boolean(question.isItem)) return;
    this.#waiting?.settle(isText ? checkItem(answer, question.pattern) : answer);
  }

  /**
   * Carries out an `ask` step. A stop withdraws the question even in `finally`, which must not wait
   * for someone who has left.
   */
  async ask(step: Ask, stopped: AbortSignal): Promise<StepEnd> {
    const answer = (step.isItem ? this.item : undefined) ?? (await this.#put(step, stopped));
    if (typeof answer === 'string') {
      this.item = answer;
      return { status: 'done', reply: answer, item: answer, detail: answer };
    }
    if (answer) {
      this.emit('yes', step.question);
      return { status: 'passed', reply: 'Yes', detail: 'The operator answered Yes' };
    }
    if (answer === false) {
      const detail = `Asked “${step.question}”, the operator answered No.`;
      return { status: 'failed', reply: 'No', detail };
    }
    const detail = 'The question was not answered';
    return { status: 'skipped', detail, cutBy: String(stopped.reason) };
  }

  async #put(step: Ask, stopped: AbortSignal): Promise<Answer | undefined> {
    const question = {
      id: ++lastId,
      text: step.question,
      isItem: step.isItem,
      pattern: step.pattern,
    };
    const withdraw = (): void => this.#waiting?.settle();
    stopped.addEventListener('abort', withdraw);
    const answer = await new Promise<Answer | undefined>((settle) => {
      this.#waiting = { question, settle };
      if (stopped.aborted) withdraw();
      else this.emit('question', question);
    });
    stopped.removeEventListener('abort', withdraw);
    this.#waiting = undefined;
    return answer;
  }
}
